package codes

import "github.com/rankrm/rankrm/algebra"

// The functions here build vectors Σ aₛ·rₛ, from elements aₛ of L and rows rₛ over K. That is where drawing an
// error spends its time, and our own fields have a fast path for it.

// withRandomRows takes, for each s < count, aₛ from factor and then a row of random scalars.
func (d drawer[E]) withRandomRows(count int, factor func(s int) E) []E {
	if d.code.fast.RandomCombinations != nil {
		return d.code.fast.RandomCombinations(d.rng, d.Bits, d.code.Length(), count, factor)
	}
	sum := make([]E, d.code.Length())
	for s := range count {
		a := factor(s)
		d.code.field.AddScaled(sum, a, draw(len(sum), d.scalar))
	}
	return sum
}

// traceCombinations takes for rₛ the traces to K of b[s] times each point.
func (c *Code[E]) traceCombinations(a, b, points []E) []E {
	if c.fast.TraceCombinations != nil {
		return c.fast.TraceCombinations(a, b, points)
	}
	sum, traces := make([]E, len(points)), make([]E, len(points))
	for s := range a {
		c.field.Scale(traces, b[s], points)
		for j, x := range traces {
			traces[j] = algebra.Trace(c.field, x)
		}
		c.field.AddScaled(sum, a[s], traces)
	}
	return sum
}

// rankAtLeast reports whether v has at least the given rank over K.
func (d drawer[E]) rankAtLeast(v []E, rank int) bool {
	if d.code.fast.RankAtLeast != nil {
		return d.code.fast.RankAtLeast(v, rank)
	}
	return d.code.field.Rank(v) >= rank
}
