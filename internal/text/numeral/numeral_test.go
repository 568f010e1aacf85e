package numeral

import (
	"encoding/json"
	"fmt"
	"math/big"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	_ "github.com/rankrm/rankrm/internal/testkit"

	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/arith/simd"
	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/text/expr"
)

func parse(text string) (Number, error) { return Parse([]byte(text), new(expr.Budget)) }

func rat(x Number) *big.Rat { return new(big.Rat).SetFrac(x.Ints()) }

var spellings = []struct {
	text, json string
	decimal    bool
}{
	{"0", "0", false},
	{" +007 ", "7", false},
	{"−12", "-12", false},
	{"-6 / 8", `"-3/4"`, false},
	{"0x1D", "29", false},
	{"0.25", `"1/4"`, true},
	{"-.5", `"-1/2"`, true},
	{"12.", "12", false},
	{"-0.000e+00", "0", false},
	{"1.200000000000000000e+01", "12", false},
	{"1.23457E+11", "123457000000", true},
	{"25e−2", `"1/4"`, true},
	{"1e-20", `"1/100000000000000000000"`, true},
	{"9007199254740991", "9007199254740991", false},
	{"-9007199254740992", `"-9007199254740992"`, false},
	{"9.007199254740992000e+15", `"9007199254740992"`, true},
	{"-9223372036854775808", `"-9223372036854775808"`, false},
	{"0x10000000000000000", `"18446744073709551616"`, false},
	{"36893488147419103232/18446744073709551616", "2", false},
}

func TestSpellings(t *testing.T) {
	for _, c := range spellings {
		x, err := parse(c.text)
		require.NoError(t, err, c.text)
		assert.Equal(t, c.json, string(Append(nil, x, true)), c.text) //nolint:testifylint // The exact text matters.
		assert.Equal(t, strings.Trim(c.json, `"`), string(Append(nil, x, false)), c.text)
		assert.Equal(t, c.decimal, x.Decimal, c.text)
	}
}

func TestRefusals(t *testing.T) {
	for _, text := range []string{"", "-", ".", "e5", "1e", "1/", "/2", "1/2/3", "1.5/2", "--1", "1 2", "1,5", "0x", "0xg", "NaN", "1_000", "5-"} {
		_, err := parse(text)
		require.ErrorIs(t, err, ErrSyntax, text)
	}
	for text, want := range map[string]string{
		"1/000":                       "division by zero",
		"1e100001":                    "exponent of ten is past the limit",
		"1e-999999999999999999999":    "exponent of ten is past the limit",
		strings.Repeat("9", 316_000):  "in bits is past the limit",
		strings.Repeat("9", 9999_999): "in bits is past the limit",
		"0x1" + strings.Repeat("0", check.MaxEntryBits/4): "in bits is past the limit",
	} {
		_, err := parse(text)
		require.ErrorContains(t, err, want)
	}
}

func TestShortTextCannotAskForMuchMemory(t *testing.T) {
	var l List
	require.NoError(t, l.Budget.Spend(expr.Steps-1e6))
	require.NoError(t, l.AddText([]byte("1e100000")))
	require.NoError(t, l.AddText([]byte("1e-100000")))
	_, err := l.Vector(make([]int64, 2), 0, 1)
	require.ErrorContains(t, err, "past the limit")
	require.ErrorContains(t, l.AddText([]byte("1e100000")), "past the limit")
}

func TestLargeAgreesWithSetString(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{1, 18, 19, 36, leaf - 1, leaf, leaf + 1, 2 * leaf, 2*leaf + 1, 5 * leaf, maxDigits} {
		digits := make([]byte, n)
		for i := range digits {
			digits[i] = "0099123456789"[rng.IntN(13)]
		}
		want, _ := new(big.Int).SetString(string(digits), 10)
		assert.Zero(t, want.Cmp(large(digits)), n)
	}
}

func TestEntriesPrintAsStrconvDoes(t *testing.T) {
	v := rational.Vector{Den: 1}
	// Each half of eight digits is handled alone, so this covers every value of both.
	for x := range int64(10_001) {
		v.Small = append(v.Small, x, -x, 10_000*x, -10_001*x, 9_999*x)
	}
	assert.Equal(t, strings.ReplaceAll(fmt.Sprint(v.Small), " ", ","), string(AppendVector(nil, v, v.Len())))
}

func TestVectorAgreesWithRats(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		entry := rapid.StringMatching(`-?(\d{1,3}|\d{17,20}|922337203685477580[78])(/[1-9]\d{0,2}|/[1-9]\d{8,19})?`)
		texts := rapid.SliceOfN(entry, 6, 6).Draw(t, "entries")
		var l List
		var rats []*big.Rat
		for _, text := range texts {
			require.NoError(t, l.AddText([]byte(text)))
			x, err := expr.Rational(text)
			require.NoError(t, err)
			rats = append(rats, x)
		}
		got, err := l.Vector(make([]int64, 3), 1, 2)
		require.NoError(t, err)
		assert.Equal(t, fmt.Sprint(rational.FromRats([]*big.Rat{rats[1], rats[3], rats[5]})), fmt.Sprint(got))
	})
}

