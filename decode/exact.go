package decode

import (
	"context"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/nfelem"
	"github.com/rankrm/rankrm/internal/numberfield"
)

// exactEngine runs a solver on FLINT's nf_elem, where a number is a polynomial in one generator of L. It takes
// Õ(N⁴) operations in Q, as the paper says, but the numbers grow with every pivot.
type exactEngine struct {
	code  *codes.Code[number]
	field *numberfield.Field
}

// workspace is one word's stay in C memory.
type workspace struct {
	*nfelem.Arena
	problem problem[nfelem.Element]
	word    codes.Word[nfelem.Element]
}

func (e *exactEngine) open(w codes.Word[number]) (*workspace, error) {
	arena, err := nfelem.Open(e.field)
	if err != nil {
		return nil, err
	}
	in := func(v []number) []nfelem.Element { return arena.In(numberfield.Inside(v)) }
	return &workspace{Arena: arena, problem: carry(e.code, arena, in), word: withElements(w, in(w.Elements))}, nil
}

func (ws *workspace) out(v ...nfelem.Element) []number {
	return numberfield.Outside[number](ws.Out(v))
}

func (e *exactEngine) attempt(ctx context.Context, w codes.Word[number], m method, limit int) (Result[number], error) {
	ws, err := e.open(w)
	if err != nil {
		return Result[number]{}, err
	}
	defer ws.Close()
	s, err := newSolver(ctx, ws.problem, m)
	if err != nil {
		return Result[number]{}, err
	}
	found, err := s.solve(ctx, ws.word, nil)
	return conclude(e.code, w, m, limit, ws.out(found.message...), err)
}

func (e *exactEngine) explain(ctx context.Context, w codes.Word[number], trace *Trace) error {
	ws, err := e.open(w)
	if err != nil {
		return err
	}
	defer ws.Close()
	return traceSolver(ctx, ws.problem, ws.word, trace, func(x nfelem.Element) string { return ws.out(x)[0].String() })
}
