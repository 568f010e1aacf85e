// Package finite builds finite fields, of any characteristic below 2⁶⁴, as extensions that carry the
// codes of package codes.
//
// # Conventions
//
// A field has variables, each the root of a monic polynomial over F_p. The coordinates of an element
// are taken in the product basis: the monomials, ordered as in package numfield. Its packed
// form is the integer whose digits in base p are those coordinates, lowest first. For one variable,
// both agree with SageMath's.
//
// The group is given by its generators, and the base field K is what they fix.
//
// Nothing here runs in constant time. It is for research and data recovery, not for secret keys.
package finite
