// Package algebra says what a field must offer to carry a rank-metric code, and builds on that the
// objects of the paper: the Abelian group G, the skew group algebra L[G], Dickson and Moore matrices,
// and elimination. It is pure Go.
//
// # Conventions
//
// L/K is a Galois extension of degree N whose group G has generators θ₁, …, θₘ. An element of G is
// its index in the paper's order; see [Group].
//
// Elements of L are values of some type E. They are never changed, so they may be copied and shared
// freely, and the zero value of E is 0.
//
// An endomorphism of L over K has three forms: a θ-polynomial (N coefficients, indexed by G), a
// vector (its values on the basis of L) and a matrix over K (the coordinates of those values).
//
// Operands of the wrong length, or from another field, are a programmer's mistake and panic. Packages
// codes and decode check the data that they are given first, and return errors.
package algebra
