package layout

import (
	"bytes"
	"slices"

	"github.com/rankrm/rankrm/internal/tableparity/rows"
	"github.com/rankrm/rankrm/internal/tableparity/tile"
	"github.com/rankrm/rankrm/internal/tableparity/wire"
	"github.com/rankrm/rankrm/internal/text/cell"
	"github.com/rankrm/rankrm/internal/text/numeral"
)

// Writer describes the rows of a table in turn.
type Writer struct {
	mark cell.Mark
	// These fields are what a Reader knows after the rows so far.
	columns      []column
	length       int
	end, lineEnd []byte

	// changes is the row's description so far, and column that of its latest change.
	changes []byte
	column  int
	scratch []byte
}

// recentStyles is the number of styles that a column remembers. A model that recurs compresses well.
const recentStyles = 6

type column struct {
	Slot
	recent []*cell.Style
}

// NewWriter returns a writer for a table with the given decimal mark.
func NewWriter(mark cell.Mark) *Writer { return &Writer{mark: mark} }

// Append writes the description of a row. Each cell whose value is missing is stored as text.
func (w *Writer) Append(dst []byte, row *rows.Row, values []numeral.Number) []byte {
	w.changes, w.column = dst, 0
	if w.length != len(row.Cells) {
		w.length = len(row.Cells)
		w.changes = wire.AppendCount(append(w.changes, setLength), w.length)
	}
	w.update(setEnd, &w.end, row.Gap(w.length))
	w.update(setLineEnd, &w.lineEnd, row.LineEnd)
	for j, x := range values {
		isNew := j == len(w.columns)
		if isNew {
			w.columns = append(w.columns, column{})
		}
		c, text := &w.columns[j], row.Cell(j)
		w.describeGap(j, row.Gap(j), len(text))
		if !tile.IsMissing(x) {
			w.describeNumber(j, text, x)
		} else if isNew || c.Style != nil || !bytes.Equal(c.Text, text) {
			w.describeText(j, text)
		}
	}
	return append(w.changes, endOfRow)
}

func (w *Writer) update(kind byte, known *[]byte, text []byte) {
	if !bytes.Equal(*known, text) {
		*known, w.changes = bytes.Clone(text), wire.AppendBytes(append(w.changes, kind), text)
	}
}

func (w *Writer) change(kind byte, j int) {
	w.changes, w.column = wire.AppendCount(append(w.changes, kind), j-w.column), j
}

// describeGap takes a gap that ends in several spaces to align its cell at the right. If the next
// row then has the same gap before a cell of another length, the gap is fixed after all.
func (w *Writer) describeGap(j int, gap []byte, length int) {
	c := &w.columns[j]
	if c.Width <= length && string(gap) == string(c.Gap) {
		return
	}
	w.scratch = c.AppendGap(w.scratch[:0], length)
	if bytes.Equal(w.scratch, gap) {
		return
	}
	trimmed := bytes.TrimRight(gap, " ")
	spaces := len(gap) - len(trimmed)
	if spaces > 1 && spaces+length <= maxWidth && c.Width == 0 {
		c.Gap, c.Width = bytes.Clone(trimmed), spaces+length
	} else {
		c.Gap, c.Width = bytes.Clone(gap), 0
	}
	w.change(setGap, j)
	w.changes = wire.AppendCount(wire.AppendBytes(w.changes, c.Gap), c.Width)
}

func (w *Writer) describeText(j int, text []byte) {
	c := &w.columns[j]
	w.scratch = appendSuccessor(w.scratch[:0], c.Text)
	if len(text) > 0 && bytes.Equal(w.scratch, text) {
		w.change(setSuccessor, j)
	} else {
		w.change(setText, j)
		w.changes = wire.AppendBytes(w.changes, text)
	}
	c.Style, c.Text = nil, append(c.Text[:0], text...)
}

// describeNumber keeps the column's style for as long as that writes the column's cells.
func (w *Writer) describeNumber(j int, text []byte, x numeral.Number) {
	writes := func(s *cell.Style) bool {
		if s == nil {
			return false
		}
		w.scratch = s.Append(w.scratch[:0], x)
		return bytes.Equal(w.scratch, text)
	}
	c := &w.columns[j]
	if writes(c.Style) {
		return
	}
	if k := slices.IndexFunc(c.recent, writes); k >= 0 {
		c.Style = c.recent[k]
		c.recent = slices.Delete(c.recent, k, k+1)
	} else if j > 0 && writes(w.columns[j-1].Style) {
		c.Style = w.columns[j-1].Style
	} else {
		c.Style = cell.NewStyle(bytes.Clone(text), w.mark)
	}
	c.Text, c.recent = nil, slices.Insert(c.recent[:min(len(c.recent), recentStyles-1)], 0, c.Style)
	w.change(setStyle, j)
	w.changes = wire.AppendBytes(w.changes, c.Style.Model())
}
