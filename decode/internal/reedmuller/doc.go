// Package reedmuller decodes rank-metric Reed–Muller codes, as in Section 5 and Appendix A of Couvreur
// and Pratihar's paper. It is written against [algebra.Field], and knows nothing of the arithmetic.
//
// A word is Y = C + E, a codeword plus an error, as θ-polynomials. The coefficients of E outside the
// code's monomials are Y's. The Dickson matrix D of E has the rank of E (Proposition 2.13), so decoding
// is finding the other coefficients such that D has rank at most t.
//
// Start with [voter], the paper's majority vote. It is the one complete decoder. The others are ours:
// [corner] is a shortcut for typical errors, and [locator] finds typical errors past the radius.
package reedmuller
