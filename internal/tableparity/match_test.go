package tableparity

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/tableparity/rows"
	"github.com/rankrm/rankrm/internal/text/cell"
	"github.com/rankrm/rankrm/internal/text/numeral"
)

func TestLineBreakInACell(t *testing.T) {
	for _, table := range []sheet{{{"a", "1", "2"}, {"b", "3", "4"}, {"c", "5", "7"}}, prices(5, 1, 1), prices(5, 2, 1), prices(62, 5, 1).labelled()} {
		height, width := len(table), len(table[0])
		for _, d := range dialects[:6] {
			if width == 1 && d != commas || d.cells == " & " { // LaTeX has no quotes.
				continue
			}
			want := d.write(table)
			parity := protect(t, want, 1)
			for _, text := range []string{"\"x\ny\"", "\"x, \"\"y\"\"\r\n\r\nz, w\n\""} {
				for _, damaged := range []sheet{
					table.with(func(i, j int, old string) string { return map[bool]string{true: text, false: old}[i+j == 0] }),
					table.overwritten(nil, []int{0}, text), table.overwritten(nil, []int{width / 2}, text),
					table.overwritten(nil, []int{width - 1}, text), table.overwritten([]int{height - 2}, nil, text),
				} {
					got, _, err := repair(t, d.write(damaged), parity)
					if assert.NoError(t, err, "%.80q", d.write(damaged)) {
						assert.Equal(t, want, got)
					}
				}
			}
		}
	}
}

func TestChoiceOfSeparator(t *testing.T) {
	for name, c := range map[string]struct{ table, damaged, want string }{
		"spaces in labels":        {"a b,1\nc d,7\n", "a b1\nc d7\n", ""},
		"one row by chance":       {"a b,1,5\nc,7,2\n", "a;1;5\nc,7\n", "a b,1,5\nc,7,2\n"},
		"no row of its length":    {"t\na,1\nb,7\n", "t\n1 2 3\n4\n", ""},
		"a stray semicolon":       {"a;1\nb;7\n", "a,1;\nb,7\n", "a,1\nb,7\n"},
		"stray quotes in text":    {"\"a;1;b\"c\"\nd;7;e\n", "x,1,y\nd,7,e\n", "\"\"\"a\",1,b\"c\"\nd,7,e\n"},
		"a lost blank":            {"1 \"\" 3\n9 5 7\n", "1\n9 5 7\n", "1 \"\" 3\n9 5 7\n"},
		"a blank between spaces":  {"1,,3\n9,5,7\n4,4,2\n", "1\n9 5 7\n4 4 2\n", "1 \"\" 3\n9 5 7\n4 4 2\n"},
		"a break and a separator": {"a,1\nb,7\n", "\"x\ny\";1\nb;7\n", "a;1\nb;7\n"},
	} {
		got, _, err := repair(t, c.damaged, protect(t, c.table, 1))
		if c.want == "" {
			assert.Error(t, err, "%s: %q", name, got)
		} else if assert.NoError(t, err, name) {
			assert.Equal(t, c.want, got, name)
		}
	}
}

// A column of lists is text, even if it holds most of the digits.
func TestColumnOfLists(t *testing.T) {
	for _, c := range []struct{ separator, list string }{
		{",", "100;200;300;400"}, {",", "100|200|300|400"}, {",", "10 20 30 40 50 60 70 80 90"}, {",", `"[100, 200, 300, 400]"`},
		{";", "100,200,30,400,5"}, {"\t", "100;200;300;400"},
	} {
		table := prices(20, 2, 1).labelled().with(func(i, j int, text string) string {
			if i > 0 && j == 2 {
				return c.list
			}
			return text
		})
		d := dialect{"", c.separator, "\n", "\n"}
		got, _, err := repair(t, d.write(table.overwritten(nil, []int{2}, "0").overwritten([]int{3}, nil, "7")), protect(t, d.write(table), 1))
		if assert.NoError(t, err, c) {
			assert.Equal(t, d.write(table), got)
		}
	}
}

// cellsOf returns the cells of each row, up to the last row and cell that are not blank.
func cellsOf(text string, d rows.Dialect) (table sheet) {
	height := 0
	for s := rows.NewScanner(strings.NewReader(text), d); s.Scan(); {
		var row []string
		for j := range s.Width() {
			row, height = append(row, string(s.Cell(j))), len(table)+1
		}
		table = append(table, row)
	}
	return table[:height]
}

// Whatever comes back from a small, malformed table must hold the protected cells.
func TestMutatedSmallTables(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	pick := func(list ...string) string { return list[rng.IntN(len(list))] }
	separator := func() string { return pick(",", ";", "\t", " ", "|", "&") }
	repaired := 0
	for range 600 {
		cells := sheetOf(1+rng.IntN(3), 2+rng.IntN(2), func(int, int) string {
			return pick("1", "25", "7.5", "-3", "40", "", "a", "b c", "d;e", `"f,g"`, `"h`, `i"`, `j\\k`, "8 9")
		})
		table := dialect{"", separator(), "\n", "\n"}.write(cells)
		var parity strings.Builder
		if _, err := Protect(t.Context(), &parity, strings.NewReader(table), 2, unwatched); err != nil {
			continue
		}
		damaged := pick(table, dialect{"", separator(), "\n", "\n"}.write(cells))
		for range 1 + rng.IntN(3) {
			at := rng.IntN(len(damaged))
			damaged = damaged[:at] + pick("", separator(), separator(), `"`, "x", "4", "\n", "\"x\ny\"") + damaged[at+rng.IntN(2):]
			if damaged == "" {
				damaged = "\n"
			}
		}
		got, report, err := repair(t, damaged, []byte(parity.String()))
		d, mark := rows.Detect([]byte(table))
		if err != nil || d.Brackets {
			continue
		}
		repaired++
		want, have := cellsOf(table, d), cellsOf(got, report.Dialect)
		same := len(want) == len(have)
		for i := 0; same && i < len(want); i++ {
			same = len(want[i]) == len(have[i])
			for j := 0; same && j < len(want[i]); j++ {
				x, wasNumber := cell.Parse([]byte(want[i][j]), mark)
				y, isNumber := cell.Parse([]byte(have[i][j]), report.Mark)
				same = wasNumber && isNumber && numeral.Equal(x, y) || cell.SameText([]byte(want[i][j]), []byte(have[i][j]))
			}
		}
		assert.True(t, same, "%q, damaged to %q, came back as %q", table, damaged, got)
	}
	require.Greater(t, repaired, 100)
}
