package modvec

// #include "dispatch.h"
import "C"

import (
	"math/bits"
	"slices"
)

// SquareRoots describes θ-polynomials over Q(√d₁, …, √dₘ), so that their values can be found in plain
// integers, with no prime. Bit b of a monomial's number says whether it has √d_b. It is immutable.
type SquareRoots struct {
	weights []int64 // the product of monomials i and j is weights[i&j] times monomial i^j
	negated []int64 // for each coefficient, the square roots that its automorphism negates
}

// NewSquareRoots takes the square of each monomial, modulo 2⁶⁴, and for each coefficient the bits of the
// square roots that its automorphism negates.
func NewSquareRoots(squares, negated []int64) *SquareRoots {
	n := int64(len(squares))
	if bits.OnesCount64(uint64(n)) != 1 || slices.ContainsFunc(negated, func(mask int64) bool { return mask < 0 || mask >= n }) {
		panic("modvec: the automorphisms do not fit the square roots")
	}
	return &SquareRoots{weights: squares, negated: negated}
}

// Evaluate sets the rows of w to the values of a θ-polynomial at the monomials, or to those of y less
// the values if y is not nil. It works modulo 2⁶⁴, so it is exact if the values have at most [MaxWordBits].
func (w *Words) Evaluate(s *SquareRoots, coefficients, y *Words) {
	n, minuend := len(s.weights), []int64(nil)
	if y != nil {
		minuend = y.Entries[:n*n]
	}
	w.cols = n
	fit(&w.Entries, n*n)
	fit(&w.scratch, n*n)
	w.bits = bits.Len64(uint64(C.rm_root_values(C.int(w.Level), C.int64_t(n), signed(s.weights), C.int64_t(len(s.negated)), signed(s.negated),
		signed(coefficients.Entries[:len(s.negated)*n]), signed(minuend), signed(w.Entries), words(w.scratch))))
}
