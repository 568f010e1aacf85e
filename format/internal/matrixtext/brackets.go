package matrixtext

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/rankrm/rankrm/internal/text/expr"
)

// maxDepth is the nesting of a list of rows.
const maxDepth = 2

// bracketed reads a matrix in brackets, with its constructor if it has one.
func (r *reader) bracketed(text []byte) error {
	var kept []byte
	for line := range bytes.Lines(text) {
		if !IsComment(line, r.want.Columns) {
			kept = append(kept, line...)
		}
	}
	o, rest := CutOpening(kept)
	r.Ring = o.ring
	l := lists{reader: r, text: rest, last: '[', wraps: bytes.Count(rest, []byte("[")) != 1}
	if err := l.read(); err != nil {
		return err
	}
	r.Listed = true
	if o.stated.Rows > 0 {
		if err := r.reshape(o); err != nil {
			return err
		}
	}
	if l.ofColumns != l.transposed {
		r.transpose()
	}
	return nil
}

// reshape cuts one list of entries into the rows that a constructor states, and checks them.
func (r *reader) reshape(o Opening) error {
	size, count := o.stated, r.Rows*r.Columns
	// A single number counts rows in SageMath, but columns in Magma's Matrix.
	if r.Rows == 1 && o.Constructor == "Matrix" && size == (Size{Rows: r.want.Columns}) && count == r.want.Rows*r.want.Columns {
		size = r.want
	}
	if r.Rows == 1 && count%size.Rows == 0 {
		r.Size = Size{size.Rows, count / size.Rows}
	}
	if r.Rows != size.Rows || size.Columns > 0 && r.Columns != size.Columns {
		return fmt.Errorf("the %d entries do not have the shape that is stated before them", count)
	}
	return nil
}

func (r *reader) transpose() {
	r.list.Transpose(r.Rows, r.Columns)
	for k, f := range r.Formulas {
		r.Formulas[k].Index = f.Index%r.Columns*r.Rows + f.Index/r.Columns
	}
	r.Size, r.Counting = Size{r.Columns, r.Rows}, false
}

// lists reads nested lists, rows that each have their brackets, or [1, 2; 3, 4].
type lists struct {
	*reader
	text []byte
	// closers are the brackets still to come, and last is the last byte that is not white space.
	closers []byte
	last    byte
	// wraps says that brackets end the rows, so that a short line goes on in the next.
	wraps bool
	// PARI's ~ after the inner lists makes them columns, and after the whole transposes it.
	ofColumns, transposed bool
}

func (l *lists) read() error {
	for len(l.text) > 0 {
		c, n := l.text[0], 1
		var err error
		switch depth := len(l.closers); {
		case c == '\n' && depth == 1 && l.last != ',' && (!l.wraps || l.column >= l.want.Columns):
			err = l.endRow() // as in MATLAB
		case isWhite(c) || depth > 0 && (c == '"' || c == '\''):
			l.text = l.text[1:]
			continue
		case opensList(l.text):
			l.closers = append(l.closers, "]})"[bytes.IndexByte([]byte("[{("), c)])
			if depth == maxDepth || l.column > 0 {
				err = l.fault(fmt.Errorf("unexpected %c: a bracket is missing, or the lists are nested too deeply for a matrix", c))
			}
		case c == '~' && l.last == ']':
			l.ofColumns, l.transposed = l.ofColumns || depth > 0, depth == 0
		case depth == 0 && (c == ',' || c == ';'):
		case depth == 0:
			if l.Rows == 0 || !closing().Match(l.text) {
				return fmt.Errorf("unexpected %s outside the matrix's brackets", expr.Quote(string(bytes.TrimSpace(l.text))))
			}
			return nil
		case c == l.closers[depth-1]:
			l.closers, err = l.closers[:depth-1], l.endList()
		case c == ';':
			err = l.endList()
		case c == ',':
			if l.last == ',' || l.column == 0 && bytes.IndexByte([]byte("[{(;"), l.last) >= 0 {
				err = l.cell(nil)
			}
		default:
			n = entryLength(l.text)
			c, err = '0', l.entry(l.text[:n])
		}
		if err != nil {
			return err
		}
		l.last, l.text = c, l.text[n:]
	}
	if len(l.closers) > 0 {
		return errors.New("a bracket is never closed")
	}
	if l.Rows == 0 {
		return errors.New("the matrix has no entries")
	}
	return nil
}

// entry reads a number or a formula.
func (l *lists) entry(text []byte) error {
	if IsFormula(text) {
		l.Formulas, text = append(l.Formulas, Formula{l.list.Len(), text}), []byte("0")
	}
	return l.cell(text)
}

// endList ends a row. A comma before the end leaves an empty cell, if the row lacks just one.
func (l *lists) endList() error {
	if l.last == ',' && l.column > 0 && l.column == l.want.Columns-1 {
		l.list.AddMissing()
		l.column++
	}
	return l.endRow()
}
