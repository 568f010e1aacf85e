package format

import (
	"fmt"
	"slices"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/internal/arith/linecover"
)

// The functions here serve interleaved words. If those are stacked, a column of their matrix is one element of each word.

// stackOf returns the number of elements in a column of a code's matrices, and the number of columns.
func stackOf[E any](code *codes.Code[E]) (stack, width int) {
	_, width = code.MatrixSize()
	return code.Length() / width, width
}

// ignoreInEachWord makes p, which is to read a vector, pass over the erased columns of every word. An erased row
// belongs to one word only, so it is read like any other.
func (c *Codec[E]) ignoreInEachWord(p *parser) {
	columns := map[int]bool{}
	for j, erased := range p.erasedColumns {
		for at := j; erased && 0 <= at && at < c.code.Length(); at += c.width {
			columns[at] = true
		}
	}
	p.erasedRows, p.erasedColumns = nil, columns
}

// stackMissing turns the missing cells of a vector or a matrix into those of the joined matrix over K. Where a row of
// what was read is no row of that, the cell stands for its column.
func (c *Codec[E]) stackMissing(p *parser, matrix bool) {
	for i, cell := range p.missing {
		row := cell.Row
		switch {
		case row == wholeColumn || !p.overBase && !c.overPrimeField():
			row = wholeColumn
		case !matrix:
			row += cell.Column / c.width * c.field.Degree()
		}
		p.missing[i] = linecover.Cell{Row: row, Column: cell.Column % c.width}
	}
}

// stackedRows is missingRows for the cells of stackMissing.
func (c *Codec[E]) stackedRows(p *parser, w codes.Word[E]) rowLines[E] {
	rows := rowLines[E]{line: map[int]int{}, indices: c.baseRows()}
	for _, cell := range p.missing {
		rows.line[cell.Row] = cell.Row
	}
	for _, i := range w.ErasedRows {
		rows.line[i] = covered
	}
	return rows
}

// stackedDirection reads an erased row direction, which is a list of one element for each word.
func (c *Codec[E]) stackedDirection(p *parser, w *codes.Word[E]) error {
	p.storeSize = c.stack
	u, n, err := elements(p, c.field, nil, c.stack)
	if err == nil && n != c.stack {
		err = fmt.Errorf("the direction has %d elements, the code needs %d: one for each word", n, c.stack)
	}
	w.ErasedRowDirections = append(w.ErasedRowDirections, u...)
	return err
}

// appendColumns writes each column of stack elements as a list, with a comma after it. A column of one is that element.
func (c *Codec[E]) appendColumns(dst []byte, p *parser, columns []E) []byte {
	for column := range slices.Chunk(columns, c.stack) {
		if c.stack == 1 {
			dst = append(c.appendCoordinates(dst, p, column[0]), ',')
			continue
		}
		dst = append(dst, '[')
		for _, x := range column {
			dst = append(c.appendCoordinates(dst, p, x), ',')
		}
		dst = append(closeList(dst), ',')
	}
	return dst
}

// cover returns the rows and the columns to erase for some missing cells: the fewest in all, unless the words are
// interleaved and it costs each of them less to erase only lines of its own.
func (c *Codec[E]) cover(cells []linecover.Cell) (rows, columns []int) {
	rows, columns = linecover.Least(cells)
	words, layout := c.code.Interleaving()
	if words == 1 {
		return rows, columns
	}
	var allRows, allColumns []int
	for _, cell := range cells {
		allRows, allColumns = append(allRows, cell.Row), append(allColumns, cell.Column)
	}
	slices.Sort(allRows)
	slices.Sort(allColumns)
	allRows, allColumns = slices.Compact(allRows), slices.Compact(allColumns)
	mostInOneWord := func(lines []int, total int) int {
		counts := make([]int, words)
		for _, line := range lines {
			counts[line/(total/words)]++
		}
		return slices.Max(counts)
	}
	switch {
	case layout == codes.Stacked && mostInOneWord(allRows, c.baseRows()) < mostInOneWord(rows, c.baseRows())+len(columns):
		return allRows, nil
	case layout == codes.SideBySide && mostInOneWord(allColumns, c.width) < mostInOneWord(columns, c.width)+len(rows):
		return nil, allColumns
	}
	return rows, columns
}
