// Package finite provides finite fields, of any characteristic below 2⁶⁴, for the codes of package codes.
//
// Make a field with [GF], [Parse] or [New]. It makes its elements, as with [Field.ParseElement] or
// [Field.FromPackedUint64], and does their arithmetic. Powers, quotients, negatives, traces and norms are
// functions of package algebra, such as [algebra.Pow].
//
// # Conventions
//
// A field has variables, each the root of a monic polynomial over F_p. The coordinates of an element
// are taken in the product basis: the monomials, with the first variable's exponent changing fastest.
// Its packed form is the integer whose digits in base p are those coordinates, lowest first. For one
// variable, both agree with SageMath's.
//
// The group is given by its generators, and the base field K is what they fix.
//
// Nothing here runs in constant time. It is for research and data recovery, not for secret keys.
package finite
