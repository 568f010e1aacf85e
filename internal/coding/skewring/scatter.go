package skewring

import "github.com/rankrm/rankrm/algebra"

// Scatter makes poly the θ-polynomial with the given monomials and coefficients, and returns it.
func Scatter[E any](poly []E, monomials []int, coefficients []E) algebra.Poly[E] {
	clear(poly)
	for i, g := range monomials {
		poly[g] = coefficients[i]
	}
	return poly
}
