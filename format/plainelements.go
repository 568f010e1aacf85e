package format

import (
	"fmt"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/format/internal/matrixtext"
	"github.com/rankrm/rankrm/internal/memory"
)

// ParseMatrix is [Text.Matrix] for a matrix of any size whose entries are elements of the code's field: lone numbers,
// packed elements or, in brackets, expressions.
func (c *Codec[E]) ParseMatrix(t Text) (m algebra.Matrix[E], err error) {
	p := &parser{text: t.record.Text, line: t.Line()}
	p.allowFormulas = true
	var characteristic uint64
	if c.finite.Field != nil {
		characteristic = c.finite.Characteristic()
	}
	var shape matrixtext.Shape
	if shape, err = p.plainMatrix(t.record, characteristic); err == nil {
		err = memory.Check("the matrix", shape.Rows*shape.Columns*(bytesPerRat+8*c.field.Degree()))
	}
	if err == nil {
		m = algebra.Matrix[E]{Rows: shape.Rows, Cols: shape.Columns, Stride: shape.Columns}
		m.Data, err = entriesOf(p, c.field, shape, func(i int) string { return cellName(shape, i) })
	}
	if err != nil {
		return algebra.Matrix[E]{}, fmt.Errorf("%sline %d: %w", t.file, t.Line(), err)
	}
	return m, nil
}
