package algebra_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/algebra/fieldtest"
	"github.com/rankrm/rankrm/finite"
	_ "github.com/rankrm/rankrm/internal/testkit"
	"github.com/rankrm/rankrm/numfield"
)

type number = numfield.Element

func field(t require.TestingT, name string) *numfield.Field {
	f, err := numfield.Parse(name)
	require.NoError(t, err)
	return f
}

func elements(t require.TestingT, f *numfield.Field, texts string) (v []number) {
	for text := range strings.FieldsSeq(texts) {
		x, err := f.ParseElement(text)
		require.NoError(t, err)
		v = append(v, x)
	}
	return v
}

func random(f *numfield.Field, rng *rand.Rand, n int) []number {
	v := make([]number, n)
	for i := range v {
		v[i] = f.Random(rng, 4)
	}
	return v
}

func requireSame(t require.TestingT, want, got []number) {
	require.Equal(t, fmt.Sprint(want), fmt.Sprint(got))
}

func TestGroup(t *testing.T) {
	g, err := algebra.NewGroup(2, 3, 4)
	require.NoError(t, err)
	assert.Equal(t, []int{24, 1, 2, 6}, []int{g.Order(), g.Generator(0), g.Generator(1), g.Generator(2)})
	assert.Equal(t, []int{1, 2, 3}, g.Exponents(23))
	assert.Equal(t, []string{"1", "θ₂^2", "θ₁·θ₂^2·θ₃^3"}, []string{g.Monomial(0), g.Monomial(4), g.Monomial(23)})
	for x := range 24 {
		a := g.Exponents(x)
		require.Equal(t, a[0]+a[1]+a[2], g.Degree(x))
		for y := range 24 {
			b := g.Exponents(y)
			require.Equal(t, []int{(a[0] + b[0]) % 2, (a[1] + b[1]) % 3, (a[2] + b[2]) % 4}, g.Exponents(g.Add(x, y)))
			require.Equal(t, x, g.Sub(g.Add(x, y), y))
		}
	}
	_, err = algebra.NewGroup(2, 0)
	require.EqualError(t, err, "generator 2 has order 0, which is not positive")
	_, err = algebra.NewGroup(64, 1<<62)
	require.EqualError(t, err, "the order of the group is past the limit of 1024")
}

// The paper's Dickson matrix of type (3,3). Each entry is the index of a coefficient; column j applies gⱼ.
func TestPaperDicksonMatrix(t *testing.T) {
	rows := []string{"021687354", "102768435", "210876543", "354021687", "435102768", "543210876", "687354021", "768435102", "876543210"}
	f := field(t, "abelian(3,3)")
	p := algebra.Poly[number](random(f, rand.New(rand.NewPCG(1, 1)), 9))
	d := p.Dickson(f)
	for i, row := range rows {
		for j, digit := range row {
			assert.True(t, algebra.Equal(f, f.Apply(j, p[digit-'0']), d.At(i, j)), "(%d, %d)", i, j)
		}
	}
}

func TestTraceAndNorm(t *testing.T) {
	f := field(t, "Q(sqrt2,sqrt3)")
	x := elements(t, f, "1+a+b")[0]
	requireSame(t, elements(t, f, "4 -8"), []number{algebra.Trace(f, x), algebra.Norm(f, x)})
}

func TestSkewGroupAlgebra(t *testing.T) {
	fields := []*numfield.Field{field(t, "Q(sqrt2,sqrt-3)"), field(t, "abelian(2,3)"), field(t, "Q(zeta5)")}
	rapid.Check(t, func(t *rapid.T) {
		f := rapid.SampledFrom(fields).Draw(t, "field")
		rng, n := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)), f.Group().Order()
		// q has low rank: it is zero on the last basis elements.
		values := random(f, rng, n)
		clear(values[rapid.IntRange(0, n).Draw(t, "rank"):])
		p, q := algebra.Poly[number](random(f, rng, n)), algebra.Interpolate(f, f.DualBasis(), values)
		requireSame(t, values, q.Evaluate(f, f.Basis()...))
		requireSame(t, p.Evaluate(f, values...), p.Compose(f, q).Evaluate(f, f.Basis()...))
		requireSame(t, algebra.Product(f, q.Dickson(f), p.Dickson(f)).Data, p.Compose(f, q).Dickson(f).Data)
		requireSame(t, values, algebra.Collapse(f, algebra.Expand(f, values)))
		for _, m := range []algebra.Matrix[number]{q.Dickson(f), algebra.Moore(f, values), algebra.Expand(f, values)} {
			echelon, err := algebra.Eliminate(f, m)
			require.NoError(t, err)
			require.Equal(t, q.Rank(f), echelon.Rank())
			kernel := echelon.Kernel()
			require.Equal(t, n-echelon.Rank(), kernel.Rows)
			requireSame(t, make([]number, n*kernel.Rows), algebra.Product(f, m, kernel.Transpose()).Data)
		}
	})
}

