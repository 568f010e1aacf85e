package expr_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/text/expr"
)

var values = map[string]string{
	"1+2*3": "7", "(1+2)*3": "9", "10-3-2": "5", "1-2*3+4": "-1", "12/2/3": "2", "3/4*2": "3/2",
	"-2^2": "-4", "(-2)^2": "4", "2^3^2": "512", "2**-2": "1/4", "2^-1*6": "3", "(-2/3)^-3": "-27/8",
	"0^0": "1", "(-1)^(2^80+1)": "-1", "2*-3": "-6", "--+5": "5", "−3 ·\t2": "-6",
	"0.25": "1/4", ".5": "1/2", "5.": "5", "0.0": "0", "007": "7", "1.200000000000000000e+01": "12", "25E−2": "1/4",
	"2^{10}": "1024", "2¹⁰": "1024", "-2⁻²": "-1/4", "-49//6": "-49/6",
	"0x1d": "29", "0X1E+1": "31", "18446744073709551616": "18446744073709551616",
}

func TestValues(t *testing.T) {
	for text, want := range values {
		x, err := expr.Rational(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, x.RatString(), text)
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"":                               "ends where a number or a variable should follow",
		"1+":                             "ends where",
		"(1":                             `ends where an operator or ")"`,
		"1)":                             `character 2: expected an operator, found ")"`,
		"1 2":                            "character 3",
		"2a":                             `expected a number, found "a"`,
		"1.5(3)":                         "needs *",
		"3/4a":                           "ambiguous",
		"(1}":                            `expected an operator or ")", found "}"`,
		"2⁻":                             "character 2",
		"Mod(1,2)":                       `expected a number, found "Mod"`,
		"√4":                             `expected a number, found "√"`,
		"−1+$":                           `character 4: expected a number or a variable, found "$"`,
		"1+\xff":                         `found "\xff"`,
		".":                              "needs a digit",
		"1/(2-2)":                        "character 2: division by zero",
		"0^-1":                           "division by zero",
		"4^(1/2)":                        "not an integer",
		"2^n":                            `expected a number, found "n"`,
		"9^9^9":                          "size of a number in bits is past the limit",
		"1e100001":                       "exponent of ten is past the limit",
		"1e-999999999999999999999":       "exponent of ten is past the limit",
		strings.Repeat("9", 400_000):     "size of a number in bits is past the limit",
		strings.Repeat("(", 1000):        "nesting is past the limit of 64",
		strings.Repeat("1^", 1000) + "1": "nesting is past the limit of 64",
		strings.Repeat("2^1000000*0+", 1000) + "1": "the work",
	} {
		_, err := expr.Rational(text)
		require.ErrorContains(t, err, want, expr.Quote(text))
		assert.Less(t, len(err.Error()), 250)
	}
}

func TestNames(t *testing.T) {
	assert.Equal(t, []string{"ζ", "a_1", "e"}, expr.Names("ζ^2 + 1e5*a_1 - ζ*e + 0xab", 9))
	assert.Equal(t, []string{"x"}, expr.Names("Mod(1, 2)*x^2 + Mod(1, 2)", 9))
	assert.Equal(t, []string{"x", "y"}, expr.Names("x+y+z", 2))
}

// FuzzRational checks that a value is read back from its own text, and that a text which math/big
// also reads as a decimal has the same value there.
func FuzzRational(f *testing.F) {
	for text := range values {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		x, err := expr.Rational(text)
		if err != nil || x.Num().BitLen()+x.Denom().BitLen() > 10_000 {
			return
		}
		again, err := expr.Rational(x.RatString())
		require.NoError(t, err)
		require.Equal(t, x.RatString(), again.RatString())
		if want, ok := new(big.Rat).SetString(text); ok && !strings.Contains(text, "/") {
			require.Equal(t, want.RatString(), x.RatString())
		}
	})
}
