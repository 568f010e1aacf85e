// Package reedmuller decodes rank-metric Reed–Muller codes, as in Section 5 and Appendix A of Couvreur
// and Pratihar's paper, and the codes on any other set of monomials. It is written against [algebra.Field],
// and knows nothing of the arithmetic.
//
// A word is Y = C + E, a codeword plus an error, as θ-polynomials. The coefficients of E outside the
// code's monomials are Y's. The Dickson matrix D of E has the rank of E (Proposition 2.13), so decoding
// is finding the other coefficients such that D has rank at most t.
//
// Start with [elimination], the paper's majority vote. Then [locatorVote] finds the same pivots and casts the same
// votes with far fewer operations. Both correct every error within the radius. [beyond] finds typical errors past it.
package reedmuller
