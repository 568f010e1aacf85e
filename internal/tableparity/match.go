package tableparity

import (
	"bytes"
	"io"

	"github.com/rankrm/rankrm/internal/tableparity/layout"
	"github.com/rankrm/rankrm/internal/tableparity/rows"
	"github.com/rankrm/rankrm/internal/text/cell"
	"github.com/rankrm/rankrm/internal/text/numeral"
)

// match measures how well one way to cut a table agrees with its stored layout, before any value is known.
type match struct {
	// rows counts the rows that have their old length. Only their cells are tallied.
	rows int
	// A number agrees if its cell still holds one, and a text if it says the same.
	numbers, texts tally
}

// tally counts cells that are neither blank nor marked as missing.
type tally struct{ agree, differ int }

func (t *tally) add(agrees bool) {
	if agrees {
		t.agree++
	} else {
		t.differ++
	}
}

func (t tally) holds() bool { return t.agree > 0 && t.agree >= t.differ }

func (m *match) agreeing() int { return m.numbers.agree + m.texts.agree }

func (m *match) add(row *rows.Row, line *layout.Line) {
	width := line.Width()
	if len(row.Cells) < width || row.Width() > width {
		return
	}
	m.rows++
	for j, slot := range line.Slots[:width] {
		switch text := row.Cell(j); {
		case cell.IsBlank(text) || numeral.IsMissing(cell.Content(text)):
		case slot.Style == nil:
			m.texts.add(cell.SameText(slot.Text, text))
		default:
			_, ok := cell.Parse(text, cell.Point)
			if !ok {
				_, ok = cell.Parse(text, cell.Comma)
			}
			m.numbers.add(ok)
		}
	}
}

func (r *repairer) newScanner(text io.Reader, d rows.Dialect) *rows.Scanner {
	s := rows.NewScanner(text, d)
	s.Joins = r.joins
	return s
}

// joins tells a cell that holds a line end from two stray quotes, which must not swallow the rows between
// them. A wrong choice changes the number of rows, so it cannot lead to a wrong table.
func (r *repairer) joins(joined *rows.Row, apart []rows.Row) bool {
	if len(r.expected) == 0 || r.expected[0].IsMultiline() {
		return true
	}
	var one, many match
	one.add(joined, &r.expected[0])
	for k := range apart {
		many.add(&apart[k], &r.expected[min(k, len(r.expected)-1)]) // The next band is likely to go on as this one ends.
	}
	switch {
	case one.rows == 0:
		return many.rows == 0
	case one.agreeing()+many.agreeing() == 0: // Whole rows were overwritten, so only their lengths tell.
		return many.rows < len(apart) || r.expected[0].Width() == 1
	}
	// If the cell is the row's first or last, one of its lines has the old length too.
	return many.rows < 2 || many.agreeing() <= one.agreeing()
}

// survey cuts a sample in a dialect. Of the rows that had several cells and are not empty now, it returns
// the match, their number, and the greatest width.
func (r *repairer) survey(sample []byte, d rows.Dialect) (m match, count, widest int) {
	s := r.newScanner(bytes.NewReader(sample), d)
	for i := range r.lines {
		r.expected = r.lines[i:]
		if !s.Scan() {
			break
		}
		if r.lines[i].Width() > 1 && len(s.Text) > 0 {
			m.add(&s.Row, &r.lines[i])
			count, widest = count+1, max(widest, s.Width())
		}
	}
	return m, count, widest
}

// savedSeparators are those that a table can be saved with anew. LaTeX's & is not one: it cannot quote every text.
const savedSeparators = "\t;|, "

// adopt finds the separator that a table has now, since a spreadsheet may have saved it with another.
//
// A small table decodes however it is cut, so the digests cannot expose a wrong choice. Nor is the length of
// the rows enough, since the spaces in a label may give it by chance: their cells must agree too.
func (r *repairer) adopt(sample []byte) {
	if r.Brackets {
		return
	}
	best, _, _ := r.survey(sample, r.Dialect)
	for _, separator := range []byte(savedSeparators) {
		m, count, _ := r.survey(sample, rows.Dialect{Separator: separator})
		// The damage may have changed the length of as many rows as the parity mends.
		most := 2*m.rows > count || m.rows > 1 && count-m.rows <= 2*r.rank
		if most && m.rows > best.rows && m.agreeing() > best.agreeing() && (m.numbers.holds() || m.texts.holds()) {
			r.now.Separator, best = separator, m
		}
	}
	if best.rows > 0 || len(r.lines) <= 2*r.rank {
		return
	}
	// No row has its old length. If the separator has changed as well, the refusal should count columns by the new one.
	if d, _ := rows.Detect(sample); !d.Brackets && d != r.Dialect {
		if _, _, widest := r.survey(sample, d); widest > 1 && widest != r.shape.Columns {
			r.now.Dialect, r.reshaped = d, true
		}
	}
}
