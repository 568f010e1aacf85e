package rows

import (
	"bytes"

	"github.com/rankrm/rankrm/internal/tables/cell"
)

// Separators lists the separators, in order of preference. A space stands for any run of spaces and tabs.
const Separators = "\t;|&, "

// Dialect says how a table is cut into cells.
type Dialect struct {
	// Separator is one of Separators.
	Separator byte
	// Brackets says that the rows are in brackets. Commas and spaces then both separate cells, and
	// Separator is the one to write.
	Brackets bool
}

// Fit returns a cell in a form that this dialect reads as one cell: as it is, or else in quotes.
func (d Dialect) Fit(text []byte) []byte {
	spaced := d.Separator == ' ' && !d.Brackets
	switch {
	case len(text) == 0 && spaced:
		return []byte(`""`)
	case d.Brackets || len(text) == 0 || isQuoted(bytes.TrimPrefix(text, []byte("="))):
		return text
	case bytes.IndexByte(text, d.Separator) >= 0 || bytes.ContainsAny(text, "\r\n"),
		text[0] == '"' || bytes.HasPrefix(text, []byte(`="`)), // A stray quote could pair with a later one.
		spaced && bytes.ContainsAny(text, "\t⎡⎢⎣⎤⎥⎦"):
		return cell.Quote(cell.Content(text))
	}
	return text
}

// isQuoted reports whether text is in quotes, and has all those inside it doubled.
func isQuoted(text []byte) bool {
	n := len(text)
	return n >= 2 && text[0] == '"' && text[n-1] == '"' &&
		bytes.Count(text[1:n-1], []byte(`"`)) == 2*bytes.Count(text[1:n-1], []byte(`""`))
}

// Detect returns the dialect and the decimal mark that put the most digits of a sample into numbers.
// A wrong guess loses nothing: the cells that it cannot read as numbers are kept as text.
func Detect(sample []byte) (Dialect, cell.Mark) {
	candidates := make([]Dialect, 0, len(Separators)+1)
	for _, separator := range []byte(Separators) {
		candidates = append(candidates, Dialect{Separator: separator})
	}
	bracketed := Dialect{Separator: ' ', Brackets: true}
	if bytes.IndexByte(sample, ',') >= 0 {
		bracketed.Separator = ','
	}
	best, bestMark, most := Dialect{Separator: ','}, cell.Point, 0
	for _, d := range append(candidates, bracketed) {
		marks := []cell.Mark{cell.Point, cell.Comma}
		if d.Separator == ';' && bytes.IndexByte(sample, ',') >= 0 {
			marks[0], marks[1] = cell.Comma, cell.Point // 1,234 between semicolons is more likely a decimal.
		}
		for _, mark := range marks {
			if score := d.score(sample, mark); score > most {
				best, bestMark, most = d, mark, score
			}
		}
	}
	return best, bestMark
}

// score counts the digits in numbers. A separator other than the comma must occur to score at all, and
// spaces count for less, since they also cut numbers out of labels such as "1 May 2024".
func (d Dialect) score(sample []byte, mark cell.Mark) int {
	digits, occurs := 0, d.Separator == ',' || d.Brackets
	for s := NewScanner(bytes.NewReader(sample), d); s.Scan(); {
		occurs = occurs || len(s.Cells) > 1
		for j := range s.Cells {
			if _, ok := cell.Parse(s.Cell(j), mark); ok && !s.nesting.outside {
				for _, c := range s.Cell(j) {
					if c-'0' <= 9 {
						digits++
					}
				}
			}
		}
	}
	switch {
	case !occurs:
		return 0
	case d.Separator == ' ' && !d.Brackets:
		return 3 * digits
	}
	return 5 * digits
}
