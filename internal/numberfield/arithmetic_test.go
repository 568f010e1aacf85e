package numberfield_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/construct"
	"github.com/rankrm/rankrm/internal/numberfield/shortform"
	"github.com/rankrm/rankrm/internal/testkit"
	"github.com/rankrm/rankrm/internal/testkit/numbers"
)

func eachSample(t *testing.T, test func(t *testing.T, f *numberfield.Field)) {
	for _, sample := range testkit.NumberFields {
		t.Run(sample.Name, func(t *testing.T) {
			f, err := construct.New(sample.Polynomials, sample.Automorphisms)
			require.NoError(t, err)
			require.Equal(t, sample.Type, append([]int(nil), f.Group().Type()...))
			test(t, f)
		})
	}
}

// drawElement favours sparse elements, and sizes at which a result just fits a word or just fails to.
func drawElement(t *rapid.T, f *numberfield.Field) numberfield.Element {
	rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	if rng.IntN(5) == 0 {
		return f.Apply(rng.IntN(f.Group().Order()), f.Monomials()[rng.IntN(f.Degree())])
	}
	limit := []int64{3, 1 << 27, 1 << 29, 1 << 31, 1 << 32, 1 << 58, 1 << 61, 1 << 62, math.MaxInt64}[rng.IntN(9)]
	num, terms := make([]int64, f.Degree()), []int{1, 2, 3 * f.Degree()}[rng.IntN(3)]
	for range terms {
		num[rng.IntN(len(num))*min(rng.IntN(4), 1)] = []int64{limit, -limit, limit - 1, rng.Int64N(limit)}[rng.IntN(4)]
	}
	return f.Element(rational.FromInt64(num, []int64{1, 1, 1, 6, 1<<31 + 1, 1<<32 + 3, math.MaxInt64}[rng.IntN(7)]))
}

// Scaling by a huge number forces an operation out of machine words.
func TestWordsAgreeWithIntegers(t *testing.T) {
	eachSample(t, func(t *testing.T, f *numberfield.Field) {
		huge := numbers.Element(t, f, "2^200+1")
		up := func(a numberfield.Element) numberfield.Element { return f.Mul(a, huge) }
		rapid.Check(t, func(t *rapid.T) {
			a, b, c := drawElement(t, f), drawElement(t, f), drawElement(t, f)
			g := rapid.IntRange(0, f.Group().Order()-1).Draw(t, "g")
			numbers.Same(t, f.Sub(up(a), up(b)), up(f.Sub(a, b)))
			numbers.Same(t, f.Mul(up(a), b), up(f.Mul(a, b)))
			numbers.Same(t, f.Apply(g, up(a)), up(f.Apply(g, a)))
			want := f.Add(f.Mul(up(a), b), f.Mul(up(c), f.Add(b, a)))
			numbers.Same(t, want, up(f.Dot([]numberfield.Element{a, b, c}, []numberfield.Element{b, c, a})))
			numbers.Same(t, a, numbers.Element(t, f, a.String()))
		})
	})
}

// Long products in one variable go through FLINT; products by monomials do not.
func TestLongProducts(t *testing.T) {
	fractional, err := construct.New([]string{"x^13-x^5/2-1/3"}, nil)
	require.NoError(t, err)
	for _, f := range []*numberfield.Field{fractional, numbers.Parse(t, "Q(zeta35)")} {
		rng := rand.New(rand.NewPCG(1, 2))
		a, b := f.Random(rng, 100), f.Random(rng, 70)
		var want numberfield.Element
		for j, x := range f.Monomials() {
			want = f.Add(want, f.Mul(f.Mul(a, x), f.Rational(b.Vector().Rat(j))))
		}
		numbers.Same(t, want, f.Mul(a, b))
	}
}

func TestBasisIsGreedy(t *testing.T) {
	eachSample(t, func(t *testing.T, f *numberfield.Field) {
		var want []numberfield.Element
		for _, x := range f.Monomials() {
			e, err := algebra.Eliminate(f, algebra.Moore(f, append(slices.Clip(want), x)))
			require.NoError(t, err)
			if e.Rank() > len(want) {
				want = append(want, x)
			}
		}
		assert.True(t, slices.EqualFunc(want, f.Basis(), numberfield.Element.Equal), "want %v, got %v", want, f.Basis())
	})
}

func TestPowerBasis(t *testing.T) {
	check := func(t *testing.T, f *numberfield.Field) {
		gamma, value := f.PrimitiveElement(), numberfield.Element{}
		for i := f.Degree(); i >= 0; i-- {
			value = f.Add(f.Mul(value, gamma), f.Rational(f.MinimalPolynomial().Rat(i)))
		}
		numbers.Same(t, numberfield.Element{}, value)
		a := f.Mul(f.Random(rand.New(rand.NewPCG(1, 2)), 70), numbers.Element(t, f, "1/6"))
		numbers.Same(t, a, f.FromPowerBasis(f.ToPowerBasis([]numberfield.Element{a})[0]))
		g := f.Group().Order() - 1
		for j, column := range f.GaloisMatrix(g) {
			numbers.Same(t, f.Apply(g, f.PowerBasis()[j]), f.FromPowerBasis(column))
		}
	}
	eachSample(t, check)
	check(t, numbers.Parse(t, "abelian(6,6)"))
}

func TestRandomRange(t *testing.T) {
	f, rng := numbers.Parse(t, "Q(zeta17)"), rand.New(rand.NewPCG(1, 2))
	for _, bits := range []int{1, 2, 63, 64, 65, 128} {
		// Shifted down to its top two bits, each number lies in −2 … 1, and each of those occurs.
		tops := map[string]bool{}
		for range 20 {
			num, _ := f.Random(rng, bits).Vector().Ints()
			for _, x := range num {
				tops[new(big.Int).Rsh(new(big.Int).Lsh(x, 1), uint(bits-1)).String()] = true
			}
		}
		want := map[string]bool{"-2": true, "-1": true, "0": true, "1": true}
		if bits == 1 {
			want = map[string]bool{"-2": true, "0": true}
		}
		assert.Equal(t, want, tops, bits)
	}
}

// BenchmarkBigProduct multiplies a long element by a sparse one. The time should not jump at flintTerms.
func BenchmarkBigProduct(b *testing.B) {
	f, err := shortform.Parse("Q(zeta61)")
	require.NoError(b, err)
	rng := rand.New(rand.NewPCG(1, 2))
	dense := f.Random(rng, 200)
	var sparse numberfield.Element
	for j, x := range f.Monomials()[:24] {
		if sparse = f.Add(sparse, f.Mul(x, f.RandomScalar(rng, 200))); slices.Contains([]int{6, 11, 12, 24}, j+1) {
			b.Run(fmt.Sprint("terms=", j+1), func(b *testing.B) {
				for b.Loop() {
					f.Mul(dense, sparse)
				}
			})
		}
	}
}
