package rows

import (
	"bytes"
	"slices"

	"github.com/rankrm/rankrm/internal/text/cell"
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

// Detect returns the dialect and the decimal mark that put the most digits of a sample into numbers. A wrong
// guess loses nothing: the cells that it cannot read as numbers are kept as text.
//
// A column of lists, such as 10;20;30 in a CSV, can hold most of the digits. So if the best dialect cuts rows
// of unequal lengths, it gives way to a separator that cuts them all alike.
func Detect(sample []byte) (Dialect, cell.Mark) {
	candidates := make([]Dialect, 0, len(Separators)+1)
	for _, separator := range []byte(Separators) {
		candidates = append(candidates, Dialect{Separator: separator})
	}
	bracketed := Dialect{Separator: ' ', Brackets: true}
	if bytes.IndexByte(sample, ',') >= 0 {
		bracketed.Separator = ','
	}
	best, bestEven := reading{Dialect: Dialect{Separator: ','}, mark: cell.Point}, reading{}
	for _, d := range append(candidates, bracketed) {
		marks := []cell.Mark{cell.Point, cell.Comma}
		if d.Separator == ';' && bytes.IndexByte(sample, ',') >= 0 {
			marks[0], marks[1] = cell.Comma, cell.Point // 1,234 between semicolons is more likely a decimal.
		}
		for _, mark := range marks {
			r := d.read(sample, mark)
			if r.score > best.score {
				best = r
			}
			if r.even && !d.Brackets && d.Separator != ' ' && r.score > bestEven.score {
				bestEven = r
			}
		}
	}
	splitsNumbers, ignoresBrackets := best.commaInNumber && bestEven.Separator == ',', best.Brackets && bestEven.bareBrackets
	if !best.even && bestEven.score > 0 && !splitsNumbers && !ignoresBrackets {
		best = bestEven
	}
	return best.Dialect, best.mark
}

// reading is how a sample looks in one dialect.
type reading struct {
	Dialect
	mark cell.Mark
	// score weighs the digits in numbers.
	score int
	// even says that there are several rows, all of one length above 1. Empty lines do not count.
	even bool
	// bareBrackets says that a cell without quotes has a bracket, and commaInNumber that a number has a comma.
	bareBrackets, commaInNumber bool
}

// read cuts a sample. A separator other than the comma must occur to score at all, and spaces count for
// less, since they also cut numbers out of labels such as "1 May 2024".
func (d Dialect) read(sample []byte, mark cell.Mark) reading {
	r := reading{Dialect: d, mark: mark}
	var lengths []int
	for s := NewScanner(bytes.NewReader(sample), d); s.Scan(); {
		if len(s.Text) > 0 {
			lengths = append(lengths, len(s.Cells))
		}
		for j := range s.Cells {
			text := s.Cell(j)
			if _, ok := cell.Parse(text, mark); !ok {
				r.bareBrackets = r.bareBrackets || !isQuoted(text) && bytes.ContainsAny(text, "[]{}()")
			} else if !s.nesting.outside {
				r.score += countDigits(text)
				r.commaInNumber = r.commaInNumber || bytes.IndexByte(text, ',') >= 0
			}
		}
	}
	switch {
	case len(lengths) == 0 || slices.Max(lengths) < 2 && d.Separator != ',' && !d.Brackets:
		return reading{}
	case d.Separator == ' ' && !d.Brackets:
		r.score *= 3
	default:
		r.score *= 5
	}
	if len(sample) >= sampleBytes { // The last row may be cut short.
		lengths = lengths[:len(lengths)-1]
	}
	r.even = len(lengths) > 2 && lengths[0] > 1 && slices.Min(lengths) == slices.Max(lengths)
	return r
}

func countDigits(text []byte) (digits int) {
	for _, c := range text {
		if c-'0' <= 9 {
			digits++
		}
	}
	return digits
}
