package decode

import (
	"context"
	"errors"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
)

var (
	// errNotFound is a failure that proves nothing by itself. An engine decides what it is worth.
	errNotFound = errors.New("no codeword found")
	// errTooFar is a proof that no codeword lies within the radius. From a solver it means that a
	// fully known block of the error's matrix has a larger rank, which holds in any arithmetic.
	errTooFar = errors.New("no codeword within the radius")
)

func refused(err error) bool { return errors.Is(err, errNotFound) || errors.Is(err, errTooFar) }

// method is a way to recover the unknown coefficients of the error.
type method int

const (
	paper  method = iota // the majority vote; for the cyclic families, one minor at a time
	quick                // the corner shortcut; for the cyclic families, the recurrence
	locate               // Reed–Muller codes past the radius
	refute               // no recovery: only a look at a known block of a Reed–Muller word
	methodCount
)

// complete reports whether m finds every codeword within the radius.
func (m method) complete(family codes.Family) bool {
	return m == paper || m == quick && family != codes.ReedMuller
}

// problem is a code carried over to the arithmetic in which it is to be solved.
type problem[E any] struct {
	field     algebra.Field[E]
	family    codes.Family
	monomials []int
	distance  int
	// These return the evaluation points, and the basis of L over K and its dual. They may be slow.
	points, basis, dualBasis func() []E
}

// carry returns the problem of a code over another arithmetic, into which convert takes elements.
func carry[E, B any](code *codes.Code[E], field algebra.Field[B], convert func([]E) []B) problem[B] {
	via := func(elements func() []E) func() []B { return func() []B { return convert(elements()) } }
	return problem[B]{
		field: field, family: code.Family(), monomials: code.Monomials(), distance: code.Distance(),
		points: via(code.Points), basis: via(code.Field().Basis), dualBasis: via(code.Field().DualBasis),
	}
}

// solver is one method for one problem. It keeps scratch space, so it serves one goroutine at a time.
type solver[E any] interface {
	// solve proposes the message of w, which has passed Decoder.admit. The engine checks it.
	// The trace is nil unless the word is being explained.
	solve(ctx context.Context, w codes.Word[E], trace *tracer[E]) (solution[E], error)
}

// solution is a solver's proposal.
type solution[E any] struct {
	message []E // valid until the solver is used again
	// rank is the rank that the error has if the message is right.
	rank int
	// pivots is a digest of the path that the elimination took, if the rank does not settle that.
	// The modular engine combines only the primes that agree on both.
	pivots uint64
}

func newSolver[E any](ctx context.Context, p problem[E], m method) (solver[E], error) {
	switch p.family {
	case codes.Gabidulin:
		return newGabidulin(ctx, p, m)
	case codes.ReedSolomon:
		return newReedSolomon(ctx, p, m)
	default:
		return newReedMuller(p, m), nil
	}
}
