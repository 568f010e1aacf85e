package modvec

// #include "dispatch.h"
import "C"

import (
	"math/bits"
	"slices"
)

// Roots describes the θ-polynomials over a field whose group only permutes some roots, so that their values at
// the monomials can be found in plain integers, with no prime. It is immutable.
type Roots struct {
	degree int
	// Over Q(√d₁, …), bit b of a monomial's number says whether it has √d_b, and the product of monomials i and j is
	// weights[i&j] times monomial i^j. Over Q(ζ) it is nil.
	weights []int64
	// For each coefficient, the square roots that its automorphism negates, or the power to which it raises ζ.
	action []int64
}

// NewSquareRoots takes the square of each monomial, modulo 2⁶⁴, and for each coefficient the bits of the
// square roots that its automorphism negates.
func NewSquareRoots(squares, negated []int64) *Roots {
	n := int64(len(squares))
	if bits.OnesCount64(uint64(n)) != 1 || slices.ContainsFunc(negated, func(mask int64) bool { return mask < 0 || mask >= n }) {
		panic("modvec: the automorphisms do not fit the square roots")
	}
	return &Roots{len(squares), squares, negated}
}

// NewRootsOfUnity takes the degree of Q(ζ), for ζ of prime order, and for each coefficient the power to which its
// automorphism raises ζ.
func NewRootsOfUnity(degree int, exponents []int64) *Roots {
	if slices.ContainsFunc(exponents, func(e int64) bool { return e < 1 || e > int64(degree) }) {
		panic("modvec: the automorphisms do not fit the root of unity")
	}
	return &Roots{degree: degree, action: exponents}
}

// Evaluate sets the rows of w to the values of a θ-polynomial at the monomials, or to those of y less
// the values if y is not nil. It works modulo 2⁶⁴, so it is exact if the values have at most [MaxWordBits].
func (w *Words) Evaluate(r *Roots, coefficients, y *Words) {
	n, count, minuend := r.degree, len(r.action), []int64(nil)
	if y != nil {
		minuend = y.Entries[:n*n]
	}
	w.cols = n
	fit(&w.Entries, n*n)
	inputs := signed(coefficients.Entries[:count*n])
	var magnitude C.uint64_t
	if r.weights != nil {
		fit(&w.scratch, n*n)
		magnitude = C.rm_root_values(C.int(w.Level), C.int64_t(n), signed(r.weights), C.int64_t(count), signed(r.action),
			inputs, signed(minuend), signed(w.Entries), words(w.scratch))
	} else {
		fit(&w.scratch, (count+1)*(2*(n+1)+C.PANEL))
		magnitude = C.rm_unity_values(C.int(w.Level), C.int64_t(n), C.int64_t(count), signed(r.action), inputs, signed(minuend), signed(w.Entries), words(w.scratch))
	}
	w.bits = bits.Len64(uint64(magnitude))
}
