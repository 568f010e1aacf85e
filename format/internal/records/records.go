// Package records cuts a stream into the texts of its words, without parsing them. The words are JSON
// objects, on any number of lines and perhaps in one array, or bare matrices. Damage to one word
// does not reach the next, and no word waits for more input than it takes to see its end.
package records

import (
	"bytes"
	"errors"
	"io"
	"iter"
	"strings"

	"github.com/rankrm/rankrm/format/internal/table"
	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/text/charset"
	"github.com/rankrm/rankrm/internal/text/npy"
)

// Record is the text of one word, or of something that stands where a word should.
type Record struct {
	// Text is not overwritten until the record is released. It is nil if Err says why there is no word here.
	Text []byte
	Err  error
	// Line is where the text starts, from 1.
	Line int
	// Object says that the text is meant as a JSON object.
	Object bool
	// Array, if not nil, says that Text is the bytes of a matrix from a NumPy array. Line then counts those matrices.
	Array  *npy.Layout
	buffer *buffer
}

// Read yields the records of r. An error comes last, and means that r could not be read.
func Read(r io.Reader, shape Shape) iter.Seq2[Record, error] {
	return read(r, shape, check.MaxLineBytes)
}

func read(r io.Reader, shape Shape, limit int) iter.Seq2[Record, error] {
	return func(yield func(Record, error) bool) {
		text, head, err := charset.Unpack(r)
		if len(head) > 1 && strings.HasPrefix(npy.Magic, string(head)) { //nolint:gocritic // The head may be the shorter.
			readArrays(text, shape, yield)
			return
		}
		if err == nil {
			text, err = charset.Text(text, head)
		}
		s := scanner{r: text, err: err, Shape: shape, limit: limit, line: 1}
		for !s.failed() && s.skipBlank() {
			line, n := s.line, s.measure()
			switch {
			case s.failed():
			case s.overflow || n > limit:
				if !yield(Record{Line: line, Err: check.Exceeded("the length of a word's text in bytes", limit)}, nil) {
					return
				}
				s.skipOverflow(n)
			case n > 0:
				if !yield(s.record(line, n), nil) {
					return
				}
				s.lineAfter = s.line + 1
			}
		}
		if s.failed() {
			yield(Record{}, s.err)
		} else if s.arrayLine > 0 {
			yield(Record{Line: s.arrayLine, Err: errors.New("the [ that opens the list of words is never closed: the file may be cut short")}, nil)
		}
	}
}

func readArrays(r io.Reader, shape Shape, yield func(Record, error) bool) {
	count := 0
	for m, err := range npy.Read(r, shape.Degree > 0) {
		if count++; err != nil {
			count = 0
		}
		if !yield(Record{Line: count, Text: m.Data, Array: m.Layout}, err) {
			return
		}
	}
}

type scanner struct {
	Shape
	r   io.Reader
	err error
	// data is what has been read but not taken, and starts on the given line.
	data  []byte
	line  int
	limit int
	// buffer holds data. The one before it is kept until the next record is cut, as parts of it may be in hand.
	buffer, previous *buffer
	// lastLength is the length of the last record.
	lastLength int
	// overflow says that data has passed the limit, which looks like the end of the input.
	overflow, exhausted bool
	// indent is the space before the next record, which is still in data, and isObject is its kind.
	indent   int
	isObject bool
	// objects says that the words are JSON objects, and objectIndent is the indent of the last one.
	objects      bool
	objectIndent int
	// arrayLine is the line of the open array of words, or 0.
	arrayLine int
	hadArray  bool
	// hadRows says that a bare matrix has been seen.
	hadRows bool
	// vectorLine is the line that follows one of a run of bare vectors, or 0.
	vectorLine int
	// lineAfter is the line that follows the last record.
	lineAfter int
}

func (s *scanner) failed() bool { return s.exhausted && !errors.Is(s.err, io.EOF) }

// fill reads at least one more byte, if there is one.
func (s *scanner) fill() bool {
	if s.overflow = len(s.data) > s.limit; s.overflow {
		return false
	}
	for old := len(s.data); s.err == nil; {
		if cap(s.data)-old < chunk/32 {
			s.previous, s.buffer = s.buffer, newBuffer(min(max(chunk, 4*old, 4*s.lastLength), s.limit+chunk))
			s.data = append(s.buffer.bytes[:0], s.data...)
		}
		var n int
		if n, s.err = s.r.Read(s.data[old:cap(s.data)]); n > 0 {
			s.data = s.data[:old+n]
			return true
		}
	}
	s.exhausted = true
	return false
}

const end = -1

// at returns byte i of the data, or end.
func (s *scanner) at(i int) int {
	for i >= len(s.data) {
		if !s.fill() {
			return end
		}
	}
	return int(s.data[i])
}

// record takes the next n bytes as a record.
func (s *scanner) record(line, n int) Record {
	s.previous.release()
	s.previous, s.lastLength = nil, min(n, 8*chunk)
	s.buffer.users.Add(1)
	return Record{Line: line, Text: s.take(n), Object: s.isObject, buffer: s.buffer}
}

