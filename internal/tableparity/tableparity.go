// Package tableparity protects a table of numbers and text with a parity file, and repairs it from that.
//
// [Protect] and [Repair] both stream. They cut the table into bands of rows, and the numbers of a band
// into tiles. For each band the parity file holds its layout, which is everything but the values of the
// numbers, and for each tile a syndrome. docs/tables.md specifies the file, which must stay readable for good.
package tableparity

import (
	"bytes"
	"iter"
	"strings"

	"github.com/rankrm/rankrm/internal/memory"
	"github.com/rankrm/rankrm/internal/tableparity/rows"
	"github.com/rankrm/rankrm/internal/tableparity/tile"
	"github.com/rankrm/rankrm/internal/tableparity/wire"
	"github.com/rankrm/rankrm/internal/text/cell"
	"github.com/rankrm/rankrm/internal/text/numeral"
)

// MaxRank bounds the rank that a table is protected against.
const MaxRank = 1 << 20

// A band takes no further row once it has this many rows, or this many cells.
const (
	maxBandRows  = 1 << 12
	maxBandCells = 1 << 25
)

// bytesPerCell is about what a band holds for each cell besides its text: its place, its value and its layout.
const bytesPerCell = 96

// bandMemory names that memory in an error.
const bandMemory = "one band of the table's rows"

// footprint counts the bytes of a band as it is read, and refuses one that is past the limit on memory.
// Text and long numbers count three times: in the band, in its record, and in the buffers of the output.
type footprint int

func (f *footprint) add(bytes int) error {
	*f += footprint(bytes)
	return memory.Check(bandMemory, int(*f))
}

func (f *footprint) addRow(row *rows.Row) error {
	return f.add(3*len(row.Text) + bytesPerCell*len(row.Cells))
}

// addNumber counts a number that is not in machine words, which may be far longer than its text.
func (f *footprint) addNumber(x numeral.Number) error {
	return f.add(3 * (x.BigNum.BitLen() + x.BigDen.BitLen()) / 8)
}

// Notation is how a table's text is read.
type Notation struct {
	rows.Dialect
	Mark cell.Mark
}

// Shape is the size of a table, with its text but without blank rows and columns at its end.
type Shape struct{ Rows, Columns int }

// include makes room for the row with the given number, counted from 1, unless it is blank.
func (s *Shape) include(row, width int) {
	if width > 0 {
		s.Rows, s.Columns = row, max(s.Columns, width)
	}
}

// header is the first record of a parity file.
type header struct {
	rank int
	Notation
	rows.Envelope
}

func (h header) append(dst []byte) []byte {
	brackets := byte(0)
	if h.Brackets {
		brackets = 1
	}
	dst = append(wire.AppendCount(dst, h.rank), h.Separator, brackets, byte(h.Mark))
	return wire.AppendBytes(wire.AppendBytes(dst, h.Head), h.Preamble)
}

func readHeader(in *wire.Reader) (h header, err error) {
	h.rank = in.Count(MaxRank)
	h.Separator, h.Brackets, h.Mark = byte(in.Count('|')), in.Count(1) == 1, cell.Mark(in.Count(int(cell.Point)))
	h.Head, h.Preamble = bytes.Clone(in.Bytes()), bytes.Clone(in.Bytes())
	in.Require(h.rank > 0 && strings.IndexByte(rows.Separators, h.Separator) >= 0 && (h.Mark == cell.Point || h.Mark == cell.Comma))
	return h, in.Close()
}

// grid lists rows and columns of a band. Where they cross lies a matrix, in which text counts as 0.
type grid struct{ rows, columns []int }

// numbersOf returns the rows and the columns of a band that hold a number.
func numbersOf[Cell any](height int, row func(int) []Cell, isNumber func(Cell) bool) (g grid) {
	var filled []bool
	for i := range height {
		cells, found := row(i), false
		filled = append(filled, make([]bool, max(len(cells)-len(filled), 0))...)
		for j := range cells {
			if (!found || !filled[j]) && isNumber(cells[j]) {
				filled[j], found = true, true
			}
		}
		if found {
			g.rows = append(g.rows, i)
		}
	}
	for j, found := range filled {
		if found {
			g.columns = append(g.columns, j)
		}
	}
	return g
}

// split cuts a grid into those of its tiles, which have the given width but for the last.
func (g grid) split(width int) iter.Seq[grid] {
	return func(yield func(grid) bool) {
		for rest := g.columns; len(rest) > 0; rest = rest[min(width, len(rest)):] {
			if !yield(grid{g.rows, rest[:min(width, len(rest))]}) {
				return
			}
		}
	}
}

// tile returns a tile of the grid's size, in the given storage, and the steps in its cells from one
// of the grid's rows to the next, and from one column to the next. A grid that is wider than tall is
// transposed, so that damage along the length of a table always lies in the tile's columns.
func (g grid) tile(store *[]numeral.Number) (t tile.Tile, down, across int) {
	height, width := len(g.rows), len(g.columns)
	if cap(*store) < height*width {
		*store = make([]numeral.Number, height*width)
	}
	t = tile.Tile{Rows: max(height, width), Columns: min(height, width), Cells: (*store)[:height*width]}
	if width > height {
		return t, width, 1
	}
	return t, 1, height
}
