package cyclic

import (
	"context"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/decode/internal/solver"
)

// extender is step 2 of the package comment.
type extender[E any] interface {
	// extend overwrites the terms of u from known on, and returns the rank of the sequence's matrix.
	// If the true rank is above known/2, it returns an error or wrong terms.
	extend(ctx context.Context, u []E, known int, trace *solver.Tracer[E]) (rank int, err error)
}

// sequences is the part of a solver that the two families share: step 2, and the subtraction in step 3.
type sequences[E any] struct {
	field algebra.Field[E]
	// theta generates the group, and sigma is its inverse. For Reed–Solomon codes both are the identity.
	theta, sigma int
	method       solver.Method
	extender[E]
	minusOne E
	// u has room for the word's sequence, and received for a copy of its last k terms.
	u, received []E
}

// newSequences prepares for sequences of up to n terms, of which the last k are unknown.
func newSequences[E any](f algebra.Field[E], theta, n, k int, m solver.Method) sequences[E] {
	s := sequences[E]{
		field: f, method: m, theta: theta, sigma: f.Group().Neg(theta), minusOne: algebra.Neg(f, f.One()),
		u: make([]E, n), received: make([]E, k),
	}
	if m == solver.Paper {
		s.extender = minors[E]{field: f, theta: theta}
	} else {
		s.extender = newRecurrence(f, theta, n)
	}
	return s
}

// fork returns a copy with scratch space of its own.
func (s *sequences[E]) fork() sequences[E] {
	return newSequences(s.field, s.theta, len(s.u), len(s.received), s.method)
}

// separate takes the sequence u of a word, which it overwrites, and returns the last k terms of the
// codeword's, with the error's rank. If erasures were removed by composing the word on the left with a
// polynomial gamma, it divides those terms by gamma again.
func (s *sequences[E]) separate(ctx context.Context, u, gamma []E, trace *solver.Tracer[E]) ([]E, int, error) {
	known := len(u) - len(s.received)
	copy(s.received, u[known:])
	rank, err := s.extend(ctx, u, known, trace)
	if err != nil {
		return nil, 0, err
	}
	s.field.AddScaled(s.received, s.minusOne, u[known:])
	return s.received, rank, s.divideLeft(ctx, s.received, gamma)
}

// divideLeft divides the last terms of a codeword's sequence by gamma, unless that is nil. It overwrites both.
func (s *sequences[E]) divideLeft(ctx context.Context, terms, gamma []E) error {
	if gamma == nil {
		return nil
	}
	window := newWindow(s.field, s.theta, len(terms))
	return window.run(ctx, gamma, terms, 0)
}
