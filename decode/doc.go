// Package decode corrects errors in the codes of package codes. A result is always a codeword whose
// distance from the word has been proved; a word that is too far gets a [*TooFarError].
//
// # Reading the code
//
// A solver is one algorithm, written once against [algebra.Field]:
//
//   - vote.go: the paper's majority vote, in one pass over the Dickson matrix
//   - corner.go: a shortcut for typical errors
//   - locator.go: typical errors past half the distance
//   - sequence.go: the steps that gabidulin.go and reedsolomon.go share
//   - minors.go and recurrence.go: the paper's way to take those steps, and the quick one (with window.go)
//
// An engine gives a solver an arithmetic to run on, and checks what it returns:
//
//   - direct.go: the code's own field
//   - finite.go: the same, on one back end of a finite field
//   - exact.go: FLINT's number fields
//   - modular.go: residues modulo split primes, lifted and then proved over Q
package decode
