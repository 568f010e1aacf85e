package construct_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/construct"
	"github.com/rankrm/rankrm/internal/numberfield/shortform"
	"github.com/rankrm/rankrm/internal/testkit"
	"github.com/rankrm/rankrm/internal/testkit/numbers"
)

// The periods and their conjugates are PARI's.
var shortForms = map[string]string{
	"qq":                          "",
	"Q(sqrt2,sqrt-3)":             "a^2-2;b^2+3|a=-a|b=-b",
	" QQ( SQRT(2) , sqrt (−3) ) ": "a^2-2;b^2+3|a=-a|b=-b",
	"Q(√2,√-3)":                   "a^2-2;b^2+3|a=-a|b=-b",
	"Q(sqrt(2**64+1), sqrt(1/2))": "a^2-18446744073709551617;b^2-1/2|a=-a|b=-b",
	"Q(zeta1)":                    "z-1",
	"Q(zeta2)":                    "z+1",
	"Q(zeta4)":                    "z^2+1|z=z^3",
	"Q(zeta6)":                    "z^2-z+1|z=z^5",
	"Q(zeta8)":                    "z^4+1|z=z^7|z=z^5",
	"Q(Zeta_9)":                   "z^6+z^3+1|z=z^2",
	"Q(zeta(16))":                 "z^8+1|z=z^5|z=z^15",
	"Q(ζ15)":                      "z^8-z^7+z^5-z^4+z^3-z+1|z=z^7|z=z^11",
	"Q(zeta12)":                   "z^4-z^2+1|z=z^7|z=z^5",
	"abelian(1,2)":                "a+1;b^2+b+1||b=-b-1",
	"Abelian( 5 )":                "a^5+a^4-4*a^3-3*a^2+3*a+1|a=a^2-2",
	"abelian(4,4)":                "a^4+a^3+a^2+a+1;b^4+b^3+2*b^2-4*b+3|a=a^2|b=2/3*b^3+b^2+4/3*b-2",
	"abelian(7)": "a^7+a^6-12*a^5-7*a^4+28*a^3+14*a^2-9*a+1|" +
		"a=30/17*a^6+42/17*a^5-350/17*a^4-350/17*a^3+785/17*a^2+700/17*a-160/17",
}

func TestShortForms(t *testing.T) {
	for short, want := range shortForms {
		f := numbers.Parse(t, short)
		assert.Equal(t, want, numbers.Spell(f.Polynomials(), f.Automorphisms()), short)
	}
}

// Short forms are valid by construction, and skip the checks that their long forms must pass.
func TestShortFormsPassValidation(t *testing.T) {
	shorts := []string{"abelian(7,7)", "abelian(2,3,4)", "abelian(4,4,4,4)", "Q(√2,√3,√5,√7,√11,√13,√17,√19,√23,√-1)"}
	for n := 1; n <= 64; n++ {
		shorts = append(shorts, fmt.Sprintf("Q(zeta%d)", n), fmt.Sprintf("abelian(%d)", (n+3)/4))
	}
	for _, short := range shorts {
		f := numbers.Parse(t, short)
		again, err := construct.New(f.Polynomials(), f.Automorphisms())
		require.NoError(t, err, short)
		assert.True(t, slices.Equal(f.Group().Type(), again.Group().Type()), short)
		assert.Equal(t, f.Degree(), f.Group().Order(), short)
	}
}

func TestFieldsOverLargerBases(t *testing.T) {
	for text, order := range map[string]int{
		// Factoring this one's minimal polynomial would be past the budget.
		"w^4+w^3+w^2+w+1;a^5-2;b^5-3;c^5-7|a=w*a|b=w*b|c=w*c": 125,
		"w^4+1;a^8-3|a=w*a":           8,
		"a^64-2|a=-a":                 2,
		"a^3-2;b^3-3":                 1,
		"a^3-2;b^2-5;c^2-7|b=-b;c=-c": 2,
	} {
		f, err := numbers.Long(text)
		require.NoError(t, err, text)
		assert.Equal(t, order, f.Group().Order(), text)
		assert.Equal(t, order, f.Rank(f.Monomials()), text)
	}
}

func TestLongFormRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"a^2-b":                              "exactly one variable",
		"5":                                  "exactly one variable",
		"a-a+1":                              "is constant",
		"2*a^2-1":                            "not monic",
		"a^2-1/a":                            "cannot divide by its variable",
		"a^2-2;a^2-3":                        "two polynomials",
		"a^2-2|b=a":                          `automorphism 1: unknown variable "b"`,
		"a^2-2|a=1/(a^2-2)":                  "division by zero",
		"a^3-1|a=1/(a-1)":                    "define no field",
		"a^1025-2":                           "degree is past the limit of 1024",
		"a^33-2;b^32-3":                      "degree of the field is past the limit of 1024",
		"a^2":                                "reducible",
		"(a^2+1)^2":                          "reducible",
		"a^2-9/4":                            "roots are rational",
		"a^4+4|a=-a":                         "reducible",
		"a^2+a+1;b^2-5;c^2+15":               "dependent",
		"a^3-2|a=a^2":                        "not an automorphism",
		"a^4+a^3+a^2+a+1|a=a^5":              "not an automorphism",
		"a^3-a|a=0":                          "no field",
		"w^2+w+1;a^3-2|a=w*a|w=w^2":          "do not commute",
		"w^2+w+1;a^3-2||a=w*a|a=w^2*a|w=w^2": "not Abelian: automorphisms 2 and 4 do not commute",
		"a^2-2|a=-a|a=-a|a=2*a":              "generator 3 is not an automorphism",
		"a^3-a|a=0|a=0":                      "no field",
		// Q(√2) × Q(√3): G has the right order, and the Frobenius elements generate it.
		"a^4-5*a^2+6|a=2*a^3-5*a|a=-2*a^3+5*a": "reducible",
		// Two copies of a field: K is Q, but the Frobenius elements fall short.
		"a^3-3*a+1;b^3-3*b+1|a=a^2-2|b=b^2-2": "no field",
		"z^4+z^3+z^2+z+1;a^2-5|z=z^2|a=-a":    "no field",
		"w^2+w+1;a^3-2;b^3-4|a=w*a|b=w*b":     "no field",
		// The Frobenius elements generate G, but K is not a field.
		"a^3-2;b^3-16;c^2-5|c=-c":  "no field",
		"a^1024-3^500000*a^1023-2": "is past the limit of 2000000000",
	} {
		_, err := numbers.Long(text)
		assert.ErrorContains(t, err, want, text)
	}
}

func TestShortFormRefusals(t *testing.T) {
	for short, want := range map[string]string{
		"R":                      "unknown number field",
		"Q(cbrt2)":               "unknown number field",
		"Q(sqrt2,)":              "unknown number field",
		"Q(sqrt0)":               "reducible",
		"Q(sqrt2,sqrt9)":         "roots are rational",
		"Q(sqrt6,sqrt10,√15)":    "dependent",
		"Q(sqrt2,sqrt(2*7^400))": "dependent",
		"Q(sqrt(9^9^9))":         "past the limit",
		"Q(zeta0)":               "not a positive integer",
		"Q(zeta1031)":            "degree of the field is past the limit",
		"Q(zeta99999999999999)":  "degree of the field is past the limit",
		"abelian(3,1.5)":         "not a positive integer",
		"abelian(64,64)":         "degree of the field is past the limit",
		"abelian(512)":           "too hard",
		"Q(√2,√3,√5,√7,√11,√13,√17,√19,√23,√29,√31)": "degree of the field is past the limit",
	} {
		_, err := shortform.Parse(short)
		assert.ErrorContains(t, err, want, short)
	}
}

// checkBuilt tests what is cheap to test of a field that was accepted.
func checkBuilt(t *testing.T, f *numberfield.Field, err error) {
	if err != nil || f.Degree() > 16 || len(numbers.Spell(f.Polynomials(), f.Automorphisms())) > 500 {
		return
	}
	_, err = construct.New(f.Polynomials(), f.Automorphisms())
	require.NoError(t, err)
	require.Equal(t, f.Group().Order(), f.Rank(f.DualBasis()))
	// A minimal polynomial with a trivial group is proved irreducible by factoring alone.
	_, err = numbers.Long(minimalPolynomial(f))
	require.NoError(t, err)
}

func minimalPolynomial(f *numberfield.Field) string {
	text := "0"
	for i := range f.Degree() + 1 {
		text += fmt.Sprintf("+%v*x^%d", f.MinimalPolynomial().Rat(i), i)
	}
	return text
}

func FuzzShortForm(f *testing.F) {
	for short := range shortForms {
		f.Add(short)
	}
	f.Fuzz(func(t *testing.T, short string) {
		field, err := shortform.Parse(short)
		checkBuilt(t, field, err)
	})
}

func FuzzLongForm(f *testing.F) {
	for _, sample := range testkit.NumberFields {
		f.Add(numbers.Spell(sample.Polynomials, sample.Automorphisms))
	}
	f.Fuzz(func(t *testing.T, text string) {
		field, err := numbers.Long(text)
		checkBuilt(t, field, err)
	})
}
