package tableparity

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// pasted holds matrices with six numbers, one of which has the digits 77.
var pasted = []string{
	"Prices\n\nitem,\"a, b\",\"two\nlines\",c\nfig,\"1,077.50\",$3,(4.00)\nnut,5%,1.0E+03,-0.0\n\nSource: a shop\n",
	"sep=;\r\n1,5;77,25;1.000,00\r\n4;5;6\r\n",
	"| a | b | c |\n|---|---|---|\n| 1  | 77 | 3 |\n| 44 | 5  | 6 |\n",
	"   1   77    3\n-400    5    6\n",
	"1 77 3;\n4 5 6;\n",
	"[   1 77/2    3]\n[  -4    5    6]\n",
	"array([[ 1. , 77.5,  3. ],\n       [-4. ,  5. ,  6. ]])",
	"[[np.int64(1), np.int64(77), np.int64(3)], [np.int64(4), np.float64(5.5), np.int64(6)]]",
	"array([[Fraction(-1, 6), Fraction(77, 3),\n        Fraction(3, 1)],\n       [Fraction(4, 1), Fraction(-5, 2),\n        Fraction(6, 7)]], dtype=object)\n",
	"matrix(QQ, 2, 3, [1, 77, 3, 4, 5, 6])",
	"M := Matrix(Rationals(), 2, 3, [1, -77/6, 3, 4, 5, 6]);\n",
	"KMatrixSpace(Rationals(), 2, 3) ! [1, 77, 3, 4, 5, 6]",
	"⎡ 1  77  3⎤\n⎢         ⎥\n⎣44  5  6 ⎦\n",
	"[-1//6   77//3   3]\n[    4    5//2   6]\n",
	"[\n  [\"1/2\", \"77\", \"3\"],\n  [\"4\", \"5\", \"0x1f\"]\n]\n",
	"\\begin{pmatrix}\n1 & -\\frac{77}{2} & 3 \\\\\n4 & 5 & \\frac{1}{6}\n\\end{pmatrix}\n",
	"%%MatrixMarket matrix array integer general\n3 2\n1\n77\n3\n4\n5\n6\n",
}

func TestPasted(t *testing.T) {
	for _, table := range pasted {
		done, err := Protect(t.Context(), new(strings.Builder), strings.NewReader(table), 1, unwatched)
		require.NoError(t, err, table)
		assert.Equal(t, 6, done.Numbers, table)

		parity := protect(t, table, 3)
		got, report, err := repair(t, strings.Replace(table, "77", "1234567", 1), parity)
		require.NoError(t, err, table)
		assert.Equal(t, table, got)
		assert.Equal(t, 1, report.Cells, table)

		got, err = fromZero(t, parity)
		require.NoError(t, err, table)
		assert.Equal(t, table, got)
	}
}

func encoded(e encoding.Encoding, text string) string {
	text, _ = e.NewEncoder().String(text)
	return text
}

// resaved lists what spreadsheets do to a table.
var resaved = map[string]func(sheet) string{
	"trailing zeros dropped": func(s sheet) string {
		return s.with(func(i, j int, text string) string {
			if i == 3 || j == 2 || !strings.Contains(text, ".") { // A repaired cell is written as it was.
				return text
			}
			return strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
		}).csv()
	},
	"mark and CR LF":        dialect{"\ufeff", ",", "\r\n", "\r\n"}.write,
	"padded":                dialect{"", ",", ",,\n", ",,\n,,,\n\n"}.write,
	"no last line end":      dialect{"", ",", "\n", ""}.write,
	"tabs":                  dialect{"", "\t", "\n", "\n"}.write,
	"semicolons":            dialect{"sep=;\n", ";", "\n", "\n"}.write,
	"decimal commas":        func(s sheet) string { return strings.NewReplacer(",", ";", ".", ",").Replace(s.csv()) },
	"quoted decimal commas": func(s sheet) string { return s.with(quotedComma).csv() },
	"Windows-1252":          func(s sheet) string { return encoded(charmap.Windows1252, s.csv()) },
	"UTF-16": func(s sheet) string {
		return encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), dialects[2].write(s))
	},
	"UTF-32": func(s sheet) string { return encoded(utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), s.csv()) },
}

func quotedComma(_, _ int, text string) string {
	if !strings.Contains(text, ".") {
		return text
	}
	return `"` + strings.ReplaceAll(text, ".", ",") + `"`
}

func TestResaved(t *testing.T) {
	table := prices(70, 8, 1).labelled()
	parity := protect(t, table.csv(), 2)
	for name, save := range resaved {
		got, report, err := repair(t, save(table), parity)
		require.NoError(t, err, name)
		assert.Equal(t, save(table), got, name)
		assert.Zero(t, report.Cells, name)

		got, _, err = repair(t, save(table.overwritten([]int{3}, []int{2}, "1.5")), parity)
		require.NoError(t, err, name)
		assert.Equal(t, save(table), got, name)

		got, report, err = repair(t, table.csv(), protect(t, save(table), 2))
		require.NoError(t, err, name)
		assert.Equal(t, table.csv(), got, name)
		assert.Zero(t, report.Cells, name)
	}
}

// Only the digits tell whether 1,234 is what 1.234 has become, or a thousand times as much.
func TestAmbiguousMark(t *testing.T) {
	table := sheetOf(12, 8, func(i, j int) string { return fmt.Sprintf("%d.%03d", 1+i*i*j%9, 1+i*j*j*7%999) })
	saved := resaved["decimal commas"]
	got, _, err := repair(t, saved(table.overwritten([]int{5}, nil, "0")), protect(t, table.csv(), 1))
	require.NoError(t, err)
	assert.Equal(t, saved(table), got)
}

