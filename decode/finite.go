package decode

import (
	"context"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/finite"
	"github.com/rankrm/rankrm/internal/finitefield"
)

// compact is the engine for finite fields. It moves the code to one back end, whose elements are of
// type B, and converts a word only on its way in and out.
type compact[B comparable] struct {
	field       *finitefield.Extension[B]
	direct      *direct[B]
	messageOnly bool
}

// newFinite returns the engine on fq_nmod if the engine is Exact, and otherwise on the fastest back end.
func newFinite(code *codes.Code[finite.Element], o options) (runner[finite.Element], error) {
	field := finitefield.Element(code.Field().One()).Field()
	arithmetic := field.Fastest()
	if o.engine == Exact {
		arithmetic = field.Reference()
	}
	switch x := arithmetic.(type) {
	case *finitefield.Extension[byte]:
		return newCompact(code, x, o)
	case *finitefield.Extension[uint16]:
		return newCompact(code, x, o)
	case *finitefield.Extension[uint64]:
		return newCompact(code, x, o)
	case *finitefield.Extension[[1]uint64]:
		return newCompact(code, x, o)
	case *finitefield.Extension[[2]uint64]:
		return newCompact(code, x, o)
	case *finitefield.Extension[[3]uint64]:
		return newCompact(code, x, o)
	case *finitefield.Extension[[4]uint64]:
		return newCompact(code, x, o)
	default:
		return newCompact(code, field.Reference(), o)
	}
}

func newCompact[B comparable](code *codes.Code[finite.Element], field *finitefield.Extension[B], o options) (runner[finite.Element], error) {
	var moved *codes.Code[B]
	var err error
	switch points := field.Import(finitefield.Inside(code.Points())); code.Family() {
	case codes.Gabidulin:
		moved, err = codes.NewGabidulin(field, points, code.Dimension())
	case codes.ReedSolomon:
		moved, err = codes.NewReedSolomon(field, points, code.Dimension())
	default:
		moved, err = codes.NewReedMuller(field, code.Order())
	}
	if err != nil {
		return nil, err
	}
	return compact[B]{field: field, direct: newDirect(moved), messageOnly: o.messageOnly}, nil
}

func (c compact[B]) attempt(ctx context.Context, w codes.Word[finite.Element], m method, limit int) (Result[finite.Element], error) {
	r, err := c.direct.attempt(ctx, c.importWord(w), m, limit)
	if err != nil {
		return Result[finite.Element]{}, err
	}
	result := Result[finite.Element]{Message: c.export(r.Message), Rank: r.Rank}
	if !c.messageOnly {
		result.Codeword = withElements(r.Codeword, c.export(r.Codeword.Elements))
		result.Error = withElements(r.Error, c.export(r.Error.Elements))
	}
	return result, nil
}

func (c compact[B]) explain(ctx context.Context, w codes.Word[finite.Element], trace *Trace) error {
	text := func(x B) string { return c.export([]B{x})[0].String() }
	return traceSolver(ctx, c.direct.problem, c.importWord(w), trace, text)
}

func (c compact[B]) importWord(w codes.Word[finite.Element]) codes.Word[B] {
	return withElements(w, c.field.Import(finitefield.Inside(w.Elements)))
}

func (c compact[B]) export(v []B) []finite.Element {
	return finitefield.Outside[finite.Element](c.field.Export(v))
}

// withElements returns a word with w's form and erasures.
func withElements[E, B any](w codes.Word[E], elements []B) codes.Word[B] {
	return codes.Word[B]{Form: w.Form, Elements: elements, ErasedColumns: w.ErasedColumns, ErasedRows: w.ErasedRows}
}
