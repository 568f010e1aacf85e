package tableparity

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"
)

func TestSpellings(t *testing.T) {
	saved := func(text string) string { return "id;n\nx;" + text + "\ny;7.5\n" }
	for _, pair := range [][2]string{
		{"00501", "501"}, {"120/80", "90/60"}, {"1E5", "100000"}, {"$5", "5"}, {"€5", "$5"}, {"25%", "0.25"}, {"+4930", "4930"},
		{"0x10", "16"}, {"1/2", "0.5"}, {"(4)", "-4"}, {"-0.0", "0.0"}, {"0501", "00501"}, {"1E5", "1e5"},
	} {
		for k, then := range pair {
			got, report, err := repair(t, saved(pair[1-k]), protect(t, saved(then), 1))
			require.NoError(t, err)
			assert.Equal(t, saved(then), got)
			assert.Equal(t, [2]int{1, 0}, [2]int{report.Cells, report.Respelt}, then)
		}
	}
	for _, pair := range [][2]string{{"27.70", "27.7"}, {"1,000", "1000"}, {"1.5e-07", "0.00000015"}, {".5", "0.5"}, {"$3.00", "$3"}, {"np.int64(3)", "3.0"}} {
		for k, then := range pair {
			parity := protect(t, saved(then), 1)
			for fidelity, want := range map[Fidelity]string{Meanings: pair[1-k], Spellings: then, Bytes: then} {
				got, report, err := repairTo(t, fidelity, saved(pair[1-k]), parity)
				require.NoError(t, err)
				assert.Equal(t, saved(want), got)
				assert.Equal(t, [2]int{0, 1}, [2]int{report.Cells, report.Respelt}, then)
			}
		}
	}
}

// A column that counts up is stored as text. Spellings cost no rank, there or among the numbers.
func TestLostZerosInEveryRow(t *testing.T) {
	table := func(layout string) string {
		return sheetOf(130, 6, func(i, j int) string { return fmt.Sprintf(layout, (i+1)*(1+j*i)%9973) }).csv()
	}
	got, _, err := repair(t, table("%d"), protect(t, table("%05d"), 1))
	require.NoError(t, err)
	assert.Equal(t, table("%05d"), got)
}

func TestExactBytes(t *testing.T) {
	table := prices(70, 8, 1).labelled()
	parity := protect(t, table.csv(), 2)
	for name, save := range resaved {
		got, _, err := repairTo(t, Bytes, save(table.overwritten([]int{3}, []int{2}, "1.5")), parity)
		require.NoError(t, err, name)
		assert.Equal(t, table.csv(), got, name)

		got, report, err := repairTo(t, Bytes, table.csv(), protect(t, save(table), 2))
		require.NoError(t, err, name)
		assert.Equal(t, save(table), got, name)
		assert.False(t, report.Damaged(), name)
	}
	for _, table := range pasted {
		got, _, err := repairTo(t, Bytes, strings.TrimSpace(strings.Replace(table, "77", "1", 1)), protect(t, table, 1))
		require.NoError(t, err, table)
		assert.Equal(t, table, got)
	}
}

func TestOneEncoding(t *testing.T) {
	cities := func(names map[int]string) string {
		return prices(130, 4, 1).with(func(i, j int, text string) string {
			if j == 0 {
				return "x" + names[i]
			}
			return text
		}).csv()
	}
	for _, c := range []struct{ then, now, want map[int]string }{
		// Windows-1252 lacks a letter, in the same band or a later one.
		{then: map[int]string{1: "ü", 2: "Łó"}, now: map[int]string{1: "\xfc", 2: "?\xf3"}},
		{then: map[int]string{1: "ü", 125: "Łó"}, now: map[int]string{1: "\xfc", 125: "?\xf3"}},
		// A repaired cell is written before the new encoding shows.
		{then: map[int]string{1: "ü", 125: "é"}, now: map[int]string{125: "\xe9"}},
		// Only part of the table was converted.
		{then: map[int]string{1: "ü", 2: "ö", 3: "é", 125: "é"}, now: map[int]string{1: "ü", 2: "ö", 3: "\xe9", 125: "\xe9"}},
		{then: map[int]string{1: "ü", 125: "é"}, now: map[int]string{1: "\xfc", 125: "é"}, want: map[int]string{1: "\xfc", 125: "\xe9"}},
	} {
		if c.want == nil {
			c.want = c.then
		}
		got, report, err := repair(t, cities(c.now), protect(t, cities(c.then), 1))
		require.NoError(t, err)
		assert.Equal(t, cities(c.want), got, c)
		assert.True(t, report.Damaged())
	}

	table := "a,€5\nb,€7\nc,€2\n"
	legacy := encoded(charmap.Windows1252, table)
	got, _, err := repair(t, strings.Replace(legacy, "7", "8", 1), protect(t, table, 1))
	require.NoError(t, err)
	assert.Equal(t, legacy, got)
}

func TestOneMark(t *testing.T) {
	table := prices(130, 5, 1)
	parity := protect(t, dialects[1].write(table), 1)
	for _, from := range []int{50, 60, 100, 127} {
		mixed := table.with(func(i, _ int, text string) string {
			if i >= from {
				return strings.ReplaceAll(text, ".", ",")
			}
			return text
		})
		got, report, err := repair(t, dialects[1].write(mixed), parity)
		require.NoError(t, err, from)
		assert.Equal(t, dialects[1].write(table), got, from)
		assert.Equal(t, 5*(130-from), report.Cells)
	}
}

