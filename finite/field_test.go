package finite_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/algebra/fieldtest"
	"github.com/rankrm/rankrm/finite"
)

type images = map[string]string

func parse(t *testing.T, short string) *finite.Field {
	t.Helper()
	f, err := finite.Parse(short)
	require.NoError(t, err)
	return f
}

func build(t *testing.T, p uint64, polynomials string, automorphisms ...images) *finite.Field {
	t.Helper()
	f, err := finite.New(p, strings.Split(polynomials, ","), automorphisms)
	require.NoError(t, err)
	return f
}

func element(t *testing.T, f *finite.Field, text string) finite.Element {
	t.Helper()
	a, err := f.ParseElement(text)
	require.NoError(t, err)
	return a
}

func samples(t *testing.T) map[string]*finite.Field {
	t.Helper()
	fields := map[string]*finite.Field{
		"twisted":              build(t, 3, "a^5+2*a+1", images{"a": "a^9"}),
		"two generators":       build(t, 2, "a^15+a+1", images{"a": "a^8"}, images{"a": "a^32"}),
		"two variables":        build(t, 3, "i^2+1,t^3-t+1", images{"t": "t+1"}, images{"i": "-i"}),
		"three variables":      build(t, 2, "a^4+a+1,b^3+b+1,c^5+c^2+1"),
		"two long variables":   build(t, 2, "a^7+a+1,b^10+b^3+1"),
		"a base in both":       build(t, 2, "a^4+a+1,b^9+b+1", images{"a": "a^4", "b": "b^8"}),
		"a constant variable":  build(t, 11, "c-4,a^2+1", images{"a": "-a"}, images{}),
		"only a constant":      build(t, 11, "c-4"),
		"a large prime, twice": build(t, 1<<61-1, "i^2+1,r^3-5"),
	}
	for _, short := range []string{
		"GF(2)", "GF(13)", "GF(256)", "GF(3^6)/GF(9)", "GF(2^18)/GF(8)", "GF(8)/GF(8)", "GF(2^64)", "GF(2^127)",
		"GF(2^130)/GF(4)", "GF(2^200)", "GF(5^12)", "GF(18446744073709551557)", "GF(18446744073709551557^2)",
	} {
		fields[short] = parse(t, short)
	}
	return fields
}

func TestConformance(t *testing.T) {
	for name, f := range samples(t) {
		t.Run(name, func(t *testing.T) { fieldtest.Extension(t, f, 0, 1, 9, 33) })
	}
}

func TestEveryFormOfAnElementReadsBack(t *testing.T) {
	for name, f := range samples(t) {
		t.Run(name, func(t *testing.T) {
			rng := rand.New(rand.NewPCG(1, 2))
			for _, a := range []finite.Element{{}, f.One(), algebra.Neg(f, f.One()), f.Random(rng, 0), f.Random(rng, 0)} {
				require.Equal(t, a, element(t, f, a.String()))
				require.Equal(t, a, element(t, f, f.Packed(a).String()))
				require.Equal(t, a, element(t, f, fmt.Sprintf("%#x", f.Packed(a))))
				coordinates := f.AppendCoordinates([]uint64{7}, a)
				require.Equal(t, uint64(7), coordinates[0])
				b, err := f.FromCoordinates(coordinates[1:])
				require.NoError(t, err)
				require.Equal(t, a, b)
			}
		})
	}
}

func TestLongFormIsTheSameField(t *testing.T) {
	for name, f := range samples(t) {
		t.Run(name, func(t *testing.T) {
			for _, polynomial := range f.Polynomials() {
				require.Zero(t, element(t, f, polynomial))
			}
			long, err := finite.New(f.Characteristic(), f.Polynomials(), f.Automorphisms())
			require.NoError(t, err)
			require.Equal(t, f.Variables(), long.Variables())
			require.Equal(t, f.Group().Type(), long.Group().Type())
			a := f.Random(rand.New(rand.NewPCG(1, 2)), 0)
			for g := range f.Group().Order() {
				require.Equal(t, f.Apply(g, a).String(), long.Apply(g, element(t, long, a.String())).String())
			}
		})
	}
}

func TestDefaultBasisIsGreedy(t *testing.T) {
	for name, f := range samples(t) {
		t.Run(name, func(t *testing.T) {
			var want []finite.Element
			for i := range f.Degree() {
				c := make([]uint64, f.Degree())
				c[i] = 1
				monomial, err := f.FromCoordinates(c)
				require.NoError(t, err)
				if f.Rank(append(want, monomial)) > len(want) {
					want = append(want, monomial)
				}
			}
			require.Equal(t, want, f.Basis())
		})
	}
}

