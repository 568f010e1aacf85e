package engine

import (
	"context"
	"slices"
	"sync"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/pipeline"
)

// direct is the engine that computes in the code's own field.
type direct[E any] struct {
	code      *codes.Code[E]
	problem   solver.Problem[E]
	newSolver func(context.Context, solver.Method) (solver.Solver[E], error)
	text      func(E) string
	// Idle solvers are kept for good, since their tables can take far longer to build than to use.
	lock sync.Mutex
	idle [solver.MethodCount][]solver.Solver[E]
	// Solvers are built one at a time, so that later ones can share the tables of the first.
	building sync.Mutex
	first    [solver.MethodCount]solver.Solver[E]
}

// NewDirect returns the engine that computes in the code's own field. In a trace, text shows the elements.
func NewDirect[E any](code *codes.Code[E], text func(E) string) (Engine[E], error) {
	reduced := func() (Engine[E], error) {
		return Reduce(code, func(plain *codes.Code[E], _ bool) (Engine[E], error) { return newDirect(plain, text), nil })
	}
	newSystematic := FamilyOf[E](code.Family()).newSystematic
	if _, systematic := code.MessageStart(); !systematic || newSystematic == nil {
		return reduced()
	}
	quick := &direct[E]{code: code, newSolver: func(ctx context.Context, _ solver.Method) (solver.Solver[E], error) {
		return newSystematic(ctx, code)
	}}
	return systematic[E]{quick, sync.OnceValues(reduced)}, nil
}

func newDirect[E any](code *codes.Code[E], text func(E) string) *direct[E] {
	d := &direct[E]{code: code, problem: solver.NewProblem(code, code.Field(), func(v []E) []E { return v }), text: text}
	d.newSolver = func(ctx context.Context, m solver.Method) (solver.Solver[E], error) {
		return NewSolver(ctx, d.problem, m)
	}
	return d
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
	d.building.Lock()
	defer d.building.Unlock()
	if first, ok := d.first[m].(solver.Forker[E]); ok {
		d.put(m, first.Fork())
		return nil
	}
	s, err := d.newSolver(ctx, m)
	if err == nil {
		d.first[m] = s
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
	return Trace(ctx, d.problem, w, observer, d.text)
}

// systematic is the direct engine of a systematic Reed–Solomon code. That has a quick solver of its own,
// while the paper's method needs the plain code.
type systematic[E any] struct {
	quick *direct[E]
	paper func() (Engine[E], error)
}

func (s systematic[E]) Attempt(ctx context.Context, w codes.Word[E], m solver.Method, limit int) (Result[E], error) {
	if m == solver.Quick {
		return s.quick.Attempt(ctx, w, m, limit)
	}
	paper, err := s.paper()
	if err != nil {
		return Result[E]{}, err
	}
	return paper.Attempt(ctx, w, m, limit)
}

func (s systematic[E]) Explain(ctx context.Context, w codes.Word[E], observer solver.Observer) error {
	paper, err := s.paper()
	if err != nil {
		return err
	}
	return paper.Explain(ctx, w, observer)
}
