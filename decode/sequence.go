package decode

import (
	"context"

	"github.com/rankrm/rankrm/algebra"
)

// Gabidulin and Reed–Solomon codes are decoded in the same three steps.
//
//  1. The word becomes a sequence u₀, u₁, …: for a code of full length, the coefficients of its
//     polynomial from the top down. A codeword's sequence is zero but for its last k terms, so the
//     terms before those are the error's.
//  2. The error's sequence is extended by k terms. Its matrix θᶜ(u[a+c]) has the error's weight as
//     its rank, and invertible consecutive minors of that size, so nothing needs a vote. This is the
//     Dickson matrix with its rows counted from the bottom. For Reed–Solomon codes, θ is the identity.
//  3. The difference of the two sequences is the codeword's, and gives the message.

// extender is step 2.
type extender[E any] interface {
	// extend overwrites the terms of u from known on, and returns the rank of the sequence. If that
	// is above known/2, it fails or its terms are wrong.
	extend(ctx context.Context, u []E, known int, trace *tracer[E]) (rank int, err error)
}

// sequences is what the two families share.
type sequences[E any] struct {
	field algebra.Field[E]
	sigma int // θ⁻¹
	extender[E]
	minusOne             E
	u, received, shifted []E
}

// newSequences prepares for sequences of up to n terms, of which the last k are unknown.
func newSequences[E any](f algebra.Field[E], theta, n, k int, m method) sequences[E] {
	s := sequences[E]{
		field: f, sigma: f.Group().Neg(theta), minusOne: algebra.Neg(f, f.One()),
		u: make([]E, n), received: make([]E, k), shifted: make([]E, n),
	}
	if m == paper {
		s.extender = minors[E]{field: f, theta: theta}
	} else {
		s.extender = newRecurrence(f, theta, n)
	}
	return s
}

// separate takes the sequence u of a word, which it overwrites, and returns the last k terms of the
// codeword's, with the error's rank.
func (s *sequences[E]) separate(ctx context.Context, u []E, trace *tracer[E]) ([]E, int, error) {
	known := len(u) - len(s.received)
	copy(s.received, u[known:])
	rank, err := s.extend(ctx, u, known, trace)
	if err != nil {
		return nil, 0, err
	}
	s.field.AddScaled(s.received, s.minusOne, u[known:])
	return s.received, rank, nil
}

// filter replaces each term vᵢ but the first with vᵢ − c·σ(vᵢ₋₁). On the coefficients of a polynomial
// in σ, that is composing on the left with 1 − cσ.
func (s *sequences[E]) filter(v []E, c E) {
	shifted := s.shifted[:len(v)-1]
	copy(shifted, v)
	if s.sigma != 0 {
		s.field.ApplyEach(shifted, s.sigma, shifted)
	}
	s.field.AddScaled(v[1:], algebra.Neg(s.field, c), shifted)
}
