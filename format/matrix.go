package format

import (
	"errors"
	"fmt"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/format/internal/table"
	"github.com/rankrm/rankrm/internal/coding"
	"github.com/rankrm/rankrm/internal/text/numeral"
)

// matrix reads the value of the key "matrix".
func (c *Codec[E]) matrix(p *parser, r *Record[E]) error {
	var shape table.Shape
	most := spare(c.field.Degree() * c.code.Length())
	p.list.Clear()
	err := p.items(func(i int) (err error) {
		n := c.code.Length()
		switch {
		case p.erasedRows[i]:
			err = p.ignore(n)
		case p.list.Len() < most && p.acceptNull():
			for range n {
				p.list.AddMissing()
			}
		default:
			n, err = p.numbers(most, p.erasedColumns)
		}
		switch {
		case err != nil:
			return fmt.Errorf("matrix, row %d, %w", i+1, err)
		case i > 0 && n != shape.Columns:
			return fmt.Errorf("matrix, row %d has %d entries, but row 1 has %d", i+1, n, shape.Columns)
		}
		shape.Rows, shape.Columns = i+1, n
		return nil
	})
	if err == nil {
		err = c.checkShape(shape)
	}
	if err != nil {
		return err
	}
	return c.columns(p, r)
}

func (c *Codec[E]) checkShape(shape table.Shape) error {
	rows, columns := c.field.Degree(), c.code.Length()
	switch {
	case shape.Rows == rows && shape.Columns == columns:
		return nil
	case shape.Rows == columns && shape.Columns == rows:
		return fmt.Errorf("matrix is %d×%d, the code needs %d×%d: it looks transposed, since each element is a column", columns, rows, rows, columns)
	case shape.Rows != rows:
		return fmt.Errorf("matrix has %d rows, the code needs %d", shape.Rows, rows)
	}
	return fmt.Errorf("matrix has %d columns, the code needs %d", shape.Columns, columns)
}

// columns makes the word whose matrix is in p.list.
func (c *Codec[E]) columns(p *parser, r *Record[E]) (err error) {
	p.batch = c.code.Length()
	for _, i := range p.list.Missing {
		p.missing = append(p.missing, coding.Cell{Row: i / p.batch, Column: i % p.batch})
	}
	r.Matrix, r.Word.Elements = true, make([]E, p.batch)
	for j := range r.Word.Elements {
		if r.Word.Elements[j], err = c.field.gather(p, j, p.batch); err != nil {
			return fmt.Errorf("matrix, column %d: %w", j+1, err)
		}
	}
	return nil
}

// bare reads a matrix that is not in a JSON object. For a Reed–Solomon code, one row is a vector.
func (c *Codec[E]) bare(p *parser, r *Record[E]) error {
	rows, columns := c.field.Degree(), c.code.Length()
	shape, err := table.Read(p.text, table.Size{Rows: rows, Columns: columns}, spare(rows*columns), &p.list)
	if err != nil {
		return err
	}
	if c.code.Family() == codes.ReedSolomon && shape.Rows == 1 {
		return c.row(p, r)
	}
	if err := c.checkShape(shape); err != nil {
		switch {
		case shape.Rows == rows+1 && shape.Counting:
			return fmt.Errorf("%w: its first row counts up, so it may be a header; delete it, or start it with #", err)
		case shape.Rows == rows-1 && shape.Titled:
			return fmt.Errorf("%w: the line of text above it was taken for a title", err)
		case shape.Columns == columns && (shape.Rows%rows == 0 || c.code.Family() == codes.ReedSolomon):
			return fmt.Errorf("%w: if these are several words, put blank lines between them", err)
		}
		return err
	}
	if c.finite.Field != nil && rows > 1 && c.code.Family() == codes.ReedSolomon && p.list.Reaches(c.finite.Characteristic()) {
		return errors.New("these rows are ambiguous: for one matrix, reduce its entries modulo the characteristic; for several words, put blank lines between them")
	}
	return c.columns(p, r)
}

// row makes the word whose elements are the lone numbers in p.list.
func (c *Codec[E]) row(p *parser, r *Record[E]) (err error) {
	if p.batch = c.code.Length(); p.list.Len() != p.batch {
		return fmt.Errorf("the row has %d elements, the code needs %d", p.list.Len(), p.batch)
	}
	for _, j := range p.list.Missing {
		p.missing = append(p.missing, coding.Cell{Row: wholeColumn, Column: j})
	}
	texts := make([][]byte, p.batch)
	for j := range texts {
		texts[j] = numeral.Append(nil, p.list.At(j), false)
	}
	r.Word.Elements = make([]E, len(texts))
	for j, text := range texts {
		p.list.Clear()
		if r.Word.Elements[j], err = c.field.lone(p, text); err != nil {
			return fmt.Errorf("element %d: %w", j+1, err)
		}
	}
	return nil
}
