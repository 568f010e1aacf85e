package matrixtext

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/text/numeral"
	"github.com/rankrm/rankrm/internal/text/pattern"
	"github.com/rankrm/rankrm/internal/text/sheet"
)

// AnySize stands for the size of a matrix when no code gives one. No number of rows completes it, and a
// line of two numbers or more is a row, whatever else is on it.
var AnySize = Size{Rows: math.MaxInt32, Columns: 3}

// emptyCorner matches the start of a header that leaves a place for the rows' labels.
var emptyCorner = pattern.Lazy(`(?m)^(""|\| *)?[,;\t|]`)

// ReadAnySize is [Read] with no size to go by, for a matrix of numbers with none missing. It empties the
// list first.
func ReadAnySize(text []byte, most int, list *numeral.List) (Shape, error) {
	if countDelimiters(text) > 4*most {
		return Shape{}, check.Exceeded("the number of entries", most)
	}
	var firstErr error
	for _, columns := range likelyWidths(text) {
		list.Reset()
		shape, err := Read(text, Size{AnySize.Rows, columns}, most, list)
		switch {
		case err != nil:
		case firstErr != nil && shape.Columns != columns: // The wrong width has only hidden a damaged row.
		case list.Len() > most:
			err = check.Exceeded("the number of entries", most)
		case len(list.Missing) > 0:
			err = shape.fault(list.Missing[0], "the cell is missing")
			if !slices.Equal(list.Missing, []int{0}) || !emptyCorner().Match(text) { // A narrower reading would lose data.
				return Shape{}, Explain(text, AnySize, cmp.Or(firstErr, err))
			}
		case len(shape.Formulas) > 0:
			err = shape.fault(shape.Formulas[0].Index, "the entry is not a number, so it needs a field")
		case shape.Titled && onScreen(text) != nil:
			err = errors.New("this is only a part of a matrix")
		default:
			return shape, nil
		}
		firstErr = cmp.Or(firstErr, err)
	}
	return Shape{}, Explain(text, AnySize, firstErr)
}

func (s Shape) fault(index int, cause string) error {
	return fmt.Errorf("row %d, column %d: %s", index/s.Columns+1, index%s.Columns+1, cause)
}

func hasEmptyCorner(header []byte, delimiter byte) bool {
	if delimiter == '|' {
		w := cellsOf(header, delimiter)
		return len(w) > 1 && len(w[0]) == 0
	}
	return bytes.IndexByte(header, delimiter) == 0
}

// likelyWidths returns the numbers of columns to try, in order. Brackets need none. Otherwise they are the
// number of cells in the last row, with and without the one that may be its label. A first column of
// numbers is data, unless the header leaves its place empty.
func likelyWidths(text []byte) []int {
	var header, first, last []byte
	labelled := 0
	for line := range bytes.Lines(translate(text)) {
		isRow := IsRow(line, AnySize.Columns) || IsFrame(line)
		switch {
		case isRow && last == nil && isBracketed(line):
			return []int{math.MaxInt32}
		case isRow && last == nil:
			first, last = line, line
		case isRow:
			last = line
		case last == nil && !IsBlank(line):
			labelled = cmp.Or(LabelledWidth(line), labelled)
			header = bytes.TrimPrefix(line, []byte(`""`))
		}
	}
	if last == nil && labelled > 0 {
		return []int{labelled}
	}
	for _, d := range []byte(sheet.Delimiters) {
		w := cellsOf(last, d)
		switch width := w.width(); {
		case width > 1 && (hasEmptyCorner(header, d) || w.startsWithWord() && cellsOf(first, d).startsWithWord()):
			return []int{width - 1, width}
		case width > 1:
			return []int{width, width - 1}
		}
	}
	return []int{1}
}
