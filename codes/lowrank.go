package codes

import "github.com/rankrm/rankrm/algebra"

// The functions here build vectors Σ aₛ·rₛ, from elements aₛ of L and rows rₛ over K. That is where drawing an
// error spends its time, and a number field does it with one product of integer matrices.

// withRandomRows takes, for each s < count, aₛ from factor and then a row of random scalars.
func (d drawer[E]) withRandomRows(count int, factor func(s int) E) []E {
	if d.fast.RandomCombinations != nil {
		return d.fast.RandomCombinations(d.rng, d.Bits, d.Length(), count, factor)
	}
	sum := make([]E, d.Length())
	for s := range count {
		a := factor(s)
		d.field.AddScaled(sum, a, draw(len(sum), d.scalar))
	}
	return sum
}

// withTraces takes for rₛ the traces to K of b[s] times each point.
func (d drawer[E]) withTraces(a, b []E) []E {
	if d.fast.TraceCombinations != nil {
		return d.fast.TraceCombinations(a, b, d.points)
	}
	sum, traces := make([]E, d.Length()), make([]E, d.Length())
	for s := range a {
		d.field.Scale(traces, b[s], d.points)
		for j, x := range traces {
			traces[j] = algebra.Trace(d.field, x)
		}
		d.field.AddScaled(sum, a[s], traces)
	}
	return sum
}

// rankAtLeast reports whether v has at least the given rank over K.
func (d drawer[E]) rankAtLeast(v []E, rank int) bool {
	if d.fast.RankAtLeast != nil {
		return d.fast.RankAtLeast(v, rank)
	}
	return d.field.Rank(v) >= rank
}