// FuzzNumber holds Parse to the parser of expressions, and Scan to Parse.
func FuzzNumber(f *testing.F) {
	for _, c := range spellings {
		f.Add(c.text)
	}
	f.Add("1,-22, 333,12345678,-123456789,1234567890123456,12345678901234567]")
	f.Add("4,-5]6,")
	f.Add("-1234567,1234567,-12,-12345678,12-3,-,")
	f.Add(`0,1,9,8,7,6,5,:,1,`)
	f.Add(`"-3/4",5, "123456789012/1234567890123456","1/0"]`)
	f.Fuzz(func(t *testing.T, text string) {
		if x, err := parse(text); err == nil {
			if want, err := expr.Rational(text); err == nil {
				require.Zero(t, want.Cmp(rat(x)))
			} else {
				require.ErrorContains(t, err, "limit")
			}
			again, err := parse(string(Append(nil, x, false)))
			require.NoError(t, err)
			require.Zero(t, rat(x).Cmp(rat(again)))
		}
		var l List
		next, closed := l.Scan([]byte(text+strings.Repeat("?", 40)), 0, 100)
		require.Equal(t, closed, strings.HasSuffix(text[:next], "]"))
		entries := strings.FieldsFunc(text[:next], func(r rune) bool { return r == ',' || r == ']' })
		require.Len(t, entries, l.Len())
		for i, entry := range entries {
			want, err := parse(strings.Trim(entry, ` "`))
			require.NoError(t, err)
			require.Equal(t, want, l.At(i))
		}
	})
}

func BenchmarkLarge(b *testing.B) {
	for _, n := range []int{300, 3000, 30_000, 300_000} {
		digits := []byte(strings.Repeat("123", n/3))
		b.Run(fmt.Sprint("digits=", n), func(b *testing.B) {
			for b.Loop() {
				large(digits)
			}
		})
	}
}

// FuzzMatrix holds ScanMatrix to encoding/json, for two rows of three.
func FuzzMatrix(f *testing.F) {
	for _, text := range []string{
		"[[1,-22,333],[0,9999999999999999,-1234567890123456]],", "[[1, -2, 3], [4, 5, 6]]}", "[[1,2,3],[4,5,12345678901234567]]",
		"[[1,2],[3,4,5,6]]", "[[1,2,3],[4,5,6]", "[[1,2,3],[4,5,6],[7,8,9]]", "[[1,2,3],[4,,6]]", "[[1,2,3],[4,-,6]]",
		"[[1,2,3],[4,5.0,6]]", "[[1,2]3],[4,5,6]]", "[[1,2,3,,[4,5,6]]", "[[1,2,3],[4,5:,/6]]", "[[1,2,3],[4,5 5,--6]]", "",
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var l List
		next, ok := l.ScanMatrix([]byte(text), 0, 2, 3)
		if !ok {
			require.Zero(t, l.Len())
			return
		}
		var rows [][]int64
		require.NoError(t, json.Unmarshal(regexp.MustCompile(`\b0+(\d)`).ReplaceAll([]byte(text[:next]), []byte("$1")), &rows))
		require.Equal(t, [][]int64{l.num[:3], l.num[3:]}, rows)
	})
}

func TestMatricesOfEveryWidthAndLength(t *testing.T) {
	level, _ := simd.Chosen()
	rng := rand.New(rand.NewPCG(5, 6))
	var l List
	for trial := range 300 {
		rows, columns := 1+trial%7, 1+trial%37
		matrix, text := make([][]int64, rows), []byte("[")
		for i := range matrix {
			for range columns {
				limit := powersOfTen[rng.IntN(16)]
				matrix[i] = append(matrix[i], (1-2*rng.Int64N(2))*[]int64{limit - 1, limit, rng.Int64N(limit)}[rng.IntN(3)])
			}
			text = append(AppendVector(text, rational.Vector{Small: matrix[i], Den: 1}, columns), ',')
		}
		text[len(text)-1] = ']'
		want, err := json.Marshal(matrix)
		require.NoError(t, err)
		require.Equal(t, string(want), string(text))

		l.Reset()
		next, ok := l.ScanMatrix(text, 0, rows, columns)
		if require.Equal(t, level >= simd.AVX2, ok); ok {
			require.Equal(t, len(text), next)
		} else {
			copy(l.Extend(rows*columns), slices.Concat(matrix...))
		}
		transposed := make([]int64, rows*columns)
		l.Columns(transposed, columns)
		for k, x := range transposed {
			require.Equal(t, matrix[k%rows][k/rows], x)
		}
	}
}
