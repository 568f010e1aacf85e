package lanes_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/algebra/fieldtest"
	"github.com/rankrm/rankrm/internal/arith/modvec"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/arith/simd"
	"github.com/rankrm/rankrm/internal/inner"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/lanes"
	"github.com/rankrm/rankrm/internal/pipeline"
	"github.com/rankrm/rankrm/internal/testkit/numbers"
	"github.com/rankrm/rankrm/numfield"
)

type reduction struct {
	*lanes.Ring
	field *numfield.Field
	level simd.Level
	p     uint64
}

// grid returns the coordinates of v modulo p.
func (r reduction) grid(v []numfield.Element) *modvec.Grid {
	var rows []rational.Vector
	for _, x := range v {
		rows = append(rows, numberfield.Element(x).Vector())
	}
	var input modvec.Fractions
	input.Set(r.level, r.field.Degree(), rows)
	input.Use([]uint64{r.p})
	g := &modvec.Grid{Level: r.level}
	input.Load(g, 0)
	return g
}

func (r reduction) in(v ...numfield.Element) []lanes.Element {
	images := make([]lanes.Element, len(v))
	r.In(images, r.grid(v))
	return images
}

func (r reduction) requireImage(t *testing.T, want []numfield.Element, got []lanes.Element) {
	g := &modvec.Grid{Level: r.level}
	r.Out(g, got)
	require.Equal(t, r.grid(want).AppendTo(nil), g.AppendTo(nil))
}

func everyReduction(t *testing.T, test func(t *testing.T, r reduction)) {
	kummer, err := numfield.New([]string{"w^2+w+1", "a^3-2", "b^2-3"}, []map[string]string{{"a": "w*a"}, {"b": "-b"}})
	require.NoError(t, err)
	fields := map[string]*numfield.Field{"kummer": kummer}
	for _, name := range []string{"Q(sqrt2)", "Q(sqrt2,sqrt3,sqrt5,sqrt7,sqrt-1)", "abelian(3,2,5)", "Q(zeta40)", "Q(zeta19)", "Q(zeta61)"} {
		fields[name], err = numfield.Parse(name)
		require.NoError(t, err)
	}
	for name, field := range fields {
		behind, _ := inner.Field[*numberfield.Field](field)
		prime, err := behind.Primes().Prime(t.Context(), 0)
		require.NoError(t, err)
		layout := lanes.NewLayout(field.Group(), field.Degree())
		for _, level := range simd.Available() {
			ring := lanes.NewRing(level, layout)
			ring.Use(layout.Embed(prime.P, prime.Roots, prime.Action))
			t.Run(name+"/"+level.String(), func(t *testing.T) { test(t, reduction{ring, field, level, prime.P}) })
		}
	}
}

func TestConformance(t *testing.T) {
	everyReduction(t, func(t *testing.T, r reduction) {
		fieldtest.Field(t, r.Ring, func(rng *rand.Rand) lanes.Element {
			return r.Apply(rng.IntN(r.Group().Order()), r.in(r.field.Random(rng, 50))[0])
		}, 0, 1, 2, 5, 17)
		if r.field.Degree() <= 16 {
			fieldtest.Agree(t, r.Ring, r.field, func(x numfield.Element) lanes.Element { return r.in(x)[0] })
		}
	})
}

func TestReductionRespectsTheField(t *testing.T) {
	everyReduction(t, func(t *testing.T, r reduction) {
		f, rng, n := r.field, rand.New(rand.NewPCG(1, 1)), r.Group().Order()
		a, b := f.Random(rng, 60), f.Random(rng, 60)
		images := r.in(a, b)
		for g := range n {
			r.requireImage(t, []numfield.Element{f.Mul(a, f.Apply(g, b))}, []lanes.Element{r.Mul(images[0], r.Apply(g, images[1]))})
		}

		values := make([]numfield.Element, n)
		values[0], values[n-1] = a, b
		poly := algebra.Interpolate(f, f.DualBasis(), values)
		require.Equal(t, []int{2, 1, 2, 1}, []int{
			r.Rank(r.in(values...), n), r.Rank(r.in(values...), 0), r.PolyRank(r.in(poly...), n), r.PolyRank(r.in(poly...), 0),
		})
		if f.Degree() == n {
			got, g := make([]lanes.Element, n), r.grid(values)
			r.Interpolate(got, g)
			r.requireImage(t, poly, got)
			r.Out(g, got)
			g.Evaluate(r.Embedding().V, r.Diagonals(slices.Collect(pipeline.Indices(n))))
			require.Equal(t, r.grid(values).AppendTo(nil), g.AppendTo(nil))
		}
	})
}

func TestRootsOfUnityNeedNoDenseMatrix(t *testing.T) {
	f := numbers.Parse(t, "Q(zeta257)")
	for i := range 8 {
		prime, err := f.Primes().Prime(t.Context(), i)
		require.NoError(t, err)
		require.Less(t, lanes.NewLayout(f.Group(), f.Degree()).Embed(prime.P, prime.Roots, prime.Action).Words(), 20*f.Degree())
	}
}
