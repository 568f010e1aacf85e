// Package coding is the linear algebra that codes and decoders share. It is written against
// [algebra.Field], so it runs as well on a user's field as on the stand-ins that the engines compute in.
//
//   - To encode or check a Reed–Solomon code, make its maps with [NewReedSolomon]. [Vandermonde] is the
//     matrix of powers under them.
//   - [GabidulinDual] gives the vector whose conjugates check a Gabidulin code, and [Newton] the polynomial
//     that has given values, for either family.
//   - [Erasures] removes erased rows and columns from a word, and [LeastCover] chooses them for a matrix
//     with missing cells.
//
// Nothing here validates its input: package codes has done that.
package coding
