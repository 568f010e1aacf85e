package codes

import (
	"math/rand/v2"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/inner"
	"github.com/rankrm/rankrm/internal/numberfield"
)

// lowRankSums builds vectors Σ aₛ·rₛ, from elements aₛ of L and rows rₛ over K. That is where drawing an
// error spends its time, and a number field does it with one product of integer matrices.
type lowRankSums[E any] struct {
	field  algebra.Extension[E]
	number *numberfield.Field // nil for any other field
}

func newLowRankSums[E any](field algebra.Extension[E]) lowRankSums[E] {
	number, _ := inner.Field[*numberfield.Field](field)
	return lowRankSums[E]{field, number}
}

// withRandomRows takes, for each s < count, aₛ from factor and then a row of n random scalars.
func (l lowRankSums[E]) withRandomRows(rng *rand.Rand, bits, n, count int, factor func(s int) E) []E {
	if l.number != nil {
		converted := func(s int) numberfield.Element { return inner.Slice[numberfield.Element]([]E{factor(s)})[0] }
		return inner.Slice[E](l.number.RandomCombinations(rng, bits, n, count, converted))
	}
	sum := make([]E, n)
	for s := range count {
		a := factor(s)
		l.field.AddScaled(sum, a, draw(n, func() E { return l.field.RandomScalar(rng, bits) }))
	}
	return sum
}

// withTraces takes for rₛ the traces to K of b[s] times each point.
func (l lowRankSums[E]) withTraces(a, b, points []E) []E {
	if l.number != nil && l.number.Degree() == l.number.Group().Order() {
		in := inner.Slice[numberfield.Element, E]
		return inner.Slice[E](l.number.TraceCombinations(in(a), in(b), in(points)))
	}
	sum, traces := make([]E, len(points)), make([]E, len(points))
	for s := range a {
		l.field.Scale(traces, b[s], points)
		for j, x := range traces {
			traces[j] = algebra.Trace(l.field, x)
		}
		l.field.AddScaled(sum, a[s], traces)
	}
	return sum
}

// rankAtLeast reports whether v has at least the given rank over K.
func (l lowRankSums[E]) rankAtLeast(v []E, rank int) bool {
	if l.number != nil {
		return l.number.RankAtLeast(inner.Slice[numberfield.Element](v), rank)
	}
	return l.field.Rank(v) >= rank
}
