package tableparity

import (
	"fmt"
	"slices"

	"github.com/rankrm/rankrm/internal/tableparity/layout"
	"github.com/rankrm/rankrm/internal/tableparity/rows"
	"github.com/rankrm/rankrm/internal/text/cell"
	"github.com/rankrm/rankrm/internal/text/phrase"
)

// Move is a run of rows that were lost or added, as their labels show.
type Move struct {
	Lost bool
	// Row is the first of the run: in the protected table if it was lost, and otherwise in the table as it stands.
	Row, Count int
	// Label is the first text of that row, in quotes, or empty.
	Label string
	// Unsure says that the rows above have the same labels, so that the run may start among them.
	Unsure bool
}

func (m Move) String() string {
	text := fmt.Sprint("row ", m.Row)
	if m.Label != "" {
		text += " (" + m.Label + ")"
	}
	if m.Count > 1 {
		text += " and the next " + phrase.Count(m.Count-1, "row")
	}
	if m.Lost {
		text = "lost: " + text
	} else {
		text = "added: " + text
	}
	if m.Unsure {
		text += ", or as many above with the same labels"
	}
	return text
}

const (
	// A trail takes no further row once it has this many rows, or bytes.
	maxTrailRows  = 1 << 15
	maxTrailBytes = 1 << 24
	// maxMoves bounds the moves that are named, and maxComparisons the search for them.
	maxMoves       = 6
	maxComparisons = 1 << 19
)

// trail holds the rows of a table, and those that were stored, from the first band whose text has differed
// ever since. Both start at the same place.
type trail struct {
	rows  []rows.Row
	lines []layout.Line
	bytes int
	// full says that later rows were left out.
	full bool
}

// add takes a row and its stored line, either of which may be nil.
func (t *trail) add(row *rows.Row, line *layout.Line) {
	t.full = t.full || max(len(t.rows), len(t.lines)) >= maxTrailRows || t.bytes >= maxTrailBytes
	if t.full {
		return
	}
	if row != nil {
		extend(&t.rows).Set(row)
		t.bytes += len(row.Text) + 8*len(row.Cells)
	}
	if line != nil {
		t.lines = append(t.lines, *line)
		t.bytes += 8 * len(line.Slots)
	}
}

func (t *trail) reset() { *t = trail{rows: t.rows[:0], lines: t.lines[:0]} }

func labelOf(line *layout.Line) string {
	for _, slot := range line.Slots {
		if slot.Style == nil && !cell.IsBlank(slot.Text) {
			return shown(slot.Text)
		}
	}
	return ""
}

// aligner matches the rows of a trail with its lines, by their labels.
type aligner struct {
	*repairer
	rows        []rows.Row
	lines       []layout.Line
	comparisons int
}

// agree reports whether row k has the text of line i, and is blank or not as that is. The two ends agree too.
func (a *aligner) agree(k, i int) bool {
	a.comparisons++
	if k >= len(a.rows) || i >= len(a.lines) {
		return k >= len(a.rows) && i >= len(a.lines)
	}
	row, line := &a.rows[k], &a.lines[i]
	if labelOf(line) == "" {
		_, isNumber := cell.Parse(row.Cell(0), a.now.Mark)
		return (row.Width() == 0) == (line.Width() == 0) && (isNumber || cell.IsBlank(row.Cell(0)))
	}
	for j, slot := range line.Slots {
		if slot.Style == nil && a.compareText(slot.Text, row.Cell(j)) == different {
			return false
		}
	}
	return true
}

// shift returns the fewest rows that were added at row k, or minus those that were lost at line i, after which
// the two agree again. It returns 0 if there are none such, as when the row is only damaged.
func (a *aligner) shift(k, i, surplus int) int {
	// One row may agree by chance, unless the shift accounts for all the surplus.
	fits := func(k, i, d int) bool { return a.agree(k, i) && (d == surplus || a.agree(k+1, i+1)) }
	if k < len(a.rows) && i < len(a.lines) && a.agree(k+1, i+1) && !fits(k+max(surplus, 0), i+max(-surplus, 0), surplus) {
		return 0
	}
	for d := 1; d <= max(surplus, -surplus)+maxMoves && a.comparisons < maxComparisons; d++ {
		if i+d <= len(a.lines) && fits(k, i+d, -d) {
			return -d
		}
		if k+d <= len(a.rows) && fits(k+d, i, d) {
			return d
		}
	}
	return 0
}

// moves returns where rows were lost and added, given how many more the table has than it had. It returns
// only those that the labels show.
func (r *repairer) moves(surplus int) (moves []Move) {
	a := aligner{repairer: r, rows: r.trail.rows, lines: r.trail.lines}
	for len(a.rows) > 0 && a.rows[len(a.rows)-1].Width() == 0 {
		a.rows = a.rows[:len(a.rows)-1]
	}
	for len(a.lines) > 0 && a.lines[len(a.lines)-1].Width() == 0 {
		a.lines = a.lines[:len(a.lines)-1]
	}
	if len(r.trail.rows) == 0 {
		return nil
	}
	// offset turns the number of a row that stands into that of the protected one.
	offset := 0
	for k, i := 0, 0; (k < len(a.rows) || i < len(a.lines)) && len(moves) <= maxMoves; {
		if r.trail.full && (k >= len(a.rows) || i >= len(a.lines)) {
			break
		}
		d := 0
		if !a.agree(k, i) {
			d = a.shift(k, i, surplus+offset)
		}
		if d == 0 {
			k, i = k+1, i+1
			continue
		}
		m := Move{Lost: d < 0, Count: max(d, -d), Row: r.trail.rows[0].Number}
		if k > 0 {
			m.Row = a.rows[min(k, len(a.rows))-1].Number + 1
		}
		above := i - 1
		if m.Lost {
			m.Row, m.Label = m.Row+offset, labelOf(&a.lines[i])
			i -= d
		} else {
			if a.rows[k].Width() > 0 {
				m.Label = shown(a.rows[k].Cell(0))
			}
			k += d
		}
		m.Unsure = above >= 0 && k > 0 && a.agree(k-1, i-1)
		if m.Unsure && labelOf(&a.lines[above]) == "" {
			return moves // Without labels, any row could be the one.
		}
		moves, offset = append(moves, m), offset-d
	}
	if len(moves) > maxMoves && surplus == 0 || !r.trail.full && len(moves) <= maxMoves && offset != -surplus {
		return nil // The rows were sorted, or their labels are damaged too.
	}
	return slices.Clip(moves[:min(len(moves), maxMoves)])
}
