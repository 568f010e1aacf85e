package table

import (
	"bytes"
	"slices"

	"github.com/rankrm/rankrm/internal/text/sheet"
)

// delimited reads rows of cells. The header is the line above them, if there is one.
func (r *reader) delimited(text, header []byte, columns int) error {
	var lines [][]byte
	for line := range bytes.Lines(text) {
		if !IsBlank(line) && !IsComment(line, columns) {
			lines = append(lines, line)
		}
	}
	// A note below the matrix is like a title above it, but a line of as many cells is a damaged row.
	delimiter := sheet.ChooseDelimiter(lines[0], columns)
	for last := lines[len(lines)-1]; !IsRow(last, columns) && len(cells(last, delimiter)) != columns; last = lines[len(lines)-1] {
		if IsFactor(last) {
			return factorError(last)
		}
		lines = lines[:len(lines)-1]
	}
	rows := make([][][]byte, len(lines))
	for i, line := range lines {
		rows[i] = cells(line, delimiter)
	}
	rows = dropMargin(rows, cells(header, delimiter), columns)
	marks := sheet.Marks{Delimiter: delimiter}
	for _, row := range rows {
		for _, text := range row {
			marks.See(text)
		}
	}
	comma, err := marks.DecimalComma()
	if err != nil {
		return err
	}
	for _, row := range rows {
		for _, text := range row {
			if err := r.cell(sheet.Ungrouped(text, comma)); err != nil {
				return err
			}
		}
		if err := r.endRow(); err != nil {
			return err
		}
	}
	return nil
}

func cells(line []byte, delimiter byte) [][]byte { return sheet.Trimmed(sheet.Cells(line, delimiter)) }

// dropMargin removes empty columns at the left. If the rows then have one cell too many, it removes
// their labels, and a header of column numbers.
func dropMargin(rows [][][]byte, header [][]byte, columns int) [][][]byte {
	for every(rows, func(row [][]byte) bool { return len(row) > 1 && len(row[0]) == 0 }) {
		if dropColumn(rows); len(header) > 0 && len(header[0]) == 0 {
			header = header[1:]
		}
	}
	body := rows
	if len(rows) > 1 && numbersColumns(rows[0], columns) && (!isText(rows[0]) || !isText(rows[1])) {
		header, body = rows[0], rows[1:]
	}
	if !every(body, func(row [][]byte) bool { return len(row) == columns+1 && len(row[0]) > 0 }) || !labelled(body, header, columns) {
		return rows
	}
	dropColumn(body)
	return body
}

func every(rows [][][]byte, test func(row [][]byte) bool) bool {
	return !slices.ContainsFunc(rows, func(row [][]byte) bool { return !test(row) })
}

func dropColumn(rows [][][]byte) {
	for i := range rows {
		rows[i] = rows[i][1:]
	}
}

// isText reports whether a row starts with a name.
func isText(row [][]byte) bool {
	return len(row) > 0 && len(row[0]) > 0 && (classes[row[0][0]] == letter || bytes.HasPrefix(row[0], []byte("√")))
}

// numbersColumns reports whether a row counts the columns, after a corner that is no number.
func numbersColumns(row [][]byte, columns int) bool {
	if len(row) == columns+1 && (len(row[0]) == 0 || isText(row)) {
		row = row[1:]
	}
	return len(row) == columns && counts(columns, func(i int) string { return string(row[i]) })
}

// labelled reports whether the first cells of some rows are labels. They are if they are names, as in
// a basis 1, a, b, ab; if the header leaves out just their column; or if they count, and the header
// does not name their column like the next.
func labelled(rows [][][]byte, header [][]byte, columns int) bool {
	if every(rows[1:], isText) && (isText(rows[0]) || len(rows) > 1 && string(rows[0][0]) == "1") {
		return true
	}
	counting := counts(len(rows), func(i int) string { return string(rows[i][0]) })
	switch {
	case len(header) != columns+1:
		return counting && len(header) == columns
	case len(header[0]) == 0:
		return counting || !slices.ContainsFunc(header[1:], func(name []byte) bool { return len(name) == 0 })
	}
	stem := func(name []byte) string { return string(bytes.TrimRight(name, "0123456789")) }
	return counting && len(rows) > 1 && stem(header[0]) != stem(header[1])
}
