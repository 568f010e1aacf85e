package skewring

import "github.com/rankrm/rankrm/algebra"

// Select returns the elements of G that pass a test, in increasing order.
func Select(group *algebra.Group, keep func(g int) bool) (monomials []int) {
	for g := range group.Order() {
		if keep(g) {
			monomials = append(monomials, g)
		}
	}
	return monomials
}

// ReedMuller returns the monomials of a Reed–Muller code: the elements of G of degree at most order.
func ReedMuller(group *algebra.Group, order int) []int {
	return Select(group, func(g int) bool { return group.Degree(g) <= order })
}

// Hyperbolic returns the most monomials whose [Distance] is at least the given one.
func Hyperbolic(group *algebra.Group, distance int) []int {
	return Select(group, func(g int) bool { return multiples(group, g) >= distance })
}

// Complement returns the elements of G that are not among some monomials.
func Complement(group *algebra.Group, monomials []int) []int {
	present := make([]bool, group.Order())
	for _, g := range monomials {
		present[g] = true
	}
	return Select(group, func(g int) bool { return !present[g] })
}

// Reflect returns θ^(n−1−u) for each monomial θᵘ, in increasing order if the monomials are.
func Reflect(group *algebra.Group, monomials []int) []int {
	reflected := make([]int, len(monomials))
	for i, g := range monomials {
		reflected[len(monomials)-1-i] = group.Order() - 1 - g
	}
	return reflected
}

// Distance returns the least ∏(nᵢ − uᵢ) over the exponents u of some monomials. No θ-polynomial on them but zero
// has a lower rank, and if they are closed under division then one has that rank.
func Distance(group *algebra.Group, monomials []int) int {
	distance := group.Order()
	for _, g := range monomials {
		distance = min(distance, multiples(group, g))
	}
	return distance
}

// multiples counts the monomials that g divides.
func multiples(group *algebra.Group, g int) int {
	orders, product := group.Type(), 1
	for i, u := range group.Exponents(g) {
		product *= orders[i] - u
	}
	return product
}
