// Package cyclic decodes Gabidulin and Reed–Solomon codes, as in Section 4 of the paper: the two families
// whose group is cyclic, and which therefore need no vote.
//
// Both are decoded in the same three steps.
//
//  1. The word becomes a sequence u₀, u₁, …: for a code of full length, the coefficients of its
//     polynomial from the top down. A codeword's sequence is zero but for its last k terms, so the
//     terms before those are the error's.
//  2. The error's sequence is extended by k terms. The matrix with θᶜ(u[a+c]) in row a and column c is
//     the error's Dickson matrix, with its rows counted from the bottom. Its rank t is the error's weight
//     (Proposition 2.13), and every t×t block of consecutive rows and columns is invertible (Corollary
//     2.16), so the known terms determine the next. For a Reed–Solomon code θ is the identity, and
//     Proposition 4.4 gives the same two facts.
//  3. The difference of the two sequences is the codeword's, and gives the message.
//
// [NewGabidulin] and [NewReedSolomon] take step 2 in either of two ways. With [solver.Paper] each term
// cancels one minor, as in §4.1. With [solver.Quick] they find the one linear recurrence that all those
// minors express, and run it. [NewSystematic] is the textbook decoder for words that hold their message.
//
// [NewGabidulinTogether] and [NewReedSolomonTogether] fit one recurrence to the sequences of several words.
//
// A solver only proposes a message. Its engine encodes that, and measures the distance to the word.
package cyclic
