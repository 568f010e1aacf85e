package matrixtext

import (
	"bytes"
	"slices"

	"github.com/rankrm/rankrm/internal/text/cell"
	"github.com/rankrm/rankrm/internal/text/numeral"
)

// ReadElements reads a matrix of any size that has formulas in it, and nothing else: no title, label or missing
// cell. Names alone cannot tell such a row from a header, so this guesses none. It reports false for any other text,
// and whether the matrix was in brackets.
func ReadElements(text []byte, most int, list *numeral.List) (shape Shape, inBrackets, ok bool) {
	if countDelimiters(text) > 4*most || !hasName(text) {
		return shape, false, false
	}
	text = bytes.TrimSpace(bracketColumn(translate(text)))
	if len(text) == 0 {
		return shape, false, false
	}
	opening, rest := CutOpening(text)
	inBrackets = opening.Constructor != "" || len(rest) > 0 && opensList(rest)
	if !inBrackets {
		var rows []byte
		for line := range bytes.Lines(bytes.ReplaceAll(text, []byte(";"), []byte(","))) {
			rows = append(rows, slices.Concat([]byte("["), bytes.TrimSpace(line), []byte("]\n"))...)
		}
		text = rows
	}
	list.Reset()
	r := reader{want: Size{AnySize.Rows, AnySize.Rows}, list: list, mark: cell.Point}
	ok = r.bracketed(text) == nil && len(r.Formulas) > 0 && len(list.Missing) == 0 && list.Len() <= most
	return r.Shape, inBrackets, ok
}