func (s *scanner) take(n int) []byte {
	text := s.data[:n:n]
	s.line += bytes.Count(text, []byte("\n"))
	s.data = s.data[n:]
	return text
}

// lineEnd returns the place of the first line feed from i on, or of the end of the data.
func (s *scanner) lineEnd(i int) int {
	for {
		if n := bytes.IndexByte(s.data[i:], '\n'); n >= 0 {
			return i + n
		}
		if i = len(s.data); !s.fill() {
			return i
		}
	}
}

// skipOverflow drops a record that is too long, and the rest of its last line.
func (s *scanner) skipOverflow(n int) {
	s.take(max(n, bytes.LastIndexByte(s.data[:min(len(s.data), s.limit)], '\n')))
	for s.overflow {
		s.overflow = false
		s.take(s.lineEnd(0))
	}
}

// skipSpace returns the first place from i on that holds no space of this line. Byte-order marks and
// the end-of-file mark of DOS count as space.
func (s *scanner) skipSpace(i int) int {
	for {
		switch c := s.at(i); {
		case c == ' ' || c == '\t' || c == '\f' || c == 0x1a:
			i++
		case c == 0xc2 && s.at(i+1) == 0xa0:
			i += len("\u00a0")
		case c == 0xef && s.at(i+1) == 0xbb && s.at(i+2) == 0xbf:
			i += len(charset.ByteOrderMark)
		default:
			return i
		}
	}
}

// skipLines is skipSpace over any number of lines.
func (s *scanner) skipLines(i int) int {
	for i = s.skipSpace(i); s.at(i) == '\n'; {
		i = s.skipSpace(i + 1)
	}
	return i
}

func (s *scanner) isComment(i int) bool {
	if c := s.at(i); c != '#' && c != '/' && c != '`' && (c != '"' || s.at(i+1) != '#') {
		return false
	}
	stop := s.lineEnd(i)
	return table.IsComment(s.data[i:stop], s.Columns)
}

// skipBlank drops what may stand between words, and reports whether anything follows.
func (s *scanner) skipBlank() bool {
	for {
		s.indent = s.skipSpace(0)
		i := s.indent
		switch c := s.at(i); {
		case c == end:
			return s.overflow
		case bytes.HasPrefix(s.data, []byte(charset.ByteOrderMark)):
			s.take(len(charset.ByteOrderMark))
		case c == '\n' && i > 0 && s.isVoid(0, i): // a row of tabs
			return true
		case c == '\n' || c == ',' && (s.objects || s.arrayLine > 0):
			s.take(i + 1)
		case s.isComment(i):
			if s.take(s.lineEnd(i)); s.overflow {
				s.skipOverflow(0)
			}
		case c == ']' && s.arrayLine > 0:
			s.arrayLine = 0
			s.take(i + 1)
		case c == '[' && s.arrayLine == 0 && s.opensArray(i):
			s.arrayLine, s.hadArray = s.line, true
			s.take(i + 1)
		default:
			return true
		}
	}
}

// opensArray reports whether the bracket at i opens a list of words, and not a matrix.
func (s *scanner) opensArray(i int) bool {
	if s.objects && !s.hadArray {
		return s.at(s.skipSpace(i+1)) == '{'
	}
	i = s.skipLines(i + 1)
	switch s.at(i) {
	case '[':
		return s.at(s.skipLines(i+1)) == '['
	case ']':
		return s.at(s.skipLines(i+1)) == end
	}
	return s.opensObject(i)
}

// opensObject tells a JSON object from lists in braces, such as {{1, 2}, {3, 4}} or {1, 2}.
func (s *scanner) opensObject(i int) bool {
	switch {
	case s.at(i) != '{':
		return false
	case s.at(i+1) == '{':
		return s.at(i+2) == '"'
	case s.at(i+1) == '"' || s.objects || s.arrayLine > 0:
		return true
	}
	if i = s.skipLines(i + 1); s.at(i) == '{' {
		i = s.skipLines(i + 1)
	}
	for ; ; i++ {
		switch s.at(i) {
		case ',':
			return false
		case end, '"', '\'', ':', '#', '{', '}', '\n':
			return true
		case '/':
			if before := s.at(i - 1); s.at(i+1) == '/' && (before < '0' || before > '9') { // a comment, and not 1//2
				return true
			}
		}
	}
}

// measure returns the length of the next record, or 0 if the search for one must start again.
func (s *scanner) measure() int {
	s.isObject = false
	switch {
	case s.overflow:
		return 0
	case s.opensObject(s.indent):
		s.objects, s.objectIndent = true, s.indent
		return s.object(s.indent + 1)
	case s.objects && s.indent > s.objectIndent && s.at(s.indent) == '"':
		return s.object(s.indent) // It has lost its opening brace.
	case s.arrayLine > 0:
		return s.item()
	case s.objects:
		return s.lineEnd(0)
	case s.at(s.indent) == '%' && s.startsMarket(s.indent):
		return s.market()
	case s.isWholeLine():
		return s.lineEnd(0)
	case s.line == s.vectorLine:
		if stop := s.lineEnd(0); !table.IsBlank(s.data[:stop]) {
			return s.vector(0)
		}
	}
	return s.matrix()
}