func TestDegree(t *testing.T) {
	f := field(t, "abelian(2,3)")
	for texts, want := range map[string]int{"0 0 0 0 0 0": -1, "a 0 0 0 0 0": 0, "1 1 1 0 0 0": 1, "0 0 0 1 1 0": 2, "0 0 0 0 0 b": 3} {
		assert.Equal(t, want, algebra.Poly[number](elements(t, f, texts)).Degree(f), texts)
	}
}

func TestSolve(t *testing.T) {
	f := field(t, "Q(sqrt2)")
	square := func(texts string) algebra.Matrix[number] {
		return algebra.Matrix[number]{Rows: 2, Cols: 2, Stride: 2, Data: elements(t, f, texts)}
	}
	x, err := algebra.Solve(f, square("0 a 1 1"), elements(t, f, "2 1"))
	require.NoError(t, err)
	requireSame(t, elements(t, f, "1-a a"), x)
	_, err = algebra.Solve(f, square("1 a a 2"), elements(t, f, "2 1"))
	require.ErrorIs(t, err, algebra.ErrNotInvertible)
}

// scalarsOnly hides everything else that a field offers.
type scalarsOnly struct{ algebra.Scalars[number] }

func TestExtend(t *testing.T) {
	f := field(t, "Q(sqrt2,sqrt3)")
	own, err := algebra.Extend[number](scalarsOnly{f}, elements(t, f, "1+a a b-1 a*b"), f.RandomScalar)
	require.NoError(t, err)
	fieldtest.Extension(t, own, 0, 1, 3)

	_, err = algebra.Extend[number](scalarsOnly{f}, elements(t, f, "1+a a 1 a*b"), f.RandomScalar)
	require.ErrorContains(t, err, "the basis is dependent")
	_, err = algebra.Extend[number](scalarsOnly{f}, elements(t, f, "1 a"), f.RandomScalar)
	require.EqualError(t, err, "the basis has 2 elements, the group has 4")
}

func TestWrongLengthsPanic(t *testing.T) {
	f := field(t, "Q(sqrt2,sqrt3)")
	short, full := algebra.Poly[number](elements(t, f, "1 a")), algebra.Poly[number](f.Basis())
	gf16, err := finite.GF(2, 4)
	require.NoError(t, err)
	for name, misuse := range map[string]func(){
		"compose":     func() { short.Compose(f, full) },
		"dickson":     func() { short.Dickson(f) },
		"insert":      func() { _, _ = algebra.NewEchelon(f, 2).Insert(full) },
		"plain dot":   func() { algebra.Loops[number]{Scalars: f}.Dot(short, full) },
		"finite dot":  func() { gf16.Dot(gf16.Basis()[:1], gf16.Basis()) },
		"finite loop": func() { gf16.Scale(gf16.Basis(), gf16.One(), gf16.Basis()[:1]) },
		"group":       func() { f.Group().Add(0, 4) },
		"other field": func() { f.Rank(field(t, "Q(sqrt5)").Basis()) },
	} {
		assert.Panics(t, misuse, name)
	}
}

func TestPowAndDiv(t *testing.T) {
	f, err := numfield.Multiquadratic(2)
	require.NoError(t, err)
	unit, err := f.ParseElement("1+a")
	require.NoError(t, err)
	for n, want := range map[int]string{0: "1", 1: "1 + a", 5: "41 + 29*a", -1: "-1 + a", -4: "17 - 12*a"} {
		power, err := algebra.Pow(f, unit, n)
		require.NoError(t, err)
		require.Equal(t, want, power.String())
	}
	power, err := algebra.Pow(f, f.FromInt64(-1), math.MinInt)
	require.NoError(t, err)
	require.Equal(t, "1", power.String())
	quotient, err := algebra.Div(f, f.FromInt64(3), unit)
	require.NoError(t, err)
	require.Equal(t, "-3 + 3*a", quotient.String())

	_, err = algebra.Pow(f, numfield.Element{}, -1)
	require.ErrorIs(t, err, algebra.ErrNotInvertible)
	_, err = algebra.Div(f, unit, numfield.Element{})
	require.ErrorIs(t, err, algebra.ErrNotInvertible)
}
