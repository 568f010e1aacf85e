package engine

import (
	"context"
	"fmt"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/cyclic"
	"github.com/rankrm/rankrm/decode/internal/reedmuller"
	"github.com/rankrm/rankrm/decode/internal/rskernel"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/arith/simd"
	"github.com/rankrm/rankrm/internal/coding/skewring"
)

// Family is how the codes of one [codes.Family] are decoded. No other file of the decoders names a family.
//
// A code is plain if a solver takes it as it is: its codeword is the values of its message, at the usual points.
type Family[E any] struct {
	// Votes is set if the paper's method is the majority vote, on a θ-polynomial. Transposed is set if the vote is
	// on the transposed word.
	Votes, Transposed bool
	// newSolver returns the solver of a plain code.
	newSolver func(ctx context.Context, p solver.Problem[E], m solver.Method) (solver.Solver[E], error)
	// newSystematic, if there is one, returns a quick solver that takes a systematic code as it is.
	newSystematic func(ctx context.Context, code *codes.Code[E]) (solver.Solver[E], error)
	// newKernel, if there is one, returns a decoder in C for the whole code, or nil.
	newKernel func(code *codes.Code[E], level simd.Level) *rskernel.Decoder[E]
	// reduce, if there is one, returns the engine of a code that may not be plain.
	reduce func(code *codes.Code[E], newPlain NewPlain[E]) (Engine[E], error)
	// reach, if there is one, returns the rank up to which solver.Locate corrects typical errors.
	reach func(group *algebra.Group, monomials []int) int
}

// NewPlain returns the engine of a plain code. It is told whether a result needs its codeword, whatever the
// user asked for.
type NewPlain[E any] func(plain *codes.Code[E], needsCodeword bool) (Engine[E], error)

// FamilyOf returns the row of a family. For one that it does not know, there is no solver.
func FamilyOf[E any](f codes.Family) Family[E] {
	switch f {
	case codes.ReedMuller, codes.Monomial:
		return Family[E]{Votes: true, newSolver: newVoter[E], reach: reedmuller.Reach}
	case codes.MonomialDual:
		reach := func(group *algebra.Group, monomials []int) int {
			return reedmuller.Reach(group, skewring.Reflect(group, monomials))
		}
		return Family[E]{Votes: true, Transposed: true, reduce: newTransposed[E], reach: reach}
	case codes.Gabidulin:
		return Family[E]{newSolver: cyclic.NewGabidulin[E], reduce: withConventions(codes.NewGabidulin[E])}
	case codes.ReedSolomon:
		return Family[E]{
			newSolver: cyclic.NewReedSolomon[E], newSystematic: cyclic.NewSystematic[E], newKernel: rskernel.New[E],
			reduce: withConventions(codes.NewReedSolomon[E]),
		}
	}
	return Family[E]{}
}

func newVoter[E any](_ context.Context, p solver.Problem[E], m solver.Method) (solver.Solver[E], error) {
	return reedmuller.New(p, m), nil
}

// Votes reports whether the paper's method for a code is the majority vote.
func Votes[E any](code *codes.Code[E]) bool { return FamilyOf[E](code.Family()).Votes }

// NewSolver returns the solver of a problem's family for a method.
func NewSolver[E any](ctx context.Context, p solver.Problem[E], m solver.Method) (solver.Solver[E], error) {
	family := FamilyOf[E](p.Family)
	if family.newSolver == nil {
		return nil, fmt.Errorf("the family %v has no solver", p.Family)
	}
	return family.newSolver(ctx, p, m)
}

// Reduce returns the engine of any code, given a constructor of engines for plain ones.
func Reduce[E any](code *codes.Code[E], newPlain NewPlain[E]) (Engine[E], error) {
	if reduce := FamilyOf[E](code.Family()).reduce; reduce != nil {
		return reduce(code, newPlain)
	}
	return newPlain(code, false)
}

// Reach returns the rank up to which solver.Locate corrects typical errors, or the radius if that is more.
func Reach[E any](code *codes.Code[E]) int {
	reach := FamilyOf[E](code.Family()).reach
	if reach == nil || code.Field() == nil {
		return code.Radius()
	}
	return max(code.Radius(), reach(code.Field().Group(), code.Monomials()))
}
