package cyclic

import (
	"context"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/coding"
)

// systematic decodes a Reed–Solomon code whose message is a part of its codeword.
//
// No polynomial is wanted, so the last k terms of the sequence are not either. This is the textbook
// decoder, and not the paper's: the relation among the first n − k terms has the wrong positions as its
// roots. A word takes O(n·(n − k)) operations, however large k is.
type systematic[E any] struct {
	field       algebra.Field[E]
	recurrence  *recurrence[E]
	points      []E
	powers      *coding.Vandermonde[E]
	start       int // of the message
	weights     []E // term i of the sequence is Σ weights[j]·yⱼ·xⱼⁱ
	u, weighted []E
	message     []E
}

// NewSystematic returns the solver of a systematic Reed–Solomon code, with or without multipliers.
func NewSystematic[E any](ctx context.Context, code *codes.Code[E]) (solver.Solver[E], error) {
	f, points, n, k := code.Field(), code.Points(), code.Length(), code.Dimension()
	s := &systematic[E]{
		field: f, recurrence: newRecurrence(f, 0, n-k), points: points, powers: coding.NewVandermonde(f, points, n-k),
		u: make([]E, n-k), weighted: make([]E, n), message: make([]E, k),
	}
	s.start, _ = code.MessageStart()
	inverses, err := coding.Inverses(f, code.Multipliers())
	if err != nil {
		return nil, err
	}
	if s.weights, err = s.powers.Weights(ctx); err == nil && len(inverses) > 0 {
		f.MulEach(s.weights, s.weights, inverses)
	}
	return s, err
}

func (s *systematic[E]) Solve(ctx context.Context, w codes.Word[E], _ *solver.Tracer[E]) (solver.Solution[E], error) {
	s.field.MulEach(s.weighted, s.weights, w.Elements)
	s.powers.PowerSums(s.u, s.weighted)
	wrong, err := s.locate(ctx, w.ErasedColumns)
	if err != nil {
		return solver.Solution[E]{}, err
	}
	copy(s.message, w.Elements[s.start:])
	return solver.Solution[E]{Message: s.message, Rank: len(wrong)}, s.correct(ctx, append(wrong, w.ErasedColumns...))
}

// locate returns the wrong positions that are not erased.
func (s *systematic[E]) locate(ctx context.Context, erased []int) (wrong []int, err error) {
	u, _ := withoutPoints(s.field, s.u, pick(s.points, erased))
	lambda, err := s.recurrence.find(ctx, u)
	if err != nil || len(lambda) == 1 {
		return nil, err
	}
	for j, value := range s.powers.Evaluate(coding.Reversed(lambda)) {
		if !s.field.IsZero(value) {
			continue
		}
		if _, isErased := slices.BinarySearch(erased, j); !isErased {
			wrong = append(wrong, j)
		}
	}
	if len(wrong) != len(lambda)-1 {
		return nil, solver.ErrNotFound
	}
	return wrong, nil
}

// correct subtracts from the message the error that lies on the given positions. Its weighted values are
// those with the word's first power sums, which is Forney's formula.
func (s *systematic[E]) correct(ctx context.Context, positions []int) error {
	if len(positions) == 0 {
		return nil
	}
	f, support := s.field, coding.NewVandermonde(s.field, pick(s.points, positions), len(positions))
	factors, err := support.Weights(ctx)
	if err != nil {
		return err
	}
	inverses, err := coding.Inverses(f, pick(s.weights, positions))
	if err != nil {
		return err
	}
	values := support.Evaluate(support.Numerator(s.u[:len(positions)]))
	f.MulEach(values, values, coding.Times(f, factors, inverses))
	for i, j := range positions {
		if j -= s.start; 0 <= j && j < len(s.message) {
			s.message[j] = f.Sub(s.message[j], values[i])
		}
	}
	return nil
}
