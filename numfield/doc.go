// Package numfield provides number fields L with an Abelian group G of automorphisms, for the codes of
// package codes. The fixed field K of G may be Q or larger.
//
// Make a field by its name with [Parse], or from polynomials with [Galois] or [New]. It makes its elements,
// as with [Field.ParseElement] or [Field.FromInt64Matrix], and does their arithmetic. Powers, quotients,
// negatives, traces and norms are functions of package algebra, such as [algebra.Pow].
//
// # Conventions
//
// A field is Q[x₁, …]/(f₁(x₁), …), and is proved to be a field when it is built. An element is held as
// its rational coordinates in the product basis. That is the monomials, with the exponent of x₁
// changing fastest: for Q(√2, √3), it is 1, √2, √3, √6.
//
// Fields and elements are immutable and safe for concurrent use, and nothing needs to be freed.
// Numbers are copied on their way in and out. Giving a field an element that another Field value made
// is a programmer's mistake and panics; [Field.Contains] tells beforehand.
package numfield
