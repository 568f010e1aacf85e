package tableparity

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// trial protects a random table, and repairs it after damage that passes the bound by the given excess.
func trial(t *testing.T, rt *rapid.T, excess int) (want, got string, err error) {
	rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(rt, "seed"), 0))
	height, width, rank := []int{1, 2, 9, 12, 16, 22, 30, 70}[rng.IntN(8)], []int{1, 3, 8, 10, 12, 13, 18, 25}[rng.IntN(8)], 1+rng.IntN(3)
	draws := []func() string{drawer(rng), drawer(rng)}
	table := sheetOf(height, width, func(_, j int) string { return draws[j%2]() })
	d, blank := dialects[rng.IntN(len(dialects))], ""
	if d.cells == " " || width == 1 && d != commas {
		blank = "?"
	}
	wrong := rng.IntN((2*rank+excess)/2 + 1)
	damaged := table.damaged(rng, wrong, 2*rank+excess-2*wrong, blank)
	if rng.IntN(2) == 0 {
		table, damaged = table.labelled(), damaged.labelled()
	}
	want = d.write(table)
	rt.Logf("rank %d:\n%s\n%s", rank, want, d.write(damaged))
	got, _, err = repair(t, d.write(damaged), protect(t, want, rank))
	return want, got, err
}

func TestOnTheBound(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		want, got, err := trial(t, rt, 0)
		require.NoError(rt, err)
		require.Equal(rt, want, got)
	})
}

func TestPastTheBound(t *testing.T) {
	trials, refused := 0, 0
	rapid.Check(t, func(rt *rapid.T) {
		trials++
		if want, got, err := trial(t, rt, rapid.IntRange(1, 3).Draw(rt, "excess")); err == nil {
			require.Equal(rt, want, got)
		} else {
			var damage *DamageError
			require.ErrorAs(rt, err, &damage)
			refused++
		}
	})
	assert.Greater(t, refused, trials/10)
}

// With every check used up by erasures, any word decodes. Only the digest can refuse the result.
func TestWrongCellBesideFullErasures(t *testing.T) {
	table := prices(12, 12, 1)
	damaged := table.overwritten([]int{2}, []int{5}, "")
	damaged[7][7] = "1"
	_, _, err := repair(t, damaged.csv(), protect(t, table.csv(), 1))
	assert.Equal(t, &DamageError{Rank: 1, Rows: [2]int{1, 12}, Columns: [2]int{1, 12}, Cover: 2}, err)
}

func TestManyTiles(t *testing.T) {
	for _, shape := range [][2]int{{400, 8}, {6, 400}, {12, 270}} {
		table := prices(shape[0], shape[1], 2)
		parity := protect(t, table.csv(), 2)
		assert.Less(t, len(parity), len(table.csv()))
		for name, damaged := range map[string]sheet{
			"overwritten": table.overwritten([]int{3}, []int{4}, "1/7"),
			"blank":       table.overwritten([]int{0, 5}, []int{1, 7}, ""),
			"added": table.with(func(i, j int, old string) string {
				x := value(old)
				return x.Add(x, value(fmt.Sprint(1+i*j))).FloatString(2)
			}),
		} {
			got, _, err := repair(t, damaged.csv(), parity)
			require.NoError(t, err, "%v %s", shape, name)
			assert.Equal(t, table.csv(), got, "%v %s", shape, name)
		}
	}
}

func TestEachTileHasItsOwnBound(t *testing.T) {
	table := prices(300, 6, 3)
	parity := protect(t, table.csv(), 1)
	got, _, err := repair(t, table.overwritten([]int{10, 70, 130, 190, 250}, nil, "0").csv(), parity)
	require.NoError(t, err)
	assert.Equal(t, table.csv(), got)

	_, _, err = repair(t, table.overwritten([]int{200}, []int{2}, "0").csv(), parity)
	assert.Equal(t, &DamageError{Rank: 1, Rows: [2]int{181, 240}, Columns: [2]int{1, 6}}, err)
}

func TestAwkwardDamage(t *testing.T) {
	table := prices(20, 10, 4).labelled()
	holed := table.with(func(i, j int, old string) string {
		if i == 4 && j == 6 || i == 9 && j == 2 {
			return "NA"
		}
		return old
	})
	spaces := dialect{"", " ", "\n", "\n"}
	for name, c := range map[string]struct{ table, damaged string }{
		"enormous numbers": {table.csv(), table.overwritten([]int{3}, []int{4}, strings.Repeat("7", 3000)+"/3").csv()},
		"stray quotes": {table.csv(), table.with(func(i, j int, old string) string {
			if j == 3 {
				return []string{`"a`, `b"`, `"` + old}[i%3]
			}
			return old
		}).csv()},
		"rows of other lengths": {table.csv(), strings.NewReplacer(table[3][2]+",", "", table[6][4], "1,234,5", sheet{table[9]}.csv(), "\x00\xff junk\n").Replace(table.csv())},
		"lost cells":            {spaces.write(table), spaces.write(table.with(func(i, j int, old string) string { return map[bool]string{false: old}[i%5 == 1 && i/5+1 == j] }))},
		"another currency":      {strings.ReplaceAll(table.csv(), ",1", ",$1"), strings.ReplaceAll(table.csv(), ",1", ",€1")},
		"a blank last cell":     {"5\r\n2\r\n7\r\n4", "?\r\n2\r\n\r\n"},
		"lost brackets":         {"[[5, 2],\n [7, 4]]\n", "[[5, 2],\n [7  4]"},
		"stray brackets":        {"[5 2]\n[7 4]", "[5 2)\n{7 9]]]"},
		"a lost row end":        {"5 & 2 \\\\\n7 & 4\n", "5 & 2\n7 & 4\n"},
		"a stray semicolon":     {"5 2\n7 4\n", "5 2;\n7 9;\n"},
		"all text":              {table.csv(), table.overwritten([]int{0, 1}, []int{0, 1}, "9").csv()},
		"a matrix added around text": {holed.csv(), holed.with(func(i, j int, old string) string {
			if x := value(old); x != nil {
				return x.Add(x, value(fmt.Sprint(i*j))).FloatString(2)
			}
			return old
		}).csv()},
	} {
		got, _, err := repair(t, c.damaged, protect(t, c.table, 2))
		require.NoError(t, err, name)
		assert.Equal(t, c.table, got, name)
	}
}