func TestFileCutInItsLastRow(t *testing.T) {
	table := prices(9, 5, 1).labelled()
	parity := protect(t, table.csv(), 1)
	for _, whole := range []string{table.csv(), dialects[1].write(table)} {
		for _, cut := range []int{6, 12, 25} {
			got, _, err := repair(t, whole[:len(whole)-cut], parity)
			require.NoError(t, err)
			assert.Equal(t, whole, got)
		}
	}
}

func TestCastArrays(t *testing.T) {
	tenth := func(k int) float64 { return float64(k*k*k%1009) / 10 }
	double := array("<f8", "False", func(k int) uint64 { return math.Float64bits(tenth(k)) })
	single := array("<f4", "False", func(k int) uint64 { return uint64(math.Float32bits(float32(tenth(k)))) })
	widened := array("<f8", "False", func(k int) uint64 { return math.Float64bits(float64(float32(tenth(k)))) })
	for _, c := range [][3]string{{double, single, "float32 → float64"}, {single, widened, "float64 → float32"}} {
		got, report, err := repair(t, c[1], protect(t, c[0], 1))
		require.NoError(t, err)
		assert.Equal(t, c[0], got)
		assert.Equal(t, []string{"the array's type: " + c[2]}, report.Notes())
	}
}

// Python spells a whole float in full, where an array's rule gives its shortest decimal.
func TestFloatsAsTextAndAsArray(t *testing.T) {
	large := func(k int) float32 { return float32(k*k*k%1009+1) * 1234567 }
	entries := func(damaged bool) (asArray, asText string) {
		entry := func(k int) float32 {
			switch {
			case damaged && k/9 == 5:
				return 0
			case k == 47:
				return float32(math.Inf(-1))
			}
			return large(k)
		}
		return array("<f4", "False", func(k int) uint64 { return uint64(math.Float32bits(entry(k))) }),
			sheetOf(12, 9, func(i, j int) string { return strings.ToLower(fmt.Sprintf("%.0f", entry(9*i+j))) }).csv()
	}
	asArray, asText := entries(false)
	for _, c := range [][2]string{{asArray, asText}, {asText, asArray}} {
		got, report, err := repair(t, c[1], protect(t, c[0], 1))
		require.NoError(t, err)
		assert.Equal(t, c[1], got)
		assert.False(t, report.Damaged())
	}
	damaged, _ := entries(true)
	got, _, err := repair(t, damaged, protect(t, asText, 1))
	require.NoError(t, err)
	assert.Equal(t, asArray, got)
}

func TestMoves(t *testing.T) {
	table := prices(200, 6, 1).labelled()
	numbered := table.with(func(i, j int, text string) string {
		return map[bool]string{true: fmt.Sprint(i), false: text}[j == 0 && i > 0]
	})
	grouped := table.with(func(i, j int, text string) string {
		return map[bool]string{true: fmt.Sprint("g", i/10), false: text}[j == 0]
	})
	extra := sheet{{"new", "1", "2", "3", "4", "5", "6"}}
	for _, c := range []struct {
		then  sheet
		parts []sheet
		want  string
	}{
		{table, []sheet{table[1:]}, `[lost: row 1 ("week0")]`},
		{table, []sheet{table[:60], table[61:]}, `[lost: row 61 ("café60")]`},
		{table, []sheet{table[:198]}, `[lost: row 199 ("café198") and the next 2 rows]`},
		{table, []sheet{table[:8], table[9:130], table[132:]}, `[lost: row 9 ("café8") lost: row 131 ("café130") and the next 1 row]`},
		{table, []sheet{table[:70], extra, table[70:]}, `[added: row 71 ("new")]`},
		{table, []sheet{table, extra}, `[added: row 202 ("new")]`},
		{table, []sheet{table[:5], extra, table[6:90], table[91:]}, `[lost: row 91 ("café90")]`},
		{table, []sheet{table[:10], table[11:100], extra, table[100:]}, `[lost: row 11 ("café10") added: row 100 ("new")]`},
		{numbered, []sheet{numbered[:150], numbered[151:]}, `[lost: row 151 ("150")]`},
		{grouped, []sheet{grouped[:33], grouped[34:]}, `[lost: row 40 ("g3"), or as many above with the same labels]`},
		{prices(200, 6, 1), []sheet{prices(200, 6, 1)[1:]}, `[]`},
	} {
		var now sheet
		for _, part := range c.parts {
			now = append(now, part...)
		}
		_, _, err := repair(t, now.csv(), protect(t, c.then.csv(), 1))
		shape, damage := new(ShapeError), new(DamageError)
		require.True(t, errors.As(err, &shape) || errors.As(err, &damage), c.want)
		assert.Equal(t, c.want, fmt.Sprint(append(shape.Moves, damage.Moves...)))
	}
}

func TestMatrixHasTheParityOfItsCSV(t *testing.T) {
	for seed := range uint64(12) {
		rng := rand.New(rand.NewPCG(seed, 0))
		draw := drawer(rng)
		matrix := make([][]*big.Rat, 1+rng.IntN(70))
		table := sheetOf(len(matrix), 1+rng.IntN(9), func(i, j int) string {
			if i+j > 0 && rng.IntN(20) == 0 {
				matrix[i] = append(matrix[i], nil)
				return "?"
			}
			matrix[i] = append(matrix[i], value(draw()))
			return matrix[i][j].RatString()
		})
		var parity bytes.Buffer
		require.NoError(t, ProtectMatrix(t.Context(), &parity, matrix, 1))
		assert.Equal(t, protect(t, table.csv(), 1), parity.Bytes(), seed)
	}
}
