package finite_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/finite"
)

// The first three are Conway polynomials. PARI found the others, by trying each packed integer in turn.
func TestStandardModuli(t *testing.T) {
	for short, want := range map[string]string{
		"GF(2^8)":                    "a^8 + a^4 + a^3 + a^2 + 1",
		"GF(3^10)":                   "a^10 + 2*a^6 + 2*a^5 + 2*a^4 + a + 2",
		"GF(109987^4)":               "a^4 + 3*a^2 + 100525*a + 3",
		"GF(2^93)":                   "a^93 + a^2 + 1",
		"GF(2^128)":                  "a^128 + a^7 + a^2 + a + 1",
		"GF(3^58)":                   "a^58 + a^3 + a^2 + 1",
		"GF(109^14)":                 "a^14 + a + 9",
		"GF(307^10)":                 "a^10 + a + 1",
		"GF(65537^2)":                "a^2 + 3",
		"GF(65537^3)":                "a^3 + a + 4",
		"GF(18446744073709551557^5)": "a^5 + a + 4",
	} {
		require.Equal(t, []string{want}, parse(t, short).Polynomials(), short)
	}
}

func TestSpellings(t *testing.T) {
	want, err := finite.GF(2, 8)
	require.NoError(t, err)
	for _, short := range []string{"GF(256)", "gf(2**8)", " Gf ( 2 ^ 8 ) ", "GF(16^2)", "GF(0x100)", "GF(256) / gf(2)"} {
		f := parse(t, short)
		require.Equal(t, want.Polynomials(), f.Polynomials(), short)
		require.Equal(t, []images{{"a": "a^2"}}, f.Automorphisms(), short)
	}
	f := parse(t, "GF(2^18)/GF(2^3)")
	require.Equal(t, []int{6}, f.Group().Type())
	require.Equal(t, []images{{"a": "a^8"}}, f.Automorphisms())

	f = parse(t, "GF("+new(big.Int).Exp(big.NewInt(1<<61-1), big.NewInt(4), nil).String()+")")
	require.Equal(t, uint64(1<<61-1), f.Characteristic())
	require.Equal(t, 4, f.Degree())
	require.Empty(t, parse(t, "GF(13)").Variables())
}

func TestChosenModuliAndNames(t *testing.T) {
	const tail = "^8 + %[1]s^5 + %[1]s^3 + %[1]s^2 + 1"
	for short, name := range map[string]string{
		"GF(256, 0b100101101)":                                  "a",
		"GF(256, 0x12d)":                                        "a",
		"gf(256,301)/GF(4)":                                     "a",
		"GF(2^8, modulus=x^8+x^5+x^3+x^2+1)":                    "a",
		"GF(2**8, irreducible_poly='x^8+x^5+x^3+x^2+1')":        "a",
		"GF(2^8, 'z', x^8+x^5+x^3+x^2+1)":                       "z",
		"GF(2^8, modulus=301, names=('w',))":                    "w",
		"F.<t> = FiniteField(256, modulus=[1,0,1,1,0,1,0,0,1])": "t",
	} {
		require.Equal(t, []string{fmt.Sprintf("%[1]s"+tail, name)}, parse(t, short).Polynomials(), short)
	}
	require.Equal(t, []string{"z^9 + z^4 + 1"}, parse(t, "GF(2^9, 'z')").Polynomials())
	require.Equal(t, []string{"a^2 + 1"}, parse(t, "GF(9, 10)").Polynomials())
	require.Equal(t, 1, parse(t, "GF(13, 'x', modulus=x+12)").Degree())

	f := parse(t, "GF(8, x^3+x^2+1)")
	x, err := f.ParseElement("x^3 + a + α^2 + z3")
	require.NoError(t, err)
	require.Equal(t, "1", x.String())
}

func TestParseRefuses(t *testing.T) {
	for short, message := range map[string]string{
		"GF(10)":                          "10 is not a power of a prime",
		"GF(6^2)":                         "6 is not a power of a prime",
		"GF(1)":                           "integer above 1",
		"GF(-8)":                          "integer above 1",
		"GF(2^0)":                         "integer above 1",
		"GF(2^-1)":                        "integer above 1",
		"GF()":                            "a number",
		"GF(8":                            "is not a finite field",
		"Q(sqrt2)":                        "is not a finite field",
		"GF(2^1025)":                      "degree is past the limit of 1024",
		"GF(4^513)":                       "degree is past the limit of 1024",
		"GF(2^1000000000000000000000000)": "degree is past the limit of 1024",
		"GF(18446744073709551629)":        "2^64 on the prime",
		"GF(2^8)/GF(8)":                   "not a subfield",
		"GF(2^8)/GF(3)":                   "another characteristic",
		"GF(2, 0x3)":                      "write GF(2^0x3)",
		"GF(256, 0x1b)":                   "includes its leading term",
		"GF(256, 0x211)":                  "degree above the field's",
		"GF(256, 0x101)":                  "define no field",
		"GF(9, 19)":                       "not monic",
		"GF(256, -301)":                   "positive integer",
		"GF(256, 301, 285)":               "one modulus at most",
		"GF(256, 'a', 'b')":               "one name",
		"GF(256, repr='int')":             "repr='int'",
		"GF(256, modulus='primitive')":    "as a polynomial",
		"GF(256, )":                       "one modulus at most",
		"GF(2^8)/GF()":                    "a number",
		strings.Repeat("9", 1<<17):        "past the limit",
	} {
		_, err := finite.Parse(short)
		require.ErrorContains(t, err, message, short)
	}
	for message, c := range map[string][2]int{"9 is not a prime": {9, 2}, "not positive": {2, 0}, "past the limit": {2, 1025}} {
		_, err := finite.GF(uint64(c[0]), c[1])
		require.ErrorContains(t, err, message)
	}
}
