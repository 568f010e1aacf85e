package tableparity

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rankrm/rankrm/internal/tableparity/cell"
	"github.com/rankrm/rankrm/internal/tableparity/layout"
	"github.com/rankrm/rankrm/internal/tableparity/rows"
	"github.com/rankrm/rankrm/internal/text/numeral"
)

// edit is the new text of a cell of the band.
type edit struct {
	row, column int
	text        []byte
}

// write writes the band, with its numbers fixed and its text restored.
func (r *repairer) write(fixes []fix) error {
	r.learnEncoding()
	r.edits, r.text = r.edits[:0], r.text[:0]
	for i := range r.rows {
		row, line, first := &r.rows[i], &r.lines[i], len(r.edits)
		for j, slot := range line.Slots {
			if slot.Style == nil && (r.scanner == nil || !r.sameText(slot.Text, row.Cell(j))) {
				r.edits = append(r.edits, edit{i, j, r.restyled(slot.Text)})
			} else if len(fixes) > 0 && fixes[0].row == i && fixes[0].column == j {
				start := len(r.text)
				r.text = slot.Style.Append(r.text, fixes[0].value)
				r.edits, fixes = append(r.edits, edit{i, j, r.restyled(r.text[start:])}), fixes[1:]
			}
		}
		switch edited := len(r.edits) > first || r.scanner == nil; {
		case !edited && row.Width() > len(line.Slots):
			return r.tooLong(i) // The row is right, so what follows it is an addition, which must not be lost.
		case edited || r.syntaxDiffers(row, line):
			if !edited {
				r.changes.Syntax++
			}
			r.output = r.appendRow(r.output[:0], row, line, r.edits[first:])
			lineEnd := row.LineEnd
			if len(lineEnd) == 0 && r.Separator == '&' { // A stray \\ may have ended the row.
				lineEnd = line.LineEnd
			}
			r.copy(&rows.Row{Text: r.output, LineEnd: lineEnd})
		default:
			r.copy(row)
		}
	}
	if r.scanner != nil {
		r.changes.add(r.rows, r.edits)
	}
	_, err := r.out.Write(nil) // A buffered writer keeps its first error.
	return err
}

func (r *repairer) copy(row *rows.Row) {
	_, _ = r.out.Write(row.Text)
	_, _ = r.out.Write(row.LineEnd)
}

// sameText reports whether a cell still says what was stored as text, which may be a number.
func (r *repairer) sameText(stored, now []byte) bool {
	if cell.SameText(stored, now) {
		return true
	}
	x, wasNumber := cell.Parse(stored, r.Mark)
	y, isNumber := cell.Parse(now, r.now.Mark)
	return wasNumber && isNumber && numeral.Equal(x, y) && cell.NewStyle(stored, r.Mark).Accepts(now, r.now.Mark)
}

// learnEncoding looks for text that says the same in other bytes, which shows that the table has been
// converted between UTF-8 and Windows-1252.
func (r *repairer) learnEncoding() {
	for i := 0; i < len(r.rows) && r.recode == nil; i++ {
		for j, slot := range r.lines[i].Slots {
			if slot.Style != nil {
				continue
			}
			now := r.rows[i].Cell(j)
			if !bytes.Equal(slot.Text, now) && utf8.Valid(slot.Text) != utf8.Valid(now) && cell.SameText(slot.Text, now) {
				if r.recode = cell.ToLegacy; utf8.Valid(now) {
					r.recode = cell.ToUTF8
				}
			}
		}
	}
}

// restyled converts a cell from the notation and encoding that the table had to those that it has.
func (r *repairer) restyled(text []byte) []byte {
	if r.now.Mark != r.Mark {
		if _, isNumber := cell.Parse(text, r.Mark); isNumber {
			text = bytes.Clone(text)
			cell.SwapMarks(text)
		}
	}
	if r.recode != nil {
		text = r.recode(text)
	}
	if r.now != r.Notation {
		text = r.now.Fit(text)
	}
	return text
}

// appendRow writes a row with some cells replaced. What stands between the cells is as it was when the
// table was protected, which restores their alignment, unless the row has since been written another way.
func (r *repairer) appendRow(dst []byte, row *rows.Row, line *layout.Line, edits []edit) []byte {
	whole := len(row.Cells) >= len(line.Slots) && row.Width() <= len(line.Slots) && r.scanner != nil
	ownGaps, length := whole && !sameGaps(" ", row, line) && !r.syntaxDiffers(row, line), len(line.Slots)
	if ownGaps {
		length = len(row.Cells)
	}
	for j := range length {
		text := row.Cell(j)
		switch {
		case len(edits) > 0 && edits[0].column == j:
			text, edits = edits[0].text, edits[1:]
		case j >= len(row.Cells): // A lost blank cell keeps its place, which between spaces takes quotes.
			text = r.restyled(line.Slots[j].Text)
		case r.now.Dialect != r.Dialect:
			text = r.now.Fit(text)
		}
		switch {
		case ownGaps:
			dst = append(dst, row.Gap(j)...)
		case r.now.Dialect == r.Dialect:
			dst = line.Slots[j].AppendGap(dst, len(text))
		case j > 0:
			dst = append(dst, r.now.Separator)
		}
		dst = append(dst, text...)
	}
	if ownGaps {
		return append(dst, row.Gap(length)...)
	} else if r.now.Dialect == r.Dialect {
		return append(dst, line.End...)
	}
	return dst
}

// syntaxDiffers reports whether a row has lost or gained something between its cells that has a meaning:
// a bracket, or the mark that ends a row in MATLAB or LaTeX.
func (r *repairer) syntaxDiffers(row *rows.Row, line *layout.Line) bool {
	const padding = " \t\f\x1a"
	switch {
	case r.now.Dialect != r.Dialect:
		// With a new separator, a row has at its ends what it had, or nothing.
		var start []byte
		if len(line.Slots) > 0 {
			start = line.Slots[0].Gap
		}
		isStray := func(now, stored []byte) bool { return !sameBut(padding, now, nil) && !sameBut(padding, now, stored) }
		return isStray(row.Gap(len(row.Cells)), line.End) || len(row.Cells) > 0 && isStray(row.Gap(0), start)
	case len(row.Cells)+len(line.Slots) == 0:
		return !sameBut(" \t\r\n\f\x1a", row.Text, line.End)
	case r.Brackets:
		return !sameGaps(" \t\r", row, line)
	}
	// A spreadsheet may have added or dropped blank cells, so only the two ends are compared.
	return !sameBut(padding, row.Gap(len(row.Cells)), line.End) ||
		len(row.Cells) > 0 && len(line.Slots) > 0 && !sameBut(padding, row.Gap(0), line.Slots[0].Gap)
}

// sameGaps reports whether a row has the stored text between its cells, but for some characters.
func sameGaps(ignored string, row *rows.Row, line *layout.Line) bool {
	if len(row.Cells) != len(line.Slots) {
		return false
	}
	for j, slot := range line.Slots {
		if !sameBut(ignored, slot.Gap, row.Gap(j)) {
			return false
		}
	}
	return sameBut(ignored, line.End, row.Gap(len(row.Cells)))
}

func sameBut(ignored string, a, b []byte) bool {
	without := func(text []byte) []byte {
		return slices.DeleteFunc(bytes.Clone(text), func(c byte) bool { return strings.IndexByte(ignored, c) >= 0 })
	}
	return bytes.Equal(a, b) || bytes.Equal(without(a), without(b))
}
