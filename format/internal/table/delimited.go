package table

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/rankrm/rankrm/internal/text/expr"
)

// delimiters are in order of preference. A space stands for any run of white space.
const delimiters = "\t;|, "

// delimited reads rows of cells. The header is the line above them, if there is one.
func (r *reader) delimited(text, header []byte, columns int) error {
	var lines [][]byte
	for line := range bytes.Lines(text) {
		if !IsBlank(line) && !IsComment(line, columns) {
			lines = append(lines, line)
		}
	}
	// A note below the matrix is like a title above it, but a line of as many cells is a damaged row.
	delimiter := chooseDelimiter(lines[0], columns)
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
	comma, err := decimalComma(rows, delimiter)
	if err != nil {
		return err
	}
	for _, row := range rows {
		for _, text := range row {
			if err := r.cell(ungrouped(text, comma)); err != nil {
				return err
			}
		}
		if err := r.endRow(); err != nil {
			return err
		}
	}
	return nil
}

// chooseDelimiter returns the first delimiter that cuts a line into enough cells, or else into the most.
func chooseDelimiter(line []byte, columns int) byte {
	best, most := byte(','), 1
	for _, d := range []byte(delimiters) {
		if n := min(len(cells(line, d)), columns); n > most {
			best, most = d, n
		}
	}
	return best
}

// cells cuts a line at the delimiters outside quotes. It drops the empty cells at its end.
func cells(line []byte, delimiter byte) [][]byte {
	var row [][]byte
	start, quoted := 0, false
	for i := 0; i <= len(line); i++ {
		if i < len(line) && (quoted || line[i] != delimiter && (delimiter != ' ' || line[i] != '\t')) {
			quoted = quoted != (line[i] == '"')
			continue
		}
		if text := unquoted(line[start:i]); len(text) > 0 || delimiter != ' ' {
			row = append(row, text)
		}
		start = i + 1
	}
	for len(row) > 0 && len(row[len(row)-1]) == 0 {
		row = row[:len(row)-1]
	}
	return row
}

// unquoted strips white space and quotes, also the ="…" and '… with which spreadsheets mark text,
// and the semicolon that ends a row in MATLAB.
func unquoted(text []byte) []byte {
	text = bytes.TrimSpace(bytes.TrimRight(text, "; \n\x1a"))
	if len(text) > 0 && classes[text[0]] == digit {
		return text
	}
	if bytes.HasPrefix(text, []byte(`="`)) || bytes.HasPrefix(text, []byte(`"="`)) {
		text = text[bytes.IndexByte(text, '=')+1:]
	}
	return bytes.TrimSpace(bytes.Trim(text, `"'`))
}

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

// groupMarks may stand between thousands, and so may a point.
const groupMarks = ", '’\u00a0\u202f\u2009"

var (
	commaGroups = lazyPattern(`^\D?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`)
	pointGroups = lazyPattern(`^\D?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$`)
	spaceGroups = lazyPattern(`^\D?[1-9]\d{0,2}([ '’\x{a0}\x{202f}\x{2009}]\d{3})+([.,]\d*)?$`)
)

// decimalComma decides whether the comma marks decimals, and the point thousands, or the reverse.
// Each cell may rule out one of the two. If none does, a comma is ambiguous, and so is a point
// between semicolons, tabs or bars, which spreadsheets that write a decimal comma also use.
func decimalComma(rows [][][]byte, delimiter byte) (bool, error) {
	var needsPoint, needsComma, either []byte
	for _, row := range rows {
		for _, text := range row {
			commas, points := bytes.Count(text, []byte(",")), bytes.Count(text, []byte("."))
			if commas+points == 0 {
				continue
			}
			point := commas == 0 && points == 1 || commaGroups().Match(text)
			comma := points == 0 && commas == 1 || pointGroups().Match(text)
			switch {
			case point && !comma:
				needsPoint = text
			case comma && !point:
				needsComma = text
			case point && either == nil && (commas > 0 || delimiter != ',' && delimiter != ' '):
				either = text
			}
		}
	}
	switch {
	case needsPoint != nil && needsComma != nil:
		return false, fmt.Errorf("%s has a decimal point, but %s has a decimal comma", expr.Quote(string(needsPoint)), expr.Quote(string(needsComma)))
	case needsPoint == nil && needsComma == nil && either != nil:
		return false, fmt.Errorf("%s is ambiguous: its mark may start decimals or group thousands; save the numbers without grouping, and with a decimal point and commas between them",
			expr.Quote(string(either)))
	}
	return needsComma != nil, nil
}

// ungrouped returns a number without marks between its thousands, and with a decimal point. It leaves
// other text as it is, for the message.
func ungrouped(text []byte, decimalComma bool) []byte {
	if !bytes.ContainsAny(text, groupMarks) && (!decimalComma || !bytes.Contains(text, []byte("."))) {
		return text
	}
	groups := commaGroups()
	if decimalComma {
		groups = pointGroups()
	}
	grouped := groups.Match(text) || spaceGroups().Match(text)
	return bytes.Map(func(r rune) rune {
		switch {
		case r == ',' && decimalComma:
			return '.'
		case grouped && (r == '.' && decimalComma || strings.ContainsRune(groupMarks, r)):
			return -1
		}
		return r
	}, text)
}
