package matrixtext

import (
	"bytes"
	"errors"
	"slices"

	"github.com/rankrm/rankrm/internal/text/numeral"
)

// margin is what stands to the left of a matrix in a sheet: empty columns, and perhaps the rows' labels.
type margin struct {
	left     int
	labelled bool
}

// findMargin finds the matrix's first column. If the rows have labels, it also leaves a header of
// column numbers out of the matrix.
func (g *grid) findMargin(columns int) (margin, error) {
	rows := g.filled()
	var header row
	for _, w := range g.rows[:g.top] {
		if !w.isEmpty() {
			header = w[:w.width()]
		}
	}
	empty := 0
	for ; len(rows) > 0 && every(rows, func(w row) bool { return len(w) > 1 && len(w[0]) == 0 }); empty++ {
		for i := range rows {
			rows[i] = rows[i][1:]
		}
		if len(header) > 0 && len(header[0]) == 0 {
			header = header[1:]
		}
	}
	body := rows
	if len(rows) > 1 && numbersColumns(rows[0][:rows[0].width()], columns) && (!isLabelled(rows[0]) || !isLabelled(rows[1])) {
		header, body = rows[0][:rows[0].width()], rows[1:]
	}
	if hasLabels(body, header, columns) {
		if len(body) < len(rows) {
			g.top++
		}
		return margin{empty + 1, true}, nil
	}
	// Empty columns belong to the matrix if it is too narrow without them.
	width, room := extent(rows)
	short, after := columns-width, max(room-width, 0)
	if short <= 0 || short > empty+after {
		return margin{left: empty}, nil
	}
	before, ok := splitShortfall(short, empty, after)
	if !ok {
		return margin{}, errors.New("there are empty columns on both sides of the matrix, and only some can belong to it: fill those with ?")
	}
	return margin{left: empty - before}, nil
}

// extent returns how far the filled cells of some rows reach, and how many cells the shortest row has.
func extent(rows []row) (width, room int) {
	for i, w := range rows {
		width = max(width, w.width())
		if i == 0 || len(w) < room {
			room = len(w)
		}
	}
	return width, room
}

func every(rows []row, test func(row) bool) bool {
	return !slices.ContainsFunc(rows, func(w row) bool { return !test(w) })
}

func isName(cell []byte) bool {
	return len(cell) > 0 && (classes[cell[0]] == letter || bytes.HasPrefix(cell, []byte("√")))
}

// isLabelled reports whether a row starts with a name.
func isLabelled(w row) bool { return len(w) > 0 && isName(w[0]) }

// numbersColumns reports whether a row counts the columns, after a corner that is no number.
func numbersColumns(w row, columns int) bool {
	if len(w) == columns+1 && (len(w[0]) == 0 || isLabelled(w)) {
		w = w[1:]
	}
	return len(w) == columns && countsUp(columns, func(i int) string { return string(w[i]) })
}

// hasLabels reports whether some rows have a cell too many, and their first cells are labels. They are
// if they are names, as in a basis 1, a, b, ab; if the header leaves out just their column; or if they
// count, and the header does not name their column like the next.
func hasLabels(rows []row, header row, columns int) bool {
	width, room := extent(rows)
	if room <= columns || width > columns+1 || !every(rows, func(w row) bool { return len(w[0]) > 0 }) {
		return false
	}
	// If the last column is empty, the extra cell may be no more than a comma at the end of each line.
	full := width > columns
	if !full && slices.ContainsFunc(rows, func(w row) bool { return numeral.IsMissing(w[0]) }) {
		return false
	}
	if every(rows[1:], isLabelled) && (isLabelled(rows[0]) || len(rows) > 1 && string(rows[0][0]) == "1") {
		return true
	}
	counting := countsUp(len(rows), func(i int) string { return string(rows[i][0]) })
	switch {
	case len(header) != columns+1:
		return full && counting && len(header) == columns
	case len(header[0]) == 0:
		return counting && (full || numbersColumns(header, columns)) ||
			full && !slices.ContainsFunc(header[1:], func(name []byte) bool { return len(name) == 0 })
	}
	stem := func(name []byte) string { return string(bytes.TrimRight(name, "0123456789")) }
	return counting && len(rows) > 1 && stem(header[0]) != stem(header[1])
}
