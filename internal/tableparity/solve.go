package tableparity

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/rankrm/rankrm/internal/tableparity/cell"
	"github.com/rankrm/rankrm/internal/tableparity/tile"
	"github.com/rankrm/rankrm/internal/text/numeral"
)

// fix is the value that a cell of the band should have.
type fix struct {
	row, column int
	value       numeral.Number
}

// solve returns the fixes that the band's numbers need, in reading order.
//
// A spreadsheet may have saved the table with the other decimal mark. So until a band has shown which
// mark it is, one that needs fixes is read in both ways, and the reading that needs the fewest is taken.
func (r *repairer) solve(ctx context.Context) ([]fix, error) {
	fixes, err := r.solveWith(ctx, r.fixes[:0], r.now.Mark)
	r.fixes = fixes
	_, damaged := errors.AsType[*DamageError](err)
	switch other := r.now.Mark.Other(); {
	case (damaged || err == nil && len(fixes) > 0 && !r.markKnown) && r.shows(other):
		if others, otherErr := r.solveWith(ctx, nil, other); otherErr == nil && (damaged || len(others) < len(fixes)) {
			fixes, err, r.now.Mark = others, nil, other
		}
		r.markKnown = true
	case err == nil && !r.markKnown:
		r.markKnown = r.shows(r.now.Mark)
	}
	slices.SortFunc(fixes, func(a, b fix) int { return cmp.Or(a.row-b.row, a.column-b.column) })
	return fixes, err
}

// shows reports whether one of the band's numbers can be read with the given mark before its decimals.
func (r *repairer) shows(mark cell.Mark) bool {
	for i := range r.rows {
		if bytes.IndexByte(r.rows[i].Text, byte(mark)) < 0 {
			continue
		}
		for j := range r.rows[i].Cells {
			if text := r.rows[i].Cell(j); bytes.IndexByte(text, byte(mark)) >= 0 && r.number(i, j) != nil {
				if _, ok := cell.Parse(text, mark); ok {
					return true
				}
			}
		}
	}
	return false
}

func (r *repairer) solveWith(ctx context.Context, fixes []fix, mark cell.Mark) ([]fix, error) {
	for _, s := range r.stored.tiles {
		was, down, across := s.tile(&r.was)
		for a, i := range s.rows {
			for b, j := range s.columns {
				if x := &was.Cells[a*down+b*across]; r.scanner == nil || r.number(i, j) == nil {
					*x = tile.Zero
				} else {
					*x, _ = cell.Parse(r.rows[i].Cell(j), mark)
				}
			}
		}
		right, err := r.solveTile(ctx, s, was)
		if err != nil {
			return fixes, err
		}
		for a, i := range s.rows {
			for b, j := range s.columns {
				slot, at := r.number(i, j), a*down+b*across
				if slot != nil && (r.scanner == nil || tile.IsMissing(was.Cells[at]) || !numeral.Equal(was.Cells[at], right.Cells[at]) ||
					!slot.Style.Accepts(r.rows[i].Cell(j), mark)) {
					fixes = append(fixes, fix{i, j, right.Cells[at]})
				}
			}
		}
	}
	return fixes, nil
}

// reading is a way to tell a tile's missing cells, each of which costs half as much as a wrong one.
// It is given the place of a cell in the band, and whether the cell has a value.
type reading func(r *repairer, i, j int, hasValue bool) (missing bool)

// otherReadings are tried in turn if the plain one fails, in which a number's cell is missing when it holds none.
var otherReadings = []reading{
	// Garbled cells in an overwritten row can spoil the cover of the blank ones, so here they are only wrong.
	func(r *repairer, i, j int, hasValue bool) bool {
		return !hasValue && numeral.IsMissing(cell.Content(r.rows[i].Cell(j)))
	},
	// In a row of the wrong length, the cells may have moved.
	func(r *repairer, i, _ int, hasValue bool) bool {
		row, line := &r.rows[i], &r.lines[i]
		return !hasValue || r.scanner != nil && (len(row.Cells) < line.Width() || row.Width() > len(line.Slots))
	},
	// A matrix that was added to the numbers has skipped any text among them, which raises its rank.
	func(r *repairer, i, j int, hasValue bool) bool { return !hasValue || r.number(i, j) == nil },
}

// solveTile returns the values that a tile had, given those that it has.
func (r *repairer) solveTile(ctx context.Context, s storedTile, was tile.Tile) (tile.Tile, error) {
	t, down, across := s.tile(&r.cells)
	copy(t.Cells, was.Cells)
	err := r.tiles.Repair(ctx, t, s.record)
	tooFar, failed := errors.AsType[*tile.TooFarError](err)
	for k := 0; failed && k < len(otherReadings); k++ {
		differs := false
		for a, i := range s.rows {
			for b, j := range s.columns {
				at := a*down + b*across
				x := was.Cells[at]
				if otherReadings[k](r, i, j, isNumber(x)) {
					x = numeral.Number{}
				} else if !isNumber(x) {
					x = tile.Zero
				}
				t.Cells[at], differs = x, differs || x != was.Cells[at]
			}
		}
		if differs {
			err = r.tiles.Repair(ctx, t, s.record)
			_, failed = errors.AsType[*tile.TooFarError](err)
		}
	}
	if !failed {
		return t, err
	}
	return t, &DamageError{
		Rank: r.rank, Cover: tooFar.Cover, Foreign: r.scanner != nil && r.textDiffers(),
		Rows:    [2]int{r.rows[s.rows[0]].Number, r.rows[s.rows[len(s.rows)-1]].Number},
		Columns: [2]int{s.columns[0] + 1, s.columns[len(s.columns)-1] + 1},
	}
}

// textDiffers reports whether most of the band's text is other than it was. Under the same header, it
// does not: the rows are more likely to have been sorted.
func (r *repairer) textDiffers() bool {
	lead := 0
	for i := range r.rows {
		for j, slot := range r.lines[i].Slots {
			switch {
			case slot.Style != nil || cell.IsBlank(slot.Text):
			case r.sameText(slot.Text, r.rows[i].Cell(j)):
				lead--
			default:
				lead++
			}
		}
		if i == 0 && lead < -1 {
			return false
		}
	}
	return lead > 1
}
