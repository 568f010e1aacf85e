package engine

import (
	"context"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/nfelem"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/inner"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/pipeline"
	"github.com/rankrm/rankrm/numfield"
)

type number = numfield.Element

// exactEngine runs a solver on FLINT's nf_elem, where a number is a polynomial in one generator of L. It takes
// Õ(N⁴) operations in Q, as the paper says, but the numbers grow with every pivot.
type exactEngine struct {
	code   *codes.Code[number]
	field  *numberfield.Field
	tables func(context.Context) (*numberfield.Tables, error)
}

// NewExact returns the reference engine of a code over a number field.
func NewExact(code *codes.Code[number]) Engine[number] {
	field, _ := inner.Field[*numberfield.Field](code.Field())
	return &exactEngine{code: code, field: field, tables: pipeline.Once(field.Tables)}
}

// workspace holds the numbers of one word, in C memory.
type workspace struct {
	*nfelem.Arena
	problem solver.Problem[nfelem.Element]
	word    codes.Word[nfelem.Element]
}

func (e *exactEngine) open(ctx context.Context, w codes.Word[number]) (*workspace, error) {
	if _, err := e.tables(ctx); err != nil {
		return nil, err
	}
	arena, err := nfelem.Open(e.field)
	if err != nil {
		return nil, err
	}
	in := func(v []number) []nfelem.Element { return arena.In(inner.Slice[numberfield.Element](v)) }
	return &workspace{Arena: arena, problem: solver.NewProblem(e.code, arena, in), word: solver.ConvertWord(w, in(w.Elements), in)}, nil
}

func (ws *workspace) out(v ...nfelem.Element) []number {
	return inner.Slice[number](ws.Out(v))
}

func (e *exactEngine) Attempt(ctx context.Context, w codes.Word[number], m solver.Method, limit int) (Result[number], error) {
	ws, err := e.open(ctx, w)
	if err != nil {
		return Result[number]{}, err
	}
	// One step can take seconds, if its numbers are long or it builds a matrix of G, so the caller does not
	// wait for the solver to notice that the context has ended.
	message, err := pipeline.Await(ctx, func() ([]number, error) {
		defer ws.Close()
		s, err := NewSolver(ctx, ws.problem, m)
		if err != nil {
			return nil, err
		}
		found, err := s.Solve(ctx, ws.word, nil)
		return ws.out(found.Message...), err
	})
	return conclude(e.code, w, m, limit, message, err)
}

func (e *exactEngine) Explain(ctx context.Context, w codes.Word[number], observer solver.Observer) error {
	ws, err := e.open(ctx, w)
	if err != nil {
		return err
	}
	defer ws.Close()
	return Trace(ctx, ws.problem, ws.word, observer, func(x nfelem.Element) string { return ws.out(x)[0].String() })
}
