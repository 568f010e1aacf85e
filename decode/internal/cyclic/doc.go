// Package cyclic decodes Gabidulin and Reed–Solomon codes, as in Section 4 of the paper.
//
// Both are decoded in the same three steps.
//
//  1. The word becomes a sequence u₀, u₁, …: for a code of full length, the coefficients of its
//     polynomial from the top down. A codeword's sequence is zero but for its last k terms, so the
//     terms before those are the error's.
//  2. The error's sequence is extended by k terms. Its matrix θᶜ(u[a+c]) has the error's weight as
//     its rank, and invertible consecutive minors of that size, so nothing needs a vote. This is the
//     Dickson matrix with its rows counted from the bottom. For Reed–Solomon codes, θ is the identity.
//  3. The difference of the two sequences is the codeword's, and gives the message.
package cyclic