func TestRegularLayoutIsSmall(t *testing.T) {
	table := prices(600, 20, 2)
	plain := len(protect(t, table.csv(), 1))
	assert.Less(t, plain, 600*2*3+500)
	for _, text := range []string{
		dialects[5].write(table.with(func(_, _ int, text string) string { return fmt.Sprintf("%9s", text) })),
		table.with(func(i, j int, text string) string { return map[bool]string{true: fmt.Sprint(i, ",")}[j == 0] + text }).csv(),
	} {
		assert.Less(t, len(protect(t, text, 1)), plain+150)
	}
}

// array returns a NumPy array of 12 × 9 entries, given in the order of the file.
func array(kind, order string, entry func(k int) uint64) string {
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': %s, 'shape': (12, 9), }\n", kind, order)
	data := append([]byte{0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, byte(len(header)), 0}, header...)
	for k := range 12 * 9 {
		bytes := binary.LittleEndian.AppendUint64(nil, entry(k))[:kind[2]-'0']
		if kind[0] == '>' {
			slices.Reverse(bytes)
		}
		data = append(data, bytes...)
	}
	return string(data)
}

func TestArrays(t *testing.T) {
	// Random bits make every kind of float, also infinities and NaNs with payloads.
	bits := func(k int) uint64 {
		if k < 4 {
			return []uint64{0x7ff8 << 48, 0xfff << 52, 1 << 63, 0x7c00}[k]
		}
		return rand.New(rand.NewPCG(uint64(k), 1)).Uint64()
	}
	for _, kind := range []string{"<i8", ">i2", "|u1", "<u8", "<f8", ">f4", "<f2"} {
		for order, row := range map[string]func(int) int{"False": func(k int) int { return k / 9 }, "True": func(k int) int { return k % 12 }} {
			table := array(kind, order, bits)
			damaged := array(kind, order, func(k int) uint64 { return map[bool]uint64{false: bits(k)}[row(k) == 5] })
			got, report, err := repair(t, damaged, protect(t, table, 1))
			require.NoError(t, err, kind)
			assert.Equal(t, table, got, kind)
			assert.Regexp(t, `^row 6: \d cells`, report.Notes()[0], kind)
		}
	}

	product := func(k int) uint64 { return uint64(k / 9 * (k%9 - 4) * 25) }
	table := array("<i8", "False", product)
	parity := protect(t, table, 1)
	got, err := fromZero(t, parity)
	require.NoError(t, err)
	assert.Equal(t, table, got)

	// Marking an entry as missing turns integers into floats.
	floats := func(k int) uint64 { return math.Float64bits(float64(int64(product(k)))) }
	got, _, err = repair(t, array("<f8", "False", func(k int) uint64 { return floats(k) | map[int]uint64{50: 0x7ff8 << 48}[k] }), parity)
	require.NoError(t, err)
	assert.Equal(t, array("<f8", "False", floats), got)

	_, _, err = repair(t, array("<i2", "False", product), protect(t, array("<i8", "False", func(k int) uint64 { return product(k) + map[int]uint64{50: 1e6}[k] }), 1))
	require.ErrorContains(t, err, `row 6, column 6 was "1000125", which this type of NumPy array cannot hold`)
	_, _, err = repair(t, table[:len(table)-1], parity)
	require.ErrorContains(t, err, "cut short")
	_, _, err = repair(t, table+table, parity)
	require.ErrorContains(t, err, "more data follows")
}

// A stray decimal comma is damage, even in a band that has no other decimals.
func TestStrayMark(t *testing.T) {
	table := prices(120, 6, 3).with(func(i, j int, text string) string {
		if i >= 60 {
			return fmt.Sprint(i*i*j%97, map[bool]string{true: ".5"}[i == 70 && j == 0])
		}
		return text
	})
	damaged := table.with(func(i, j int, text string) string {
		return map[bool]string{true: `"0,5"`, false: text}[i == 70 && j == 0]
	})
	got, _, err := repair(t, damaged.csv(), protect(t, table.csv(), 1))
	require.NoError(t, err)
	assert.Equal(t, table.csv(), got)
}

func TestNoNumbers(t *testing.T) {
	for _, table := range []string{"", "\n\n", "a,b\nc,d\n"} {
		_, err := Protect(t.Context(), new(strings.Builder), strings.NewReader(table), 1, unwatched)
		assert.ErrorIs(t, err, ErrNoNumbers)
	}
}

func isConverted(table string) bool {
	return slices.ContainsFunc([]byte(table[:min(len(table), 4)]), func(c byte) bool { return c == 0 || c == 0x8b || c >= 0xfe })
}

// FuzzTable checks that any text can be protected, is undamaged as it stands, and is held whole by its parity.
func FuzzTable(f *testing.F) {
	for _, table := range pasted {
		f.Add(table, strings.Replace(table, "77", "x", 1))
	}
	f.Add(array("<f2", "True", func(k int) uint64 { return uint64(k) << 9 }), array("|u1", "False", func(k int) uint64 { return uint64(k) }))
	f.Fuzz(func(t *testing.T, table, other string) {
		var parity strings.Builder
		if _, err := Protect(t.Context(), &parity, strings.NewReader(table), MaxRank, unwatched); err != nil || isConverted(table) {
			return // Converting malformed UTF-16 loses bytes, and gzip is not written back.
		}
		got, report, err := repair(t, table, []byte(parity.String()))
		require.NoError(t, err)
		require.Equal(t, table, got)
		require.Zero(t, report.Cells)

		got, err = fromZero(t, []byte(parity.String()))
		require.NoError(t, err)
		require.Equal(t, table, got)

		_, _, _ = repair(t, other, []byte(parity.String()))
	})
}
