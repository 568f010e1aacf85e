package tableparity

import (
	"bytes"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	_ "github.com/rankrm/rankrm/internal/testkit"
)

func unwatched(int) {}

func protect(t testing.TB, table string, rank int) []byte {
	t.Helper()
	var parity bytes.Buffer
	_, err := Protect(t.Context(), &parity, strings.NewReader(table), rank, unwatched)
	require.NoError(t, err)
	return parity.Bytes()
}

func repair(t testing.TB, table string, parity []byte) (string, Report, error) {
	return repairTo(t, Meanings, table, parity)
}

func repairTo(t testing.TB, fidelity Fidelity, table string, parity []byte) (string, Report, error) {
	var out strings.Builder
	report, err := Repair(t.Context(), &out, strings.NewReader(table), bytes.NewReader(parity), fidelity, unwatched)
	return out.String(), report, err
}

func fromZero(t testing.TB, parity []byte) (string, error) {
	var out strings.Builder
	_, err := Repair(t.Context(), &out, nil, bytes.NewReader(parity), Meanings, unwatched)
	return out.String(), err
}

// sheet is the cells of a table.
type sheet [][]string

func sheetOf(height, width int, cell func(i, j int) string) sheet {
	s := make(sheet, height)
	for i := range s {
		for j := range width {
			s[i] = append(s[i], cell(i, j))
		}
	}
	return s
}

// prices has two decimal places, and no low rank.
func prices(height, width int, seed uint64) sheet {
	rng := rand.New(rand.NewPCG(seed, 0))
	return sheetOf(height, width, func(int, int) string { return fmt.Sprintf("%d.%02d", rng.IntN(2000), rng.IntN(20)*5) })
}

// with returns a copy in which each cell has passed through change.
func (s sheet) with(change func(i, j int, text string) string) sheet {
	return sheetOf(len(s), len(s[0]), func(i, j int) string { return change(i, j, s[i][j]) })
}

// overwritten returns a copy with the text in some rows and columns.
func (s sheet) overwritten(rows, columns []int, text string) sheet {
	return s.with(func(i, j int, old string) string {
		if slices.Contains(rows, i) || slices.Contains(columns, j) {
			return text
		}
		return old
	})
}

// labelled adds a header and a column of labels.
func (s sheet) labelled() sheet {
	return sheetOf(len(s)+1, len(s[0])+1, func(i, j int) string {
		switch {
		case i == 0:
			return fmt.Sprint("week", j)
		case j == 0:
			return fmt.Sprint("café", i)
		}
		return s[i-1][j-1]
	})
}

// dialect is the text before a table, between its cells, between its rows, and after it.
type dialect struct{ open, cells, rows, close string }

var (
	commas   = dialect{"", ",", "\n", "\n"}
	dialects = []dialect{commas, {"\ufeff", ";", "\r\n", "\r\n"}, {"", "\t", "\r", ""}, {"| ", " | ", " |\n| ", " |\n"}, {"", " & ", " \\\\\n", "\n"},
		{"", " ", "\n", "\n"}, {"[[", ", ", "],\n [", "]]\n"}, {"{{", ",", "},{", "}}"}, {"M = [", " ", "; ", "];\n"}, {"[", " ", "]\n[", "]\n"}}
)

func (d dialect) write(s sheet) string {
	lines := make([]string, len(s))
	for i, row := range s {
		lines[i] = strings.Join(row, d.cells)
	}
	return d.open + strings.Join(lines, d.rows) + d.close
}

func (s sheet) csv() string { return commas.write(s) }

// drawer returns a random way to draw numbers. Half of them are degenerate, or at the edge of a machine word.
func drawer(rng *rand.Rand) func() string {
	pick := func(list ...string) func() string { return func() string { return list[rng.IntN(len(list))] } }
	return []func() string{
		func() string { return fmt.Sprint(rng.IntN(2001) - 1000) },
		func() string { return fmt.Sprintf("%.2f", rng.Float64()*100) },
		func() string { return big.NewRat(rng.Int64N(99)-49, 1+rng.Int64N(12)).RatString() },
		func() string { return fmt.Sprint(rng.NormFloat64()) },
		pick("0"), pick("0", "0", "0", "1", "-1"),
		pick("9223372036854775807", "-9223372036854775808", "18014398509481984", "-18014398509481983"),
		pick("1e40", "2.50", "007", "4/6", "-0", "1/18446744073709551629"),
	}[rng.IntN(8)]
}

func value(text string) *big.Rat {
	x, _ := new(big.Rat).SetString(text)
	return x
}

// damaged returns a copy with damage of at most the given rank, and with missing cells in some lines.
func (s sheet) damaged(rng *rand.Rand, rank, erased int, blank string) sheet {
	height, width := len(s), len(s[0])
	line := func(cell func(old string) string) {
		row, column, sparse := rng.IntN(height), -1, rng.IntN(3) == 0
		if rng.IntN(2) == 0 {
			row, column = -1, rng.IntN(width)
		}
		s = s.with(func(i, j int, old string) string {
			if (i == row || j == column) && (!sparse || rng.IntN(4) == 0) {
				return cell(old)
			}
			return old
		})
	}
	original, added := s, rng.IntN(rank+1)
	for range added {
		u, v := sheetOf(1, height, func(int, int) string { return drawer(rng)() })[0], sheetOf(1, width, func(int, int) string { return fmt.Sprint(rng.IntN(7) - 3) })[0]
		s = s.with(func(i, j int, old string) string {
			return new(big.Rat).Add(value(old), new(big.Rat).Mul(value(u[i]), value(v[j]))).RatString()
		})
	}
	for range rank - added {
		draw, garble := drawer(rng), rng.IntN(3) == 0
		line(func(string) string {
			if garble && rng.IntN(3) == 0 {
				return "x7"
			}
			return draw()
		})
	}
	for range erased {
		line(func(string) string { return []string{blank, "NaN", "#REF!"}[rng.IntN(3)] })
	}
	// A cell whose value has come out right keeps its bytes, so that the repair can be compared as text.
	return s.with(func(i, j int, text string) string {
		if x := value(text); x != nil && x.Cmp(value(original[i][j])) == 0 {
			return original[i][j]
		}
		return text
	})
}
