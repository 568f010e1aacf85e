// Package matrixtext reads a bare matrix: one that is not in a JSON object, but stands as a spreadsheet or
// an algebra system wrote it.
//
// [Read] first rewrites the text by a table of dialects, so that only two forms remain: cells between
// delimiters, and lists in brackets. To support another system, add its rules to that table. [IsRow] and
// the other tests of single lines let package records find where a matrix ends, and [Explain] improves the
// error for output that was fitted to a screen.
package matrixtext

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/rankrm/rankrm/internal/text/cell"
	"github.com/rankrm/rankrm/internal/text/expr"
	"github.com/rankrm/rankrm/internal/text/numeral"
)

// Size is the number of rows and columns of a matrix.
type Size struct{ Rows, Columns int }

// Shape describes a matrix that was read.
type Shape struct {
	Size
	// Titled says that lines of text above the rows were passed over.
	Titled bool
	// Counting says that the first row is 0, 1, 2, … or 1, 2, 3, …, as in a header.
	Counting bool
	// Listed says that brackets or a stated size show where the matrix ends, so that a single row or
	// column is not just a part of it.
	Listed   bool
	Formulas []Formula
	Ring     Ring
}

// Read appends the entries of a matrix to list, row by row. The size that is wanted
// decides among the ways to read the text; the caller checks the shape that comes of it. A text
// with far more than the given number of cells is refused unread.
func Read(text []byte, want Size, most int, list *numeral.List) (Shape, error) {
	columns := want.Columns
	if countDelimiters(text) > 4*most {
		return Shape{}, errors.New("there are far more cells than the code needs: put blank lines between the words")
	}
	r := reader{want: want, list: list, mark: cell.Point}
	if IsMarket(text) {
		err := r.market(text, most)
		return r.Shape, err
	}
	original := text
	text = bracketColumn(translate(text))
	start, bracketed := 0, false
	for line := range bytes.Lines(text) {
		if IsRow(line, columns) && !isTitleOfMarks(line, text[start+len(line):], columns) || IsFrame(line) {
			bracketed = isBracketed(line)
			break
		}
		if IsFactor(line) {
			return Shape{}, factorError(line)
		}
		start += len(line)
	}
	// A size settles which lines are rows, unless all of them have labels of several words.
	byCells := want.Rows == AnySize.Rows || start == len(text)
	if start == len(text) {
		start = firstLabelled(text, columns)
	}
	r.Titled = !IsBlank(text[:start])
	if start == len(text) {
		return Shape{}, fmt.Errorf("%s is neither a JSON object nor a matrix of numbers", expr.Quote(string(bytes.TrimSpace(original))))
	}
	if !bracketed {
		err := r.delimited(text, start, byCells)
		return r.Shape, err
	}
	again := r
	err := r.bracketed(text[start:])
	if err == nil && (r.Columns == columns || want.Rows == AnySize.Rows) {
		return r.Shape, nil
	}
	// A line that starts with a sign is a new row if it can be, and only otherwise the rest of an entry.
	if mended := mendEntries(text[start:]); mended != nil {
		again.list = new(numeral.List)
		if again.bracketed(mended) == nil && again.Columns == columns && len(again.Formulas) > 0 {
			*list = *again.list
			return again.Shape, nil
		}
	}
	return r.Shape, err
}

func factorError(line []byte) error {
	return fmt.Errorf("the line %s scales the matrix: write the entries in full, with no common factor", expr.Quote(string(bytes.TrimSpace(line))))
}

// countDelimiters counts the delimiters, taking a run of spaces for one.
func countDelimiters(text []byte) (n int) {
	for i, c := range text {
		if classes[c] == space && (c != ' ' || i > 0 && text[i-1] != ' ') {
			n++
		}
	}
	return n
}

// reader collects a matrix's cells, and checks that its rows have one length.
type reader struct {
	Shape
	want Size
	list *numeral.List
	mark cell.Mark
	// column counts the cells of the row in progress.
	column int
}

func (r *reader) fault(err error) error {
	return fmt.Errorf("row %d, column %d: %w", r.Rows+1, r.column+1, err)
}

func (r *reader) cell(text []byte) error {
	switch err := r.add(text); {
	case errors.Is(err, numeral.ErrSyntax):
		return r.fault(fmt.Errorf("%s is %w", expr.Quote(string(text)), err))
	case err != nil:
		return r.fault(err)
	}
	r.column++
	return nil
}

// add appends the value of a cell. Most are plain numbers, which the list reads more quickly.
func (r *reader) add(text []byte) error {
	if r.mark == cell.Point || !bytes.ContainsAny(text, ".,") || numeral.IsMissing(text) {
		if err := r.list.AddCell(text); !errors.Is(err, numeral.ErrSyntax) {
			return err
		}
	}
	x, err := cell.Read(text, r.mark, &r.list.Budget)
	if err == nil {
		r.list.Add(x)
	}
	return err
}

func (r *reader) endRow() error {
	switch {
	case r.column == 0:
		return nil
	case r.Rows == 0:
		r.Columns = r.column
		r.Counting = countsUp(r.column, func(i int) string { return string(numeral.Append(nil, r.list.At(i), false)) })
	case r.column != r.Columns:
		return fmt.Errorf("row %d has %d entries, but row 1 has %d", r.Rows+1, r.column, r.Columns)
	}
	r.Rows, r.column = r.Rows+1, 0
	return nil
}

// countsUp reports whether n texts count up from 0 or from 1.
func countsUp(n int, text func(int) string) bool {
	first := slices.Index([]string{"0", "1"}, text(0))
	for i := 1; i < n && first >= 0; i++ {
		if text(i) != strconv.Itoa(first+i) {
			return false
		}
	}
	return first >= 0
}
