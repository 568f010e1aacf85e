package notation_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/numberfield/notation"
	"github.com/rankrm/rankrm/internal/testkit/numbers"
)

func TestNamesOfNumbers(t *testing.T) {
	for field, texts := range map[string]map[string]string{
		"a^2-2;b^2-3": {
			"sqrt2": "a", "sqrt(3)": "b", "2√2": "2*a", "sqrt3*sqrt2": "a*b", "√6": "a*b", "√2√3": "a*b", "sqrt(8)": "2*a",
			"sqrt(1/2)": "a/2", "√2/3": "a/3", "sqrt(4)": "2", "sqrt(0)": "0", "sqrt2^3": "2*a", "zeta2": "-1",
			"6a^3 b": "12*a*b", "2(a+1)(a-1)": "2", "3/4 a": "3*a/4", "1//2*a²": "1", "Mod(x+1, x^2-3)": "b+1",
			"Mod(Mod(y, y^2-2)*x, x^2-3)": "a*b", "Mod(a, a^2-3)*a": "a*b",
		},
		"a^2+2;b^2+3":              {"sqrt-2": "a", "√(−3)": "b", "sqrt6": "-a*b"},
		"a^2+1;b^2-2":              {"i": "a", "3I": "3*a", "sqrt(-2)": "a*b", "zeta4": "a"},
		"i^2-2;sqrt2^2-3;sqrt^2+1": {"i*i": "2", "sqrt2^2": "3", "sqrt-3": "-3+I"},
		"z^4-z^2+1;a^2-5":          {"zeta12": "z", "ζ_3": "z^4", "E(4)": "z^3", "i": "z^3", "sqrt(-5)": "z^3*a"},
		"z^6+z^3+1":                {"zeta(9)": "z", "z9": "z", "α": "z", "zeta18^2": "z", "zeta18^9": "-1", "zeta6": "1+z^3"},
		"x^4-10x^2+1":              {"α^2": "x^2", "z4": "x", "Mod(53*t^3 + 55, t^4 - 10*t^2 + 1)^2": "(53*x^3+55)^2"},
	} {
		f, err := numbers.Long(field)
		require.NoError(t, err, field)
		for text, want := range texts {
			assert.Equal(t, numbers.Element(t, f, want).String(), numbers.Element(t, f, text).String(), "%s in %s", text, field)
		}
	}
}

func TestNamesThatTheFieldLacks(t *testing.T) {
	f := numbers.Parse(t, "Q(sqrt2,sqrt3)")
	for text, want := range map[string]string{
		"sqrt5":           "no product of the field's own square roots",
		"sqrt(-2)":        "no product of the field's own square roots",
		"sqrt(a)":         "expected a number",
		"i":               `unknown variable "i"`,
		"α":               `unknown variable "α"`,
		"z4":              `unknown variable "z4"`,
		"Z(2)":            `unknown variable "Z"`,
		"zeta3":           "root of unity of order 3",
		"zeta0":           "positive integer",
		"Mod(x, x^2-5)":   "not one of the field's polynomials",
		"Mod(1, 2)":       "no meaning over Q",
		"Mod(a)":          "a modulus",
		"Mod(a, a^2-2":    `")"`,
		"Mod(x 2, x^2-2)": "expected an operator",
		"Mod(x, x^2-2)*x": `unknown variable "x"`,
	} {
		_, err := notation.ParseElement(f, text)
		assert.ErrorContains(t, err, want, text)
	}
}

func TestElementTexts(t *testing.T) {
	f := numbers.Parse(t, "Q(sqrt2,sqrt3,sqrt-5)")
	for text, want := range map[string]string{
		"a*b^2 - 3/4*b + 1": "1 + 3*a - 3/4*b",
		"(a+b)**2":          "5 + 2*a*b",
		"1/(1+a)":           "-1 + a",
		"c^-2 + 0.2":        "0",
		"-b*a*c":            "-a*b*c",
		"(a-a)^0":           "1",
	} {
		assert.Equal(t, want, numbers.Element(t, f, text).String(), text)
	}
	assert.Equal(t, "1 - (3/4)√3 + 2√6 + √(-5) - √2√(-5)", numbers.Element(t, f, "1-3/4*b+2*a*b+c-a*c").Radicals())
	for text, want := range map[string]string{
		"1+d":                `character 3: unknown variable "d": the field has "a, b, c"`,
		"1/(a*a-2)":          "division by zero",
		"a^100001":           "exponent is past the limit of 100000",
		"(2^100*a)^100000":   "past the limit",
		"1/(a+b+c+2^900000)": "past the limit",
	} {
		_, err := notation.ParseElement(f, text)
		assert.ErrorContains(t, err, want, text)
	}
}

func FuzzElement(f *testing.F) {
	field, err := numbers.Long("a^2-2/3;t-7;b^3-b-1")
	require.NoError(f, err)
	f.Add("1 - 3/4*b + a*b^2")
	f.Add("(a+t)**-3/(0x1f-b) + 1.5e3")
	f.Fuzz(func(t *testing.T, text string) {
		if a, err := notation.ParseElement(field, text); err == nil && len(a.String()) < 10_000 {
			numbers.Same(t, a, numbers.Element(t, field, a.String()))
		}
	})
}
