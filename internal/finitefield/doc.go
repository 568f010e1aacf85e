// Package finitefield is the arithmetic behind package finite.
//
// [Standard] and [New] build a [Field], F_p[x]/(f) with a base field K and its Galois group. Its
// elements all have the one type [Element], which is convenient but costs a conversion in every call.
// For a long computation, take [Field.Fastest], an [Extension] on the field's back end: convert the input
// once with [Extension.Import], compute, and convert the result with [Extension.Export].
//
// A back end is one representation of the elements, with its own Go type:
//
//   - byte and [W]uint64: characteristic 2, with a bit for each coefficient (package gf2)
//   - uint64: prime fields
//   - uint16: other fields of at most 2¹⁶ elements, by Zech's logarithms
//   - string: larger fields of odd characteristic, by Kronecker's substitution, and any field on
//     FLINT's fq_nmod
//
// The last is [Field.Reference], against which the others are tested.
package finitefield