func TestProductBasis(t *testing.T) {
	f := build(t, 3, "i^2+1,t^3-t+1", images{"t": "t+1"}, images{"i": "-i"})
	require.Equal(t, "[1 i t i*t t^2 i*t^2]", fmt.Sprint(f.Basis()))
	require.Equal(t, []int{3, 2}, f.Group().Type())
	require.Equal(t, []images{{"t": "t + 1"}, {"i": "2*i"}}, f.Automorphisms())
	require.Equal(t, []uint64{0, 1, 0, 2, 0, 0}, f.AppendCoordinates(nil, element(t, f, "(i*t)^3")))
	a, err := f.FromCoordinates([]uint64{4, 3, 0, 0, 0, 1<<64 - 2})
	require.NoError(t, err)
	require.Equal(t, "2*i*t^2 + 1", a.String())
}

// The expected values are PARI's, but for the products in AES's field, which FIPS 197 works out.
func TestKnownValues(t *testing.T) {
	f := parse(t, "GF(2^127)")
	u := "(a^126 + a^64 + a^63 + 1)"
	require.Equal(t, "6f7bdef7bdef7bdea5294a5294a5294b", f.Packed(element(t, f, "1/"+u)).Text(16))
	require.Equal(t, "6cfc33f0cfc33f0cea08a822b6b1ccfd", f.Packed(f.Apply(50, element(t, f, u))).Text(16))

	f = parse(t, "GF(5^12)")
	require.Equal(t, "3*a^9 + 3*a^8 + 4*a^7 + 2*a^6 + a^5 + 4*a^4 + a^3 + a + 1", element(t, f, "(a^11+3*a+2)*(a**7−1)^-1").String())
	require.Equal(t, "3*a^11 + 2*a^10 + a^7 + 4*a^5 + 4*a^3 + 2*a^2 + a + 1", element(t, f, "a^(10^30)").String())

	f = build(t, 2, "x^8+x^4+x^3+x+1")
	require.Equal(t, element(t, f, "0xc1"), f.Mul(element(t, f, "0x57"), element(t, f, "0x83")))
}

func TestParseElement(t *testing.T) {
	f := parse(t, "GF(49)")
	for text, want := range map[string]string{
		"29": "4*a + 1", " +29 ": "4*a + 1", "0X1D": "4*a + 1", "2.9e1": "4*a + 1",
		"29 + 0": "1", "-1": "6", "1/2": "4", "0.5": "4", "0^0": "1", "0^48": "0", "a^48": "1", "a^0": "1",
	} {
		require.Equal(t, want, element(t, f, text).String(), text)
	}
	for text, message := range map[string]string{
		"49": "not below the field's size, 49", "1" + strings.Repeat("0", 30): "not below", "b": `unknown variable "b"`,
		"a/7": "division by zero", "0^-1": "division by zero", "a +": "a number or a variable", "": "a number or a variable",
	} {
		_, err := f.ParseElement(text)
		require.ErrorContains(t, err, message, text)
	}
	_, err := parse(t, "GF(5)").ParseElement("0.2")
	require.ErrorContains(t, err, "multiple of the characteristic")
}

func TestBadElements(t *testing.T) {
	f, other := parse(t, "GF(2^64)"), parse(t, "GF(2^64)")
	_, err := f.FromCoordinates(make([]uint64, 63))
	require.ErrorContains(t, err, "63 coordinates, the field needs 64")
	_, err = f.FromPacked(new(big.Int).Lsh(big.NewInt(1), 64))
	require.ErrorContains(t, err, "not below the field's size, 2^64")
	for _, n := range []*big.Int{nil, big.NewInt(-1)} {
		_, err = f.FromPacked(n)
		require.ErrorContains(t, err, "not negative")
	}
	require.False(t, f.Contains(other.One()))
	require.PanicsWithValue(t, "finite: an operand belongs to another field", func() { f.Add(f.One(), other.One()) })
}

func TestNewRefuses(t *testing.T) {
	for _, c := range []struct {
		p             uint64
		polynomials   string
		automorphisms []images
		message       string
	}{
		{10, "a^2+a+1", nil, "10 is not a prime"},
		{0, "a", nil, "0 is not a prime"},
		{3, "a^2+a+1", nil, "reducible modulo 3"},
		{3, "a^2+1,b^3+1", nil, `"b^3+1" defines no field`},
		{2, "a^2+a+1,b^4+b+1", nil, "shares a factor"},
		{2, "a^2+a+1,a^3+a+1", nil, "two polynomials"},
		{2, "a^2+a+1,b^3+a", nil, "not in exactly one variable"},
		{2, "1", nil, "not in exactly one variable"},
		{3, "2*a^2+2", nil, "not monic"},
		{3, "3*a^2+1", nil, "constant modulo 3"},
		{3, "a^2+1/a", nil, "only by a constant"},
		{3, "a^2+a^-1", nil, "only by a constant"},
		{3, "a^2+1/3", nil, "division by zero"},
		{2, "a^1000000000+a+1", nil, "degree is past the limit of 1024"},
		{2, "a^33+a^10+1,b^35+b^2+1", nil, "degree is past the limit of 1024"},
		{2, "a^4+a+1", []images{{"a": "a^3"}}, `automorphism 1: "a^3" is not a root`},
		{2, "a^4+a+1", []images{{"b": "a^2"}}, `unknown variable "b"`},
		{2, "a^4+a+1", []images{{"a": "a^"}}, "automorphism 1"},
		{5, "c-2", []images{{"c": "3"}}, "not a root"},
	} {
		_, err := finite.New(c.p, strings.Split(c.polynomials, ","), c.automorphisms)
		require.ErrorContains(t, err, c.message, c.polynomials)
	}
}

