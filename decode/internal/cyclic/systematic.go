package cyclic

import (
	"context"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/coding/polyring"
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
	powers      *polyring.Vandermonde[E]
	start       int // of the message
	weights     []E // term i of the sequence is Σ weights[j]·yⱼ·xⱼⁱ
	exponents   []E // 1, 2, …, n − k
	u, weighted []E
	message     []E
}

// NewSystematic returns the solver of a systematic Reed–Solomon code, with or without multipliers.
func NewSystematic[E any](ctx context.Context, code *codes.Code[E]) (solver.Solver[E], error) {
	f, points, n, k := code.Field(), code.Points(), code.Length(), code.Dimension()
	s := &systematic[E]{
		field: f, recurrence: newRecurrence(f, 0, n-k), points: points, powers: polyring.NewVandermonde(f, points, n-k+1),
		exponents: polyring.Exponents(f, n-k), u: make([]E, n-k), weighted: make([]E, n), message: make([]E, k),
	}
	s.start, _ = code.MessageStart()
	inverses, err := polyring.Inverses(f, code.Multipliers())
	if err != nil {
		return nil, err
	}
	s.weights, err = s.powers.Weights(ctx)
	if err == nil && len(inverses) > 0 {
		f.MulEach(s.weights, s.weights, inverses)
	}
	return s, err
}

func (s *systematic[E]) Fork() solver.Solver[E] {
	fork := *s
	fork.recurrence = newRecurrence(s.field, 0, len(s.u))
	fork.u, fork.weighted, fork.message = make([]E, len(s.u)), make([]E, len(s.weighted)), make([]E, len(s.message))
	return &fork
}

func (s *systematic[E]) Solve(ctx context.Context, w codes.Word[E], _ *solver.Tracer[E]) (solver.Solution[E], error) {
	s.field.MulEach(s.weighted, s.weights, w.Elements)
	s.powers.PowerSums(s.u, s.weighted)
	u, gamma := withoutPoints(s.field, s.u, pick(s.points, w.ErasedColumns))
	lambda, err := s.recurrence.find(ctx, u)
	if err != nil {
		return solver.Solution[E]{}, err
	}
	rank := len(lambda) - 1
	if gamma != nil {
		lambda = polyring.Product(s.field, lambda, gamma)
	}
	copy(s.message, w.Elements[s.start:])
	if len(lambda) > 1 {
		err = s.correct(polyring.Reversed(lambda))
	}
	return solver.Solution[E]{Message: s.message, Rank: rank}, err
}

// correct subtracts the error from the message, given the monic polynomial Λ whose roots are the points at
// the wrong and erased positions.
//
// The error's series Σ uᵢ·X⁻ⁱ⁻¹ is Ω/Λ, for a polynomial Ω of lower degree. Its weighted value at a root is
// the residue Ω/Λ′ there, which is Forney's formula.
func (s *systematic[E]) correct(locator []E) error {
	f, degree := s.field, len(locator)-1
	positions := make([]int, 0, degree)
	for j, value := range s.powers.Evaluate(locator) {
		if f.IsZero(value) {
			positions = append(positions, j)
		}
	}
	if len(positions) != degree {
		return solver.ErrNotFound
	}
	omega, padded := make([]E, degree), make([]E, 2*degree)
	copy(padded, locator[1:])
	polyring.AddHankel(f, omega, s.u[:degree], padded)
	slopes := pick(s.powers.Evaluate(polyring.Times(f, locator[1:], s.exponents[:degree])), positions)
	f.MulEach(slopes, slopes, pick(s.weights, positions))
	values, err := polyring.Inverses(f, slopes)
	if err != nil {
		return err
	}
	f.MulEach(values, values, pick(s.powers.Evaluate(omega), positions))
	for i, j := range positions {
		j -= s.start
		if 0 <= j && j < len(s.message) {
			s.message[j] = f.Sub(s.message[j], values[i])
		}
	}
	return nil
}