func TestZero(t *testing.T) {
	for _, shape := range [][2]int{{3, 3}, {30, 30}, {130, 9}} {
		matrix := sheetOf(shape[0], shape[1], func(i, j int) string { return value(fmt.Sprintf("%d/4", i*i*j+7*j*j-3)).FloatString(2) })
		indexed := matrix.labelled().with(func(i, j int, old string) string {
			if i*j == 0 {
				return map[bool]string{true: fmt.Sprint(i + j - 1)}[i+j > 0] // as pandas writes it
			}
			return old
		})
		for _, table := range []string{matrix.csv(), indexed.csv(), dialects[6].write(matrix)} {
			got, err := fromZero(t, protect(t, table, 2))
			require.NoError(t, err)
			assert.Equal(t, table, got)

			var damage *DamageError
			_, err = fromZero(t, protect(t, table, 1))
			assert.ErrorAs(t, err, &damage)
		}
	}
}

func TestAnotherTable(t *testing.T) {
	for _, side := range []int{3, 20} { // The first is stored as a copy.
		table, other := prices(side, side, 5).labelled(), prices(side, side, 6).labelled()
		parity, relabelled := protect(t, table.csv(), 2), strings.ReplaceAll(other.csv(), "café", "shop")
		for foreign, text := range map[bool]string{false: relabelled, true: strings.ReplaceAll(relabelled, "week", "day")} {
			var damage *DamageError
			_, _, err := repair(t, text, parity)
			require.ErrorAs(t, err, &damage)
			assert.Equal(t, foreign, damage.Foreign)
		}
	}
}

func TestChangedShape(t *testing.T) {
	table := prices(130, 6, 7).labelled()
	lines, parity := strings.SplitAfter(table.csv(), "\n"), protect(t, table.csv(), 2)
	join := func(parts ...[]string) (text string) {
		for _, part := range parts {
			text += strings.Join(part, "")
		}
		return text
	}
	for want, text := range map[string]string{
		"it has 130 rows, but had 131":     join(lines[:5], lines[6:]),
		"it has 129 rows, but had 131":     join(lines[:129]),
		"it has 125 rows, but had 131":     join(lines[:123]) + "\n\n",
		"it has 0 rows, but had 131":       "",
		"it has 132 rows, but had 131":     join(lines, lines[8:9]),
		"it has 133 rows, but had 131":     "title\n\n" + table.csv(),
		"it has 8 columns, but had 7":      strings.ReplaceAll(table.csv(), "\n", ",1\n"),
		"it has 6 columns, but had 7":      sheetOf(131, 6, func(i, j int) string { return table[i][j+1] }).csv(),
		"row 100 has 9 columns, but had 7": join(lines[:99], []string{strings.TrimSpace(lines[99]) + ",,my note\n"}, lines[100:]),
	} {
		var shape *ShapeError
		_, _, err := repair(t, text, parity)
		require.ErrorAs(t, err, &shape, want)
		assert.Equal(t, want+" when it was protected", err.Error())
	}
}

// Blank rows may be lost from the end of a table, but not from before its last number.
func TestCutOffBeforeABlankRow(t *testing.T) {
	for _, c := range []struct{ table, cut, want string }{
		{"1\n2\n\n3", "1\n2\n", "it has 2 rows, but had 4"},
		{"\n\n0", "\n", "it has 1 row, but had 3"},
	} {
		var shape *ShapeError
		_, _, err := repair(t, c.cut, protect(t, c.table, 2))
		require.ErrorAs(t, err, &shape)
		assert.EqualError(t, err, c.want+" when it was protected")
	}
}

func TestNotes(t *testing.T) {
	table := prices(200, 30, 8)
	parity := protect(t, table.csv(), 3)
	damaged := table.overwritten([]int{99}, []int{4}, "-1")
	damaged[150][9], damaged[2][0] = "", "x"
	_, report, err := repair(t, damaged.csv(), parity)
	require.NoError(t, err)
	assert.Equal(t, Shape{200, 30}, report.Shape)
	assert.Equal(t, 231, report.Cells)
	assert.Equal(t, []string{"row 100: 30 cells, in columns 1–30", "column 5: 199 cells, in rows 1–200",
		fmt.Sprintf(`row 3, column 1: "x" → %q`, table[2][0]), fmt.Sprintf("row 151, column 10: blank → %q", table[150][9])}, report.Notes())

	_, report, err = repair(t, table.with(func(_, _ int, old string) string { x := value(old); return x.Add(x, value("1")).RatString() }).csv(), parity)
	require.NoError(t, err)
	assert.Len(t, report.Notes(), maxNotes+1)
	assert.Regexp(t, `^and \d+ more cells$`, report.Notes()[maxNotes])
}
