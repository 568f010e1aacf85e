package evaluate

import (
	"context"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/arith/modvec"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/notation"
	"github.com/rankrm/rankrm/internal/numberfield/split"
	"github.com/rankrm/rankrm/internal/pipeline"
)

// These tests meet the bounds of a plan. Their arithmetic is the field's own and math/big's, with no prime.

// allOnes returns 2ⁿ − 1, the largest number of n bits.
func allOnes(n int) *big.Int {
	x := new(big.Int).Lsh(big.NewInt(1), uint(n))
	return x.Sub(x, big.NewInt(1))
}

// withTightPrimes returns points whose primes lie just above 2²⁰, so that counting their bits wastes nothing.
func withTightPrimes(f *numberfield.Field, elements []element) *Points {
	candidate := uint64(1 << 20)
	return NewPoints(f, elements, func(context.Context, int) (*split.Prime, error) {
		for {
			candidate++
			if p, ok := f.Primes().At(candidate); ok {
				return p, nil
			}
		}
	})
}

// wholePlan evaluates θ-polynomials that have all their coefficients.
func wholePlan(p *Points) *Plan {
	return p.Plan(slices.Collect(pipeline.Indices(p.Field.Group().Order())))
}

// heaviestRow returns the coordinate of the values that can grow most, as a linear form in the coordinates
// of the coefficients, and the sum of that form's magnitudes. It checks that scale clears all denominators.
func heaviestRow(t *testing.T, p *Points, scale *big.Int) (heaviest []*big.Rat, weight *big.Rat) {
	f, weight := p.Field, new(big.Rat)
	for _, x := range p.Elements {
		rows := make([][]*big.Rat, f.Degree())
		for g := range f.Group().Order() {
			for _, monomial := range f.Monomials() {
				product := f.Coordinates(f.Mul(monomial, f.Apply(g, x)))
				require.Zero(t, new(big.Int).Rem(scale, product.Denominator()).Sign(), "the scale leaves a denominator")
				for i := range rows {
					rows[i] = append(rows[i], product.Rat(i))
				}
			}
		}
		for _, row := range rows {
			sum := new(big.Rat)
			for _, c := range row {
				sum.Add(sum, new(big.Rat).Abs(c))
			}
			if sum.Cmp(weight) > 0 {
				heaviest, weight = row, sum
			}
		}
	}
	return heaviest, weight.Mul(weight, new(big.Rat).SetInt(scale))
}

// worstInputs returns coefficients of so many bits that make a row as large as it can be.
func worstInputs(f *numberfield.Field, row []*big.Rat, bits int) (c []element) {
	for part := range slices.Chunk(row, f.Degree()) {
		var num []*big.Int
		for _, x := range part {
			num = append(num, new(big.Int).Mul(allOnes(bits), big.NewInt(int64(x.Sign()))))
		}
		c = append(c, f.Element(rational.FromBig(num, big.NewInt(1))))
	}
	return c
}

func pointsAt(t *testing.T, f *numberfield.Field, list string) *Points {
	elements := f.Basis()
	if list != "" {
		elements = nil
	}
	for text := range strings.FieldsSeq(list) {
		x, err := notation.ParseElement(f, text)
		require.NoError(t, err)
		elements = append(elements, x)
	}
	return withTightPrimes(f, elements)
}

// Each case meets the bound to within a bit, so one bit less gives wrong values at some length.
func TestValuesThatMeetTheBound(t *testing.T) {
	for _, c := range []struct{ field, points string }{
		{"Q(sqrt2,sqrt3,sqrt5,sqrt7)", ""},
		{"Q(sqrt3,sqrt5)", "a*b+1/2 a/255"},
		{"Q(sqrt7)", "a a/31"},
		{"Q(zeta7)", ""},
		{"abelian(3)", "a^2"},
		{"Q(zeta8)", "3*z 2"},
	} {
		f := parse(t, c.field)
		points := pointsAt(t, f, c.points)
		plan := wholePlan(points)
		b, err := plan.bound(t.Context())
		require.NoError(t, err)
		row, weight := heaviestRow(t, points, b.scale)
		require.Negative(t, weight.Cmp(new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(b.growth)))), c)
		for bits := 30; bits <= 90; bits++ {
			inputs := worstInputs(f, row, bits)
			requireSame(t, algebra.Poly[element](inputs).Evaluate(f, points.Elements...), plan.Apply(inputs))
		}
	}
}

func TestResidualBits(t *testing.T) {
	for scale := 1; scale < 12; scale++ {
		for entry := range 12 {
			for value := range 24 {
				worst := (1<<scale-1)*2*(1<<entry-1) + 1<<value - 1
				require.Less(t, worst, 1<<residualBits(scale, entry, value))
			}
		}
	}
}

func inWords(t *testing.T, f *numberfield.Field, v []element) *modvec.Words {
	joined, w := rational.Join(numberfield.AppendVectors(nil, v), f.Degree()), new(modvec.Words)
	require.True(t, joined.IsIntegral())
	if !joined.IsSmall() || !w.Set(joined.Small, f.Degree()) {
		return nil
	}
	return w
}

