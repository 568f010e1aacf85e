package evaluate

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/degenerate"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/construct"
	"github.com/rankrm/rankrm/internal/numberfield/shortform"
	"github.com/rankrm/rankrm/internal/numberfield/split"
	"github.com/rankrm/rankrm/internal/testkit"
)

type element = numberfield.Element

func parse(t *testing.T, name string) *numberfield.Field {
	f, err := shortform.Parse(name)
	require.NoError(t, err)
	return f
}

func random(f *numberfield.Field, rng *rand.Rand, n int, bits func(i int) int) (v []element) {
	for i := range n {
		v = append(v, f.Random(rng, bits(i)))
	}
	return v
}

func short(int) int { return 16 }

func requireSame(t *testing.T, want, got []element) {
	require.True(t, slices.EqualFunc(want, got, element.Equal), "want %v, got %v", want, got)
}

// checkPlan compares a plan with the sums in the field, on inputs of every kind of length.
func checkPlan(t *testing.T, plan *Plan, rng *rand.Rand) {
	f := plan.points.Field
	for _, c := range [][]element{
		make([]element, plan.inputs),
		random(f, rng, plan.inputs, short),
		random(f, rng, plan.inputs, func(int) int { return 64 }),
		random(f, rng, plan.inputs, func(i int) int { return []int{9000, 3, 100}[min(i, 2)] }),
		degenerate.New(f, rng).Vector(plan.inputs),
		degenerate.New(f, rng).Vector(plan.inputs),
	} {
		requireSame(t, plan.exact(c), plan.Apply(c))
	}
}

func TestPlansAgreeWithTheField(t *testing.T) {
	fields := map[string]*numberfield.Field{"abelian(7)": parse(t, "abelian(7)"), "abelian(4,3)": parse(t, "abelian(4,3)")}
	for _, sample := range testkit.NumberFields {
		var err error
		fields[sample.Name], err = construct.New(sample.Polynomials, sample.Automorphisms)
		require.NoError(t, err)
	}
	for name, f := range fields {
		t.Run(name, func(t *testing.T) {
			rng, n := rand.New(rand.NewPCG(1, 2)), f.Group().Order()
			basis, others := NewPoints(f, f.Basis(), nil), NewPoints(f, degenerate.New(f, rng).Vector(n+1), nil)
			for _, points := range []*Points{basis, others} {
				checkPlan(t, points.Plan(rng.Perm(n)), rng)
				checkPlan(t, points.Plan(rng.Perm(n)[:(n+1)/2]), rng)
			}
			checkPlan(t, basis.Interpolation(f.DualBasis), rng)
		})
	}
}

func TestAPrimeInTheDualBasis(t *testing.T) {
	f, rng := parse(t, "Q(sqrt2,sqrt3)"), rand.New(rand.NewPCG(1, 2))
	first, err := f.Primes().Prime(t.Context(), 0)
	require.NoError(t, err)
	p, basis, dual := f.Rational(big.NewRat(int64(first.P), 1)), f.Basis(), f.DualBasis()
	basis[1] = f.Mul(basis[1], p)
	dual[1], err = algebra.Div(f, dual[1], p)
	require.NoError(t, err)
	points, poly := NewPoints(f, basis, nil), random(f, rng, 4, short)
	requireSame(t, poly, points.Interpolation(func() []element { return dual }).Apply(points.Plan([]int{0, 1, 2, 3}).Apply(poly)))
}

func TestNoPrimesToBeHad(t *testing.T) {
	f := parse(t, "Q(zeta5)")
	points := NewPoints(f, f.Basis(), func(context.Context, int) (*split.Prime, error) { return nil, split.ErrRare })
	requireSame(t, f.Basis(), points.Plan([]int{0}).Apply([]element{f.One()}))
}

func TestPrimesFollowTheTypicalInput(t *testing.T) {
	for _, c := range []struct {
		field         string
		longest, most int
	}{
		{"Q(sqrt2,sqrt3,sqrt5,sqrt7,sqrt11,sqrt13)", 16, 1},
		{"Q(sqrt2,sqrt3,sqrt5,sqrt7,sqrt11,sqrt13)", 5000, 1},
		{"Q(zeta61)", 16, 1},
		{"abelian(7,7)", 16, 3},
	} {
		f, drawn := parse(t, c.field), 0
		points := NewPoints(f, f.Basis(), func(ctx context.Context, i int) (*split.Prime, error) {
			drawn++
			return f.Primes().Prime(ctx, i)
		})
		message := random(f, rand.New(rand.NewPCG(1, 2)), 4, func(i int) int { return []int{c.longest, 16}[min(i, 1)] })
		points.Plan([]int{0, 1, 2, 3}).Apply(message)
		assert.LessOrEqual(t, drawn, c.most, c)
	}
}

func TestSetUpHeedsTheContext(t *testing.T) {
	f := parse(t, "Q(zeta5)")
	ctx, cancel := context.WithCancel(t.Context())
	points, release := NewPoints(f, f.Basis(), nil), make(chan struct{})
	plan := points.Interpolation(func() []element {
		cancel()
		<-release
		return f.DualBasis()
	})
	identity := rational.Join(numberfield.AppendVectors(nil, f.Basis()), f.Degree())
	_, err := points.NewEvaluator().Evaluate(ctx, points.NewBuffer(), plan, identity)
	require.ErrorIs(t, err, context.Canceled)

	close(release)
	requireSame(t, []element{f.One(), {}, {}, {}}, plan.Apply(f.Basis()))
}
