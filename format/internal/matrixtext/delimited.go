package matrixtext

import (
	"bytes"
	"errors"
	"slices"

	"github.com/rankrm/rankrm/internal/text/numeral"
	"github.com/rankrm/rankrm/internal/text/sheet"
)

// row is the cells of a line, with any empty ones at its end.
type row [][]byte

// cellsOf cuts a line, without the bars that frame it in Markdown.
func cellsOf(line []byte, delimiter byte) row {
	framed := bytes.TrimSpace(line)
	if delimiter == '|' && len(framed) > 1 && framed[0] == '|' && framed[len(framed)-1] == '|' {
		line = framed[1 : len(framed)-1]
	}
	return sheet.Cells(line, delimiter)
}

func (w row) width() int { return len(sheet.Trimmed(w)) }

func (w row) isEmpty() bool { return w.width() == 0 }

func (w row) isMissing() bool {
	return !slices.ContainsFunc(w, func(cell []byte) bool { return !numeral.IsMissing(cell) })
}

// grid is the lines of a sheet. The matrix is in rows[top:bottom], with titles above it and notes below.
type grid struct {
	rows        []row
	top, bottom int
	delimiter   byte
	// ceiling is the first row of the paragraph in which the matrix starts.
	ceiling int
}

// delimited reads rows of cells. The first of them is the line at text[start], unless byCells finds more above it.
func (r *reader) delimited(text []byte, start int, byCells bool) error {
	g, err := cutGrid(text, start, r.want.Columns)
	if err != nil {
		return err
	}
	if byCells {
		g.takeInLabelled(r.want.Columns)
	}
	m, err := g.findMargin(r.want.Columns)
	if err != nil {
		return err
	}
	rows, err := g.chooseRows(r.want, m.labelled)
	if err != nil {
		return err
	}
	marks := sheet.Marks{Delimiter: g.delimiter}
	for i, w := range rows {
		rows[i] = w.from(m.left, r.want.Columns)
		for _, text := range rows[i] {
			marks.See(text)
		}
	}
	r.mark, err = marks.Decimal()
	if err != nil {
		return err
	}
	for _, w := range rows {
		for _, text := range w {
			if err := r.cell(text); err != nil {
				return err
			}
		}
		if err := r.endRow(); err != nil {
			return err
		}
	}
	return nil
}

// from returns the cells from a column on. It keeps empty ones at the end if they complete the row.
func (w row) from(left, columns int) row {
	if w.isEmpty() {
		return make(row, columns)
	}
	w = w[left:]
	if len(w) >= columns {
		return w[:max(columns, w.width())]
	}
	return w[:w.width()]
}

func cutGrid(text []byte, start, columns int) (grid, error) {
	var g grid
	var lines [][]byte
	for line := range bytes.Lines(text) {
		if start == 0 {
			g.top, g.delimiter = len(lines), sheet.ChooseDelimiter(line, columns)
		}
		start -= len(line)
		// A remark above the rows may be their header.
		if IsEmptyRow(line, columns) || !IsBlank(line) && (start >= 0 || !IsComment(line, columns)) {
			lines = append(lines, line)
		}
		if start >= 0 && (IsBlank(line) || isRemark(line)) {
			g.ceiling = len(lines)
		}
	}
	for _, line := range lines {
		g.rows = append(g.rows, cellsOf(line, g.delimiter))
	}
	// A note below the matrix is like a title above it, but a line of as many cells is a damaged row.
	isNote := func(i int) bool {
		marks := i > g.top && lacksNumbers(lines[i]) && len(g.rows[i]) == 1 // such as N/A,N/A, below rows with tabs
		return (marks || !IsRow(lines[i], columns)) && g.rows[i].width() != columns
	}
	for g.bottom = len(lines); g.bottom-1 > g.top && isNote(g.bottom-1); g.bottom-- {
		if IsFactor(lines[g.bottom-1]) {
			return g, factorError(lines[g.bottom-1])
		}
	}
	return g, nil
}

// filled returns the matrix's rows that are not empty.
func (g *grid) filled() []row {
	return slices.DeleteFunc(slices.Clone(g.rows[g.top:g.bottom]), row.isEmpty)
}

// chooseRows returns the rows of the matrix. Empty ones belong to it only if it is too short without
// them, and those at its top and bottom only if it is still too short.
func (g *grid) chooseRows(want Size, labelled bool) ([]row, error) {
	if rows := g.filled(); len(rows) >= want.Rows {
		for len(rows) > want.Rows && rows[0].isMissing() { // It is a title such as N/A.
			rows = rows[1:]
		}
		for len(rows) > want.Rows && rows[len(rows)-1].isMissing() {
			rows = rows[:len(rows)-1]
		}
		return rows, nil
	}
	// With its label, a row of few numbers looks like a title.
	mayBelong := func(w row) bool {
		return w.isEmpty() || labelled && len(w) > want.Columns && len(w[0]) > 0 &&
			!slices.ContainsFunc(w[1:], func(cell []byte) bool { return isName(cell) && !numeral.IsMissing(cell) })
	}
	above, below := 0, 0
	for g.top > above && mayBelong(g.rows[g.top-above-1]) {
		above++
	}
	for g.bottom+below < len(g.rows) && mayBelong(g.rows[g.bottom+below]) {
		below++
	}
	short := want.Rows - (g.bottom - g.top)
	if short < 0 || short > above+below {
		return g.filled(), nil
	}
	above, ok := splitShortfall(short, above, below)
	if !ok {
		return nil, errors.New("there are empty rows both above and below the matrix, and only some can belong to it: fill those with ?")
	}
	return g.rows[g.top-above:][:want.Rows], nil
}

// splitShortfall returns how many of the empty lines that a matrix lacks come before it, given how many stand
// before and after it. It reports false if there is more than one way to choose them.
func splitShortfall(short, before, after int) (int, bool) {
	return min(short, before), min(short, before) == max(short-after, 0)
}