// The word is as far from the values as machine words allow.
func TestDifferenceInWordsCannotOverflow(t *testing.T) {
	f := parse(t, "Q(sqrt2,sqrt3,sqrt5,sqrt7)")
	points, succeeded := pointsAt(t, f, ""), 0
	plan := wholePlan(points)
	row, _ := heaviestRow(t, points, big.NewInt(1))
	far := f.Element(rational.FromInt64(slices.Repeat([]int64{1 - 1<<modvec.MaxWordBits}, f.Degree()), 1))
	word := slices.Repeat([]element{far}, f.Degree())
	for bits := 45; bits <= modvec.MaxWordBits; bits++ {
		inputs, difference := worstInputs(f, row, bits), new(modvec.Words)
		exact, err := points.NewEvaluator().Difference(t.Context(), difference, inWords(t, f, word), plan, inWords(t, f, inputs))
		require.NoError(t, err)
		if !exact {
			continue
		}
		succeeded++
		assert.LessOrEqual(t, difference.Bits(), modvec.MaxWordBits+1)
		got := make([]element, len(word))
		f.SetWords(got, difference.Entries, 1)
		f.AddScaled(got, f.One(), algebra.Poly[element](inputs).Evaluate(f, points.Elements...))
		requireSame(t, word, got)
	}
	assert.Equal(t, 5, succeeded)
}

// The word or the values are the product of the first primes, so those see no difference at all.
func TestDifferenceThatTheFirstPrimesMiss(t *testing.T) {
	for _, name := range []string{"Q(zeta9)", "abelian(3)"} {
		f := parse(t, name)
		points := pointsAt(t, f, "")
		plan, product := points.Plan([]int{0}), big.NewInt(1)
		primes, err := points.Primes.Values(t.Context(), nil, 0, 3)
		require.NoError(t, err)
		for _, p := range primes {
			multiple := f.Rational(new(big.Rat).SetInt(product.Mul(product, new(big.Int).SetUint64(p))))
			word := make([]element, f.Degree())
			for _, c := range [][2]element{{multiple, {}}, {{}, multiple}} {
				word[0] = c[0]
				exact, err := points.NewEvaluator().Difference(t.Context(), new(modvec.Words), inWords(t, f, word), plan, inWords(t, f, c[1:]))
				require.NoError(t, err)
				assert.False(t, exact, "%s, %v", name, product)
			}
		}
	}
}

func TestCancelledBound(t *testing.T) {
	f := parse(t, "Q(sqrt2)")
	e := pointsAt(t, f, "").NewEvaluator()
	for _, c := range []struct {
		scale        int64
		coefficients []int64
		want         [2]int
	}{{1, []int64{255, -7}, [2]int{1, 18}}, {63, []int64{255, -7}, [2]int{6, 18}}, {7 * 31, []int64{7 * 255, -7}, [2]int{5, 18}}} {
		var w modvec.Words
		require.True(t, w.Set(c.coefficients, 2))
		scaleBits, valueBits := e.cancelledBound(bound{scale: big.NewInt(c.scale), growth: 10}, &w)
		assert.Equal(t, c.want, [2]int{scaleBits, valueBits}, c)
	}
}

// The carries between digits are at their largest, and cross each end of a limb.
func TestValuesDigitByDigit(t *testing.T) {
	for _, name := range []string{"Q(sqrt2,sqrt-3,sqrt5)", "Q(zeta11)"} {
		f := parse(t, name)
		points := pointsAt(t, f, "")
		plan := wholePlan(points)
		row, _ := heaviestRow(t, points, big.NewInt(1))
		for bits := 40; bits <= 270; bits++ {
			inputs := worstInputs(f, row, bits)
			requireSame(t, algebra.Poly[element](inputs).Evaluate(f, points.Elements...), plan.Apply(inputs))
		}
		assert.Panics(t, func() { points.Primes.Embedding(0) }, "no prime has been drawn")
	}
}

func TestDifferenceTakesPrimesPastItsBound(t *testing.T) {
	f := parse(t, "Q(zeta9)")
	for size := 1; size <= 50; size++ {
		tight, product := pointsAt(t, f, ""), big.NewInt(1)
		points := NewPoints(f, f.Basis(), func(ctx context.Context, i int) (*split.Prime, error) {
			embedding, err := tight.Primes.At(ctx, i)
			require.NoError(t, err)
			product.Mul(product, big.NewInt(int64(embedding.P)))
			p, _ := f.Primes().At(uint64(embedding.P))
			return p, nil
		})
		plan, c := points.Plan([]int{0}), []element{f.Rational(new(big.Rat).SetInt(allOnes(size)))}
		exact, err := points.NewEvaluator().Difference(t.Context(), new(modvec.Words), inWords(t, f, plan.exact(c)), plan, inWords(t, f, c))
		require.True(t, exact, err)
		b, _ := plan.bound(t.Context())
		require.Greater(t, product.BitLen(), 1+size+b.growth)
	}
}
