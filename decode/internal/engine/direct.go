package engine

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/pipeline"
)

// direct is the engine that computes in the code's own field.
type direct[E any] struct {
	code    *codes.Code[E]
	problem solver.Problem[E]
	// Idle solvers are kept for good, since their tables can take far longer to build than to use.
	lock sync.Mutex
	idle [solver.MethodCount][]solver.Solver[E]
}

// NewDirect returns the engine for a field of one's own.
func NewDirect[E any](code *codes.Code[E]) Engine[E] { return newDirect(code) }

func newDirect[E any](code *codes.Code[E]) *direct[E] {
	return &direct[E]{code: code, problem: solver.NewProblem(code, code.Field(), func(v []E) []E { return v })}
}

func (d *direct[E]) Attempt(ctx context.Context, w codes.Word[E], m solver.Method, limit int) (Result[E], error) {
	s := d.take(m)
	for ; s == nil; s = d.take(m) {
		// The building outlives a word that gives up. Otherwise a short timeout would starve them all.
		if _, err := pipeline.Await(ctx, func() (struct{}, error) { return struct{}{}, d.build(context.WithoutCancel(ctx), m) }); err != nil {
			return Result[E]{}, err
		}
	}
	defer d.put(m, s)
	found, err := s.Solve(ctx, w, nil)
	return conclude(d.code, w, m, limit, slices.Clone(found.Message), err)
}

func (d *direct[E]) build(ctx context.Context, m solver.Method) error {
	s, err := NewSolver(ctx, d.problem, m)
	if err == nil {
		d.put(m, s)
	}
	return err
}

// take returns an idle solver, or nil.
func (d *direct[E]) take(m solver.Method) (s solver.Solver[E]) {
	d.lock.Lock()
	defer d.lock.Unlock()
	if n := len(d.idle[m]); n > 0 {
		s, d.idle[m] = d.idle[m][n-1], d.idle[m][:n-1]
	}
	return s
}

func (d *direct[E]) put(m solver.Method, s solver.Solver[E]) {
	d.lock.Lock()
	defer d.lock.Unlock()
	d.idle[m] = append(d.idle[m], s)
}

func (d *direct[E]) Explain(ctx context.Context, w codes.Word[E], observer solver.Observer) error {
	return Trace(ctx, d.problem, w, observer, func(x E) string { return fmt.Sprint(x) })
}
