package reedmuller

import (
	"context"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/solver"
)

// partial is the θ-polynomial of the error, of which only the coefficients outside the code's
// monomials are known at first: there the codeword is zero, so they are the word's
// (Section 5.2).
type partial[E any] struct {
	field     algebra.Field[E]
	group     *algebra.Group
	radius    int // t, less what the word's erasures use up
	monomials []int
	unknown   []bool // whether each element of G is one of the monomials
	e         algebra.Poly[E]
	// The elements of L that the word's erasures stand for; see addErasurePivots.
	erasedRows, erasedColumns []E
}

// entry returns D[i][j], of the error's Dickson matrix D (Lemma 5.10).
func (p *partial[E]) entry(i, j int) E { return p.field.Apply(j, p.e[p.group.Sub(i, j)]) }

// conjugateAt reports whether position (ω+j, j), on the diagonal Δ_ω, holds gⱼ(e_ω). That is so when
// adding ω and j carries nothing from one generator to the next (Lemma 5.7). Every other position on
// or below Δ_ω holds a conjugate of some later coefficient (Lemma 5.13).
func (p *partial[E]) conjugateAt(omega, j int) bool { return p.group.Add(omega, j) == omega+j }

// digest sums up the positions of the pivots, whatever their order.
type digest uint64

func (d *digest) add(i, j int) {
	x := (uint64(i)<<32 + uint64(j) + 1) * 0x9e3779b97f4a7c15
	*d += digest(x ^ x>>29)
}

// completer fills in the unknown coefficients of a partial error. Its solution has no message.
type completer[E any] interface {
	complete(ctx context.Context, trace *solver.Tracer[E]) (solver.Solution[E], error)
}

// reedMuller is the part that all the Reed–Muller solvers share.
type reedMuller[E any] struct {
	partial[E]
	completer[E]
	problem solver.Problem[E]
	method  solver.Method
	message []E
}

// New returns the solver for a method, of the code on the problem's monomials. Those may be any set, in rising order,
// whose least ∏(nᵢ − uᵢ) is at least the problem's distance.
func New[E any](p solver.Problem[E], m solver.Method) solver.Solver[E] {
	group := p.Field.Group()
	s := &reedMuller[E]{problem: p, method: m, message: make([]E, len(p.Monomials))}
	s.partial = partial[E]{
		field: p.Field, group: group, radius: (p.Distance - 1) / 2, monomials: p.Monomials,
		unknown: make([]bool, group.Order()), e: make([]E, group.Order()),
	}
	for _, g := range p.Monomials {
		s.unknown[g] = true
	}
	switch m {
	case solver.Paper:
		s.completer = newElimination(&s.partial)
	case solver.Locators, solver.Quick:
		s.completer = newLocatorVote(&s.partial)
	default:
		s.completer = newBeyond(&s.partial)
	}
	return s
}

func (s *reedMuller[E]) Solve(ctx context.Context, w codes.Word[E], trace *solver.Tracer[E]) (solver.Solution[E], error) {
	erased, erasures := solver.Erased(&w), solver.Erasures(w)
	if erased > 0 && s.method == solver.Locate { // Only the votes take erasures.
		return solver.Solution[E]{}, solver.ErrNotFound
	}
	s.radius = (s.problem.Distance - 1 - erased) / 2
	s.erasedRows, s.erasedColumns = erasures.RowElements(s.problem.Basis), erasures.ColumnElements(s.field, s.problem.DualBasis)

	y := w.Elements
	if w.Form == codes.Vector {
		y = algebra.Interpolate(s.field, s.problem.DualBasis(), y)
	}
	copy(s.e, y)
	var zero E
	for _, g := range s.monomials {
		s.e[g] = zero
	}
	found, err := s.complete(ctx, trace)
	if err != nil {
		return found, err
	}
	for i, g := range s.monomials {
		s.message[i] = s.field.Sub(y[g], s.e[g])
	}
	found.Message = s.message
	return found, nil
}
