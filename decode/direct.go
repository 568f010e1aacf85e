package decode

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/internal/pipeline"
)

// direct is the engine that computes in the code's own field.
type direct[E any] struct {
	code    *codes.Code[E]
	problem problem[E]
	// Idle solvers are kept for good, since their tables can take far longer to build than to use.
	lock sync.Mutex
	idle [methodCount][]solver[E]
}

func newDirect[E any](code *codes.Code[E]) *direct[E] {
	return &direct[E]{code: code, problem: carry(code, code.Field(), func(v []E) []E { return v })}
}

func (d *direct[E]) attempt(ctx context.Context, w codes.Word[E], m method, limit int) (Result[E], error) {
	s := d.take(m)
	for ; s == nil; s = d.take(m) {
		// The building outlives a word that gives up. Otherwise a short timeout would starve them all.
		if _, err := pipeline.Await(ctx, func() (struct{}, error) { return struct{}{}, d.build(context.WithoutCancel(ctx), m) }); err != nil {
			return Result[E]{}, err
		}
	}
	defer d.put(m, s)
	found, err := s.solve(ctx, w, nil)
	return conclude(d.code, w, m, limit, slices.Clone(found.message), err)
}

func (d *direct[E]) build(ctx context.Context, m method) error {
	s, err := newSolver(ctx, d.problem, m)
	if err == nil {
		d.put(m, s)
	}
	return err
}

// take returns an idle solver, or nil.
func (d *direct[E]) take(m method) (s solver[E]) {
	d.lock.Lock()
	defer d.lock.Unlock()
	if n := len(d.idle[m]); n > 0 {
		s, d.idle[m] = d.idle[m][n-1], d.idle[m][:n-1]
	}
	return s
}

func (d *direct[E]) put(m method, s solver[E]) {
	d.lock.Lock()
	defer d.lock.Unlock()
	d.idle[m] = append(d.idle[m], s)
}

func (d *direct[E]) explain(ctx context.Context, w codes.Word[E], trace *Trace) error {
	return traceSolver(ctx, d.problem, w, trace, func(x E) string { return fmt.Sprint(x) })
}

// traceSolver runs the paper's method on w with the trace hook on.
func traceSolver[E any](ctx context.Context, p problem[E], w codes.Word[E], trace *Trace, text func(E) string) error {
	s, err := newSolver(ctx, p, paper)
	if err == nil {
		_, err = s.solve(ctx, w, &tracer[E]{Trace: trace, field: p.field, text: text})
	}
	return err
}

// conclude turns what a solver returned, in exact arithmetic, into the outcome of an attempt. There
// the failure of a complete method is a proof.
func conclude[E any](code *codes.Code[E], w codes.Word[E], m method, limit int, message []E, err error) (Result[E], error) {
	var result Result[E]
	if err == nil {
		result, err = verify(code, w, message, limit)
	}
	if errors.Is(err, errNotFound) && m.complete(code.Family()) {
		err = errTooFar
	}
	return result, err
}

// verify encodes a message and measures its distance from w. It returns errNotFound past the limit.
func verify[E any](code *codes.Code[E], w codes.Word[E], message []E, limit int) (Result[E], error) {
	codeword, err := encodeAs(code, message, w.Form)
	if err != nil {
		return Result[E]{}, err
	}
	e := subtract(code.Field(), w, codeword)
	rank, err := code.Weight(e)
	if err != nil {
		return Result[E]{}, err
	}
	if rank > limit {
		return Result[E]{}, errNotFound
	}
	return Result[E]{Message: message, Codeword: codeword, Error: e, Rank: rank}, nil
}

func encodeAs[E any](code *codes.Code[E], message []E, form codes.Form) (codes.Word[E], error) {
	if form == codes.Vector {
		return code.Encode(message)
	}
	return codes.Word[E]{Form: codes.Poly, Elements: scatter(make([]E, code.Length()), code.Monomials(), message)}, nil
}

// scatter makes poly the θ-polynomial with the given monomials and coefficients, and returns it.
func scatter[E any](poly []E, monomials []int, coefficients []E) algebra.Poly[E] {
	clear(poly)
	for i, g := range monomials {
		poly[g] = coefficients[i]
	}
	return poly
}

// subtract returns w − codeword, with w's erasure marks.
func subtract[E any](f algebra.Field[E], w, codeword codes.Word[E]) codes.Word[E] {
	w.Elements = slices.Clone(w.Elements)
	f.AddScaled(w.Elements, algebra.Neg(f, f.One()), codeword.Elements)
	return w
}
