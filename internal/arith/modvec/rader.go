package modvec

import "slices"

// AddRootsOfUnity adds an axis whose factor is the Vandermonde matrix of all the n primitive roots of unity of a
// prime order q = n + 1, in the given order. a ≥ 2 must divide n and p − 1. It takes 2a + n/a products for an
// entry, where [Basis.AddMatrix] takes n.
//
// This is Rader's method. In the basis ζ, …, ζⁿ, with exponents and roots both numbered by the powers of a
// generator γ modulo q, the matrix has the entries w[h + m], where w[k] = ω^(γᵏ). Its inverse has (1/w[h + m] − 1)/q.
// So each is a cyclic convolution, which grid.h does with a Fourier transform of length a.
func (v *Basis) AddRootsOfUnity(roots []uint64, a int) {
	p, n := Modulus(v.head().p), len(roots)
	if a < 2 || n%a != 0 || uint64(p-1)%uint64(a) != 0 {
		panic("modvec: the prime has no such Fourier transform")
	}
	q, b := Modulus(n+1), n/a
	gamma, overQ := q.PrimitiveRoot(), p.Inv(uint64(q)%uint64(p))
	w, dual := make([]uint64, n), make([]uint64, n)
	coordinates, lanes := make([]uint64, n), make([]uint64, n)
	for k, exponent, root := 0, uint64(1), roots[0]; k < n; k, exponent, root = k+1, q.Mul(exponent, gamma), p.Pow(root, gamma) {
		// The coordinate of ζⁿ takes the place of that of 1.
		w[k], coordinates[k], lanes[k] = root, exponent%uint64(n), uint64(slices.Index(roots, root))
	}
	for k := range dual {
		dual[k] = p.Mul(p.Sub(w[(k+n/2)%n], 1), overQ) // γ^(n/2) = −1
	}

	// The inputs go backwards, to make the sum over h + m a convolution. So do the blocks of the outputs, which
	// makes the last transform the inverse one.
	var places []uint64
	for _, side := range [][2][]uint64{{coordinates, lanes}, {lanes, coordinates}} {
		for at := range n {
			places = append(places, side[0][(n-at%a*b-at/a)%n])
		}
		for at := range n {
			places = append(places, side[1][(a-at/b)%a*b+at%b])
		}
	}
	powers := rootPowers(p, a)
	v.addAxis(n, a, append(slices.Clone(places), convolution(p, w, powers)...), append(places, convolution(p, dual, powers)...))
	v.spare = max(v.spare, 2*n*Batch+pad(a*a+2*n))
}

// rootPowers returns the powers of a root of unity ρ of order a.
func rootPowers(p Modulus, a int) []uint64 {
	for base := uint64(2); ; base++ {
		rho, powers := p.Pow(base, uint64(p-1)/uint64(a)), []uint64{1}
		for x := rho; x != 1; x = p.Mul(x, rho) {
			powers = append(powers, x)
		}
		if len(powers) == a {
			return powers
		}
	}
}

// convolution returns the tables to multiply by Σ w[k]·zᵏ modulo zⁿ − 1: the matrix of the Fourier transform,
// and for each f the 2b − 1 diagonals of the product modulo zᵇ − ρ^f, divided by a.
func convolution(p Modulus, w, powers []uint64) (tables []uint64) {
	a := len(powers)
	b, overA := len(w)/a, p.Inv(uint64(a))
	for at := range a * a {
		tables = append(tables, powers[at/a*(at%a)%a])
	}
	for f := range a {
		folded := make([]uint64, b)
		for k, x := range w {
			folded[k%b] = p.MulAdd(x, p.Mul(powers[k/b*f%a], overA), folded[k%b])
		}
		for _, x := range folded[1:] {
			tables = append(tables, p.Mul(x, powers[f]))
		}
		tables = append(tables, folded...)
	}
	return tables
}
