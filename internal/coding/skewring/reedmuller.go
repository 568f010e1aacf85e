package skewring

import "github.com/rankrm/rankrm/algebra"

// ReedMuller returns the monomials of a Reed–Muller code, which are the elements of G of degree at most
// order, and its minimum distance. That is the least ∏(nᵢ − uᵢ) over the exponents u of the monomials.
func ReedMuller(group *algebra.Group, order int) (monomials []int, distance int) {
	orders, distance := group.Type(), group.Order()
	for g := range group.Order() {
		if group.Degree(g) > order {
			continue
		}
		product := 1
		for i, u := range group.Exponents(g) {
			product *= orders[i] - u
		}
		monomials, distance = append(monomials, g), min(distance, product)
	}
	return monomials, distance
}
