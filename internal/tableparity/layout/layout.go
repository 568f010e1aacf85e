// Package layout records everything about a table's rows but the values of their numbers: the text
// cells, the style of each number, and what stands between the cells. With the values, that gives the
// rows back byte for byte.
//
// A [Writer] stores each row as its changes from the rows above, so a regular table costs a byte a row
// before compression. A [Reader] reads them back as a [Line].
package layout

import (
	"bytes"
	"math"
	"slices"
	"strconv"

	"github.com/rankrm/rankrm/internal/tableparity/wire"
	"github.com/rankrm/rankrm/internal/text/cell"
)

// Slot describes one cell.
type Slot struct {
	// Gap stands before the cell, and then as many spaces as the cell is shorter than Width.
	Gap   []byte
	Width int
	// Style is that of a number. If it is nil, the cell is Text.
	Style *cell.Style
	Text  []byte
}

// maxWidth bounds a slot's Width.
const maxWidth = 255

// AppendGap writes what stands before a cell of the given length.
func (s *Slot) AppendGap(dst []byte, length int) []byte {
	dst = append(dst, s.Gap...)
	for range s.Width - length {
		dst = append(dst, ' ')
	}
	return dst
}

// Line describes one row. Lines share storage, and are never changed.
type Line struct {
	Slots []*Slot
	// End stands after the last cell, and before the LineEnd.
	End, LineEnd []byte
}

// Width returns the number of cells up to the last that is not blank.
func (l *Line) Width() int {
	n := len(l.Slots)
	for n > 0 && l.Slots[n-1].Style == nil && cell.IsBlank(l.Slots[n-1].Text) {
		n--
	}
	return n
}

// IsMultiline reports whether a cell holds a line end.
func (l *Line) IsMultiline() bool {
	return slices.ContainsFunc(l.Slots, func(s *Slot) bool { return len(s.Text) > 0 && bytes.ContainsAny(s.Text, "\r\n") })
}

// The kinds of change. Those from setGap on are followed by a column, less that of the change before.
const (
	endOfRow = iota
	setLength
	setEnd
	setLineEnd
	setGap
	setText
	setSuccessor
	setStyle
)

// appendSuccessor writes the integer after the one in text, or nothing if there is none there.
func appendSuccessor(dst, text []byte) []byte {
	if len(text) == 0 || text[0]-'0' > 9 {
		return dst
	}
	if n, err := strconv.ParseInt(string(text), 10, 63); err == nil {
		dst = strconv.AppendInt(dst, n+1, 10)
	}
	return dst
}

// Reader reads the lines of a table in turn.
type Reader struct {
	mark cell.Mark
	// columns holds the latest slot of every column, and last the latest line.
	columns []*Slot
	last    Line
}

// NewReader returns a reader for a table with the given decimal mark.
func NewReader(mark cell.Mark) *Reader { return &Reader{mark: mark} }

// Next reads a line, which does not share in's storage.
func (r *Reader) Next(in *wire.Reader) Line {
	length, column, shared := len(r.last.Slots), 0, true
	for kind := in.Count(setStyle); kind != endOfRow; kind = in.Count(setStyle) {
		switch kind {
		case setLength:
			// Every new column takes a change, which bounds what a short file can allocate.
			for length = in.Count(len(r.columns) + in.Len()); len(r.columns) < length; {
				r.columns = append(r.columns, new(Slot))
			}
		case setEnd:
			r.last.End = bytes.Clone(in.Bytes())
		case setLineEnd:
			r.last.LineEnd = bytes.Clone(in.Bytes())
		default:
			column += in.Count(math.MaxInt32)
			if !in.Require(column < length) {
				return Line{}
			}
			if shared {
				r.columns, shared = slices.Clone(r.columns), false
			}
			r.columns[column] = r.changed(*r.columns[column], kind, in)
		}
	}
	r.last.Slots = r.columns[:length]
	return r.last
}

func (r *Reader) changed(s Slot, kind int, in *wire.Reader) *Slot {
	switch kind {
	case setGap:
		s.Gap, s.Width = bytes.Clone(in.Bytes()), in.Count(maxWidth)
	case setText:
		s.Style, s.Text = nil, bytes.Clone(in.Bytes())
	case setSuccessor:
		s.Text = appendSuccessor(nil, s.Text)
		in.Require(s.Text != nil)
	case setStyle:
		s.Style, s.Text = cell.NewStyle(bytes.Clone(in.Bytes()), r.mark), nil
		in.Require(s.Style != nil)
	}
	return &s
}
