// Package rows cuts the text of a table into rows and cells, as a stream and without losing a byte:
// the rows joined together are the text. Whatever lies between cells, such as separators, padding and
// brackets, is left where it stands.
//
// A parity file depends on where each dialect cuts, so that must stay as it is for good.
package rows

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/text/cell"
)

// Span is the place of a cell in its row's text. It includes the cell's quotes, but not its padding.
type Span struct{ Start, End int32 }

// Row is one row of a table. In brackets, each line of text outside them is a row of one cell.
type Row struct {
	// Text is the row without its LineEnd. In brackets, line ends count as spaces and stay in the text.
	Text, LineEnd []byte
	Cells         []Span
	// Number counts the rows from 1, as a spreadsheet does. Text outside brackets is not counted.
	Number int
}

// Cell returns the text of cell j, which is empty past the end of the row.
func (r *Row) Cell(j int) []byte {
	if j >= len(r.Cells) {
		return nil
	}
	return r.Text[r.Cells[j].Start:r.Cells[j].End]
}

// Gap returns the text before cell j, or after the last cell if j is their number.
func (r *Row) Gap(j int) []byte {
	gap := r.Text
	if j < len(r.Cells) {
		gap = gap[:r.Cells[j].Start]
	}
	if j > 0 {
		gap = gap[r.Cells[j-1].End:]
	}
	return gap
}

// Set makes r a copy of another row, in its own storage.
func (r *Row) Set(other *Row) {
	*r = Row{append(r.Text[:0], other.Text...), append(r.LineEnd[:0], other.LineEnd...), append(r.Cells[:0], other.Cells...), other.Number}
}

// Width returns the number of cells up to the last that is not blank.
func (r *Row) Width() int {
	n := len(r.Cells)
	for n > 0 && cell.IsBlank(r.Cell(n-1)) {
		n--
	}
	return n
}

// Scanner reads rows from UTF-8 or another extension of ASCII.
type Scanner struct {
	// Row is the latest row. It is valid until the next call of Scan.
	Row
	Dialect
	// Joins, unless it is nil, is asked about each row that has a line end between quotes. It is given that
	// row, and the rows that its lines make if the quotes are strays, and reports whether the first is meant.
	Joins func(joined *Row, apart []Row) bool
	lines *bufio.Scanner
	// oneLine keeps quotes from spanning lines, and spans says that some in the latest row do.
	oneLine, spans bool
	// stops marks the bytes that end a cell without quotes, and padding those that may surround a cell.
	stops, padding [256]bool
	nesting        nesting
}

// NewScanner returns a scanner of text in the given dialect.
func NewScanner(r io.Reader, d Dialect) *Scanner {
	s := &Scanner{Dialect: d, lines: bufio.NewScanner(fullReader{r})}
	for _, c := range []byte(" \t\f\x1a") {
		s.padding[c] = c != d.Separator || c == ' '
	}
	s.stops['\r'], s.stops['\n'], s.stops[d.Separator] = true, true, true
	s.stops['\t'] = s.stops['\t'] || d.Separator == ' '
	s.lines.Buffer(make([]byte, sampleBytes), check.MaxLineBytes)
	s.lines.Split(s.split)
	return s
}

// fullReader fills each buffer, so that a long row is not scanned again for every short read.
type fullReader struct{ io.Reader }

func (r fullReader) Read(p []byte) (n int, err error) {
	for n < len(p) && err == nil {
		var more int
		more, err = r.Reader.Read(p[n:])
		n += more
	}
	return n, err
}

// Scan moves to the next row, and reports whether there is one.
func (s *Scanner) Scan() bool { return s.lines.Scan() }

// Err returns the error that ended the scan early, if any did.
func (s *Scanner) Err() error {
	if errors.Is(s.lines.Err(), bufio.ErrTooLong) {
		return check.Exceeded("the length of a row in bytes", check.MaxLineBytes)
	}
	return s.lines.Err()
}

// incomplete stands for a place in the text that lies beyond what has been read.
const incomplete = -1

func (s *Scanner) split(data []byte, atEOF bool) (advance int, token []byte, err error) {
	advance = s.cut(data, atEOF)
	if advance == 0 {
		return 0, nil, nil
	}
	if s.spans && s.Joins != nil {
		if apart := s.apart(data[:advance]); !s.Joins(&s.Row, apart) {
			s.Row = apart[0]
			advance = len(s.Text) + len(s.LineEnd)
		}
	}
	return advance, data[:advance], nil
}

// apart cuts the text of the latest row again, into a row for each line.
func (s *Scanner) apart(text []byte) (apart []Row) {
	single := *s
	for single.oneLine, single.Number = true, s.Number-1; len(text) > 0; {
		single.Cells = nil
		text = text[single.cut(text, true):]
		apart = append(apart, single.Row)
	}
	return apart
}

