package fieldtest

import (
	"slices"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
)

// polynomials checks windows of some products against their definition. Factors may start and end with zeros.
func (s suite[E]) polynomials(m algebra.PolynomialMultiplier[E]) {
	f := s.f
	require.GreaterOrEqual(s.t, m.LongPolynomial(), 0)
	padded := slices.Concat(make([]E, 1), s.vector(2), make([]E, 2))
	for _, factors := range [][2][]E{{s.vector(1), s.vector(1)}, {s.vector(2), s.vector(7)}, {padded, padded}, {padded, make([]E, 3)}} {
		a, b := factors[0], factors[1]
		want := make([]E, len(a)+len(b)-1)
		for i, x := range a {
			f.AddScaled(want[i:i+len(b)], x, b)
		}
		for _, first := range []int{0, len(want) / 3} {
			got := slices.Repeat([]E{f.One()}, len(want)-2*first)
			m.MulPolynomials(got, a, b, first)
			for i, x := range got {
				s.equal(want[first+i], x, "MulPolynomials")
			}
		}
	}
}
