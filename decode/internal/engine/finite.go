package engine

import (
	"context"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/finite"
	"github.com/rankrm/rankrm/internal/finitefield"
	"github.com/rankrm/rankrm/internal/inner"
)

// compact is the engine for finite fields. It moves the code to one back end, whose elements are of
// type B, and converts a word only on its way in and out.
type compact[B comparable] struct {
	field       *finitefield.Extension[B]
	direct      Engine[B]
	messageOnly bool
}

// NewFinite returns the engine on fq_nmod if reference is set, and otherwise on the fastest back end.
func NewFinite(code *codes.Code[finite.Element], reference, messageOnly bool) (Engine[finite.Element], error) {
	field, _ := inner.Field[*finitefield.Field](code.Field())
	arithmetic := field.Fastest()
	if reference {
		arithmetic = field.Reference()
	}
	switch x := arithmetic.(type) {
	case *finitefield.Extension[byte]:
		return newCompact(code, x, messageOnly)
	case *finitefield.Extension[uint16]:
		return newCompact(code, x, messageOnly)
	case *finitefield.Extension[uint64]:
		return newCompact(code, x, messageOnly)
	case *finitefield.Extension[[1]uint64]:
		return newCompact(code, x, messageOnly)
	case *finitefield.Extension[[2]uint64]:
		return newCompact(code, x, messageOnly)
	case *finitefield.Extension[[3]uint64]:
		return newCompact(code, x, messageOnly)
	case *finitefield.Extension[[4]uint64]:
		return newCompact(code, x, messageOnly)
	case *finitefield.Extension[[8]uint64]:
		return newCompact(code, x, messageOnly)
	case *finitefield.Extension[[16]uint64]:
		return newCompact(code, x, messageOnly)
	default:
		return newCompact(code, x.(*finitefield.Extension[string]), messageOnly)
	}
}

func newCompact[B comparable](code *codes.Code[finite.Element], field *finitefield.Extension[B], messageOnly bool) (Engine[finite.Element], error) {
	c := compact[B]{field: field, messageOnly: messageOnly}
	moved, err := codes.Over(code, field, c.importVector)
	if err != nil {
		return nil, err
	}
	if c.direct, err = NewDirect(moved, func(x B) string { return c.export([]B{x})[0].String() }); err != nil {
		return nil, err
	}
	c.direct = WithKernel(moved, c.direct, messageOnly)
	return c, nil
}

func (c compact[B]) Attempt(ctx context.Context, w codes.Word[finite.Element], m solver.Method, limit int) (Result[finite.Element], error) {
	r, err := c.direct.Attempt(ctx, c.importWord(w), m, limit)
	if err != nil {
		return Result[finite.Element]{}, err
	}
	result := Result[finite.Element]{Message: c.export(r.Message), Rank: r.Rank}
	if !c.messageOnly {
		result.Codeword = solver.ConvertWord(r.Codeword, c.export(r.Codeword.Elements), c.export)
		result.Error = solver.ConvertWord(r.Error, c.export(r.Error.Elements), c.export)
	}
	return result, nil
}

func (c compact[B]) Explain(ctx context.Context, w codes.Word[finite.Element], observer solver.Observer) error {
	return c.direct.Explain(ctx, c.importWord(w), observer)
}

func (c compact[B]) importWord(w codes.Word[finite.Element]) codes.Word[B] {
	return solver.ConvertWord(w, c.importVector(w.Elements), c.importVector)
}

func (c compact[B]) importVector(v []finite.Element) []B {
	return c.field.Import(inner.Slice[finitefield.Element](v))
}

func (c compact[B]) export(v []B) []finite.Element {
	return inner.Slice[finite.Element](c.field.Export(v))
}