// cut reads the first row of data, and returns its length with the line end, or 0 if it needs more data.
func (s *Scanner) cut(data []byte, atEOF bool) (advance int) {
	if len(data) == 0 {
		return 0
	}
	var end int
	s.Cells, s.spans = s.Cells[:0], false
	if s.Brackets {
		end = s.bracketed(data, atEOF)
		advance = end
	} else {
		end = s.delimited(data, atEOF)
		if end != incomplete {
			advance = afterLineEnd(data, end, atEOF)
		}
	}
	if end == incomplete || advance == incomplete {
		return 0
	}
	if !s.Brackets {
		s.Number++
	}
	s.Text, s.LineEnd = data[:end], data[end:advance]
	return advance
}

func isLineEnd(c byte) bool { return c == '\n' || c == '\r' }

// afterLineEnd returns the place after the CR, LF or CR LF at i, or i if there is none.
func afterLineEnd(data []byte, i int, atEOF bool) int {
	switch {
	case i < len(data) && !isLineEnd(data[i]):
		return i
	case i < len(data) && data[i] == '\n':
		return i + 1
	case i+1 < len(data) && data[i+1] == '\n':
		return i + 2
	case i+1 < len(data) || atEOF:
		return min(i+1, len(data))
	}
	return incomplete
}

func (s *Scanner) add(start, end int) { s.Cells = append(s.Cells, Span{int32(start), int32(end)}) }

func (s *Scanner) skipPadding(data []byte, i int) int {
	for i < len(data) && s.padding[data[i]] {
		i++
	}
	return i
}

// latexBreak ends a row whose separator is &.
const latexBreak = `\\`

const tallBracketBytes = len("⎡")

// isTallBracket reports whether text starts with one of ⎡⎢⎣⎤⎥⎦, from which SymPy draws a matrix's brackets.
func isTallBracket(text []byte) bool {
	return len(text) >= tallBracketBytes && string(text[:2]) == "⎡"[:2] && "⎡"[2] <= text[2] && text[2] <= "⎦"[2]
}

// delimited cuts the first row of data, and returns the place of its line end.
func (s *Scanner) delimited(data []byte, atEOF bool) int {
	for i := 0; ; i++ {
		i = s.skipPadding(data, i)
		if s.Separator == ' ' && isTallBracket(data[i:]) {
			i = s.skipPadding(data, i+tallBracketBytes)
		}
		start := i
		if i < len(data) && (data[i] == '"' || data[i] == '=') {
			i = s.afterQuotes(data, i, atEOF)
			if i == incomplete {
				return incomplete
			}
		}
		for i < len(data) && !s.stops[data[i]] {
			i++
		}
		end, last := i, i == len(data) || isLineEnd(data[i])
		if s.Separator == '&' {
			if k := bytes.Index(data[start:end], []byte(latexBreak)); k >= 0 {
				end, last, i = start+k, true, s.skipPadding(data, start+k+len(latexBreak))
			}
		}
		for end > start && s.padding[data[end-1]] {
			end--
		}
		if s.Separator == ' ' && end-start > tallBracketBytes && isTallBracket(data[end-tallBracketBytes:]) {
			end -= tallBracketBytes
		}
		if last && end > start+1 && data[end-1] == ';' && data[end-2]-'0' <= 9 {
			end-- // MATLAB ends a row so.
		}
		if end > start || s.Separator != ' ' {
			s.add(start, end)
		}
		if last {
			return i
		}
	}
}

// maxQuotedLines bounds the bytes of a quoted cell that holds a line end.
const maxQuotedLines = 1 << 16

// afterQuotes returns the end of the quoted cell, "…" or ="…", at start. If the quotes do not close at
// the end of a cell, it returns start: a stray quote in a garbled cell must not swallow its neighbours.
func (s *Scanner) afterQuotes(data []byte, start int, atEOF bool) int {
	i := start + 1
	if data[start] == '=' {
		if i == len(data) || data[i] != '"' {
			return start
		}
		i++
	}
	for lines := false; i < len(data); i++ {
		lines = lines || isLineEnd(data[i])
		if lines && (s.oneLine || i-start > maxQuotedLines) {
			return start
		}
		if data[i] != '"' {
			continue
		}
		i++
		if i < len(data) && data[i] == '"' {
			continue
		}
		next := s.skipPadding(data, i)
		switch {
		case next == len(data) && !atEOF:
			return incomplete
		case next == len(data) || s.stops[data[next]] || s.stops[data[i]]:
			s.spans = s.spans || lines
			return i
		}
		return start
	}
	if atEOF {
		return start
	}
	return incomplete
}
