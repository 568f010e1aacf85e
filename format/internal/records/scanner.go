package records

import (
	"bytes"
	"errors"
	"io"

	"github.com/rankrm/rankrm/internal/text/charset"
)

// scanner looks ahead in a stream as far as it must to see where the next record ends. Its methods take
// and return places in data, and read more of the stream when they reach its end.
type scanner struct {
	Shape
	r   io.Reader
	err error
	// data is what has been read but not taken, and starts on the given line.
	data  []byte
	line  int
	limit int
	// buffer holds data. The previous one is kept until the next record is cut, since a caller of fill
	// may still hold a slice of it.
	buffer, previous *buffer
	// lastLength is the length of the last record.
	lastLength int
	// overflow says that data has passed the limit, and exhausted that r has no more. Both look like the
	// end of the input.
	overflow, exhausted bool
	// indent is the length of the white space before the next record, and isObject says that it is JSON.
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
	// vectorLine is the line after the last bare vector, where another may follow with no blank line; or 0.
	vectorLine int
	// lineAfter is the line that follows the last record.
	lineAfter int
}

func (s *scanner) failed() bool { return s.exhausted && !errors.Is(s.err, io.EOF) }

// fill reads at least one more byte, if there is one.
func (s *scanner) fill() bool {
	s.overflow = len(s.data) > s.limit
	if s.overflow {
		return false
	}
	for old := len(s.data); s.err == nil; {
		if cap(s.data)-old < chunk/32 {
			s.previous, s.buffer = s.buffer, newBuffer(min(max(chunk, 4*old, 4*s.lastLength), s.limit+chunk))
			s.data = append(s.buffer.bytes[:0], s.data...)
		}
		var n int
		n, s.err = s.r.Read(s.data[old:cap(s.data)])
		if n > 0 {
			s.data = s.data[:old+n]
			return true
		}
	}
	s.exhausted = true
	return false
}

// end is what at returns past the end of the input.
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
		i = len(s.data)
		if !s.fill() {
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
