package tile

import (
	"cmp"
	"slices"

	"github.com/rankrm/rankrm/internal/arith/linecover"
)

// lines is a set of rows and columns.
type lines struct{ rows, columns []int }

func (l lines) count() int { return len(l.rows) + len(l.columns) }

func (t Tile) missing() (cells []linecover.Cell) {
	for at, x := range t.Cells {
		if IsMissing(x) {
			cells = append(cells, linecover.Cell{Row: at % t.Rows, Column: at / t.Rows})
		}
	}
	return cells
}

// erasures returns the sets of lines to erase, each of at most the given size, in the order to try them.
//
// A least cover of the missing cells always serves if 2·rank + cover ≤ checks. But a missing cell may
// lie in a row that is overwritten anyway, and erasing its column then wastes a check. So the cover is
// also taken with rows preferred, and cut down to its fullest lines, two at a time since that gains one
// in rank. The cells left uncovered count as wrong zeros.
func erasures(missing []linecover.Cell, most int) (sets []lines) {
	transposed := make([]linecover.Cell, len(missing))
	for i, c := range missing {
		transposed[i] = linecover.Cell{Row: c.Column, Column: c.Row}
	}
	var covers [2]lines
	covers[0].rows, covers[0].columns = linecover.Least(missing)
	covers[1].columns, covers[1].rows = linecover.Least(transposed)
	for n := min(covers[0].count(), most); n >= 0; n -= 2 - n%2 {
		for _, cover := range covers {
			set := cover.fullest(missing, n)
			if !slices.ContainsFunc(sets, func(l lines) bool { return slices.Equal(l.rows, set.rows) && slices.Equal(l.columns, set.columns) }) {
				sets = append(sets, set)
			}
		}
	}
	return sets
}

// fullest returns the n lines of l that hold the most cells.
func (l lines) fullest(cells []linecover.Cell, n int) (kept lines) {
	var inRow, inColumn [MaxSide]int
	for _, c := range cells {
		inRow[c.Row]++
		inColumn[c.Column]++
	}
	type line struct {
		index, cells int
		list         *[]int
	}
	var all []line
	for _, i := range l.rows {
		all = append(all, line{i, inRow[i], &kept.rows})
	}
	for _, j := range l.columns {
		all = append(all, line{j, inColumn[j], &kept.columns})
	}
	slices.SortStableFunc(all, func(a, b line) int { return cmp.Compare(b.cells, a.cells) })
	for _, line := range all[:n] {
		*line.list = append(*line.list, line.index)
	}
	return kept
}
