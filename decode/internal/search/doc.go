// Package search decodes past the radius over a number field, where Q lies in R and making Y − C nearly of low rank
// is a smooth problem. Floating point only proposes a message. It is returned once its distance is proved, or, on
// request, once the noise in the word leaves none of its coordinates in doubt.
//
// The code enters only as a vector space over L, through its generator matrix and its encoder. In reading order:
//
//   - [embedding] takes L into R and C, where multiplication is diagonal.
//   - [view] turns a vector over L into a real matrix, without its erasures.
//   - [space] is the code as a space of such matrices, with weighted least squares in it.
//   - [anchor] subtracts exact codewords, until what is left of the word fits doubles.
//   - [descent] is the iteration: reweighted least squares.
//   - [attempt] rounds its iterates, and has them proved; noise.go judges those that cannot be.
//
// docs/search.md explains the method.
package search