func TestDependentAutomorphisms(t *testing.T) {
	for _, c := range []struct{ given, want []images }{
		{[]images{{"a": "a^8"}, {"a": "a^4"}}, []images{{"a": "a^8"}, {"a": "a^4"}}},
		{[]images{{}, {"a": "a^8"}, {"a": "a^32"}, {"a": "a^2"}}, []images{{"a": "a^32"}}},
		{[]images{{"a": "a^8"}, {"a": "a^4"}, {"a": "a^16"}}, []images{{"a": "a^4"}, {"a": "a^8"}}},
	} {
		got, err := finite.New(2, []string{"a^6+a+1"}, c.given)
		require.NoError(t, err)
		require.Equal(t, 6, got.Group().Order())
		for i, image := range got.Automorphisms() {
			want, err := got.ParseElement(c.want[i]["a"])
			require.NoError(t, err)
			require.Equal(t, want.String(), image["a"], c.given)
		}
	}
}

// The expected values are PARI's.
func TestMultiplicativeGenerator(t *testing.T) {
	for _, c := range []struct {
		field *finite.Field
		want  int64
	}{
		{parse(t, "GF(2)"), 1}, {parse(t, "GF(191)"), 19}, {parse(t, "GF(65537)"), 3}, {parse(t, "GF(18446744073709551557)"), 2},
		{parse(t, "GF(2^128)"), 2}, {parse(t, "GF(2^409)"), 2}, {parse(t, "GF(65537^2)"), 65539},
		{build(t, 2, "a^8+a^4+a^3+a+1"), 3}, {build(t, 7, "a^2+1"), 9}, {build(t, 3, "a^4+a^3+a^2+a+1"), 5},
	} {
		alpha, err := c.field.MultiplicativeGenerator()
		require.NoError(t, err)
		require.Equal(t, big.NewInt(c.want), c.field.Packed(alpha), c.field.Polynomials())
	}
	_, err := build(t, 2, "a^512+a^8+a^5+a^2+1").MultiplicativeGenerator()
	require.ErrorContains(t, err, "too hard to factor")
}

func TestMultiplicativeGeneratorIsLeastWithSeveralVariables(t *testing.T) {
	f := build(t, 3, "i^2+1,t^3-t+1")
	alpha, err := f.MultiplicativeGenerator()
	require.NoError(t, err)
	for packed := uint64(1); packed <= f.Packed(alpha).Uint64(); packed++ {
		a, err := f.FromPackedUint64(packed)
		require.NoError(t, err)
		powers, err := f.Powers(a, 0)
		require.NoError(t, err)
		require.Equal(t, a == alpha, len(powers) == 728)
	}
	// Its subfields are far too large to pass one element at a time.
	_, err = build(t, 1<<31-1, "i^2+1,r^3-5").MultiplicativeGenerator()
	require.NoError(t, err)
}

func TestPowers(t *testing.T) {
	f := parse(t, "GF(13)")
	powers, err := f.Powers(element(t, f, "5"), 0)
	require.NoError(t, err)
	require.Equal(t, "[1 5 12 8]", fmt.Sprint(powers))
	for n, message := range map[int]string{5: "alpha has order 4", -1: "negative", 1 << 20: "past the limit of 65536"} {
		_, err = f.Powers(powers[1], n)
		require.ErrorContains(t, err, message)
	}
	_, err = f.Powers(finite.Element{}, 2)
	require.ErrorContains(t, err, "alpha is zero")

	f = parse(t, "GF(65537)")
	_, err = f.Powers(powers[1], 2)
	require.ErrorContains(t, err, "another field")
	powers, err = f.Powers(element(t, f, "3"), 0)
	require.NoError(t, err)
	require.Len(t, powers, 65536)
	f = parse(t, "GF(2^17)")
	_, err = f.Powers(element(t, f, "a"), 0)
	require.ErrorContains(t, err, "past the limit of 65536: give a length")
}
