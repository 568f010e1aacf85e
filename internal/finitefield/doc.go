// Package finitefield is the arithmetic behind package finite.
//
// A field is F_p[x]/(f) on one of several back ends, each with its own compact type of element:
//
//   - byte and [W]uint64: characteristic 2 up to degree 256, in package gf2
//   - uint64: prime fields, in prime.go
//   - uint16: other fields of at most 2¹⁶ elements, in zech.go
//   - string: any field, on FLINT's fq_nmod, in reference.go
//
// An [Extension] adds the base field K and its group to a back end; decoders run on that. A [Field]
// is the fastest Extension behind the one type [Element], for everything else.
package finitefield
