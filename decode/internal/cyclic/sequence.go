package cyclic

import (
	"context"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/decode/internal/solver"
)

// extender is step 2 of the package comment.
type extender[E any] interface {
	// extend overwrites the terms of u from known on, and returns the rank of the sequence. If that
	// is above known/2, it fails or its terms are wrong.
	extend(ctx context.Context, u []E, known int, trace *solver.Tracer[E]) (rank int, err error)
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
func newSequences[E any](f algebra.Field[E], theta, n, k int, m solver.Method) sequences[E] {
	s := sequences[E]{
		field: f, sigma: f.Group().Neg(theta), minusOne: algebra.Neg(f, f.One()),
		u: make([]E, n), received: make([]E, k), shifted: make([]E, n),
	}
	if m == solver.Paper {
		s.extender = minors[E]{field: f, theta: theta}
	} else {
		s.extender = newRecurrence(f, theta, n)
	}
	return s
}

// separate takes the sequence u of a word, which it overwrites, and returns the last k terms of the
// codeword's, with the error's rank.
func (s *sequences[E]) separate(ctx context.Context, u []E, trace *solver.Tracer[E]) ([]E, int, error) {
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
