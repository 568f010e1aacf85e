package tableparity

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rankrm/rankrm/internal/tableparity/layout"
	"github.com/rankrm/rankrm/internal/tableparity/rows"
	"github.com/rankrm/rankrm/internal/text/cell"
	"github.com/rankrm/rankrm/internal/text/numeral"
)

// likeness says how near a cell is to the one that was protected.
type likeness int

const (
	// same allows for other quotes, and for the encoding that the whole table has.
	same likeness = iota
	// recoded is the same in another encoding than the one that is written.
	recoded
	// respelt is a number that says the same in other words.
	respelt
	different
)

// edit is the new text of a cell of the band.
type edit struct {
	row, column int
	text        []byte
	likeness    likeness
}

// write writes the band, with its numbers fixed and its text restored.
func (r *repairer) write(fixes []fix) error {
	r.edits, r.text = r.edits[:0], r.text[:0]
	for i := range r.rows {
		first := len(r.edits)
		var damaged bool
		fixes, damaged = r.editRow(i, fixes)
		if err := r.writeRow(i, r.edits[first:], damaged); err != nil {
			return err
		}
	}
	if r.scanner != nil {
		r.changes.add(r.rows, r.edits)
	}
	_, err := r.out.Write(nil) // A buffered writer keeps its first error.
	return err
}

// editRow adds the edits of row i. It returns the fixes of later rows, and whether a cell was damaged.
func (r *repairer) editRow(i int, fixes []fix) (rest []fix, damaged bool) {
	for j, slot := range r.lines[i].Slots {
		then, likeness := slot.Text, different
		switch {
		case slot.Style == nil:
			if r.scanner != nil {
				likeness = r.compareText(then, r.rows[i].Cell(j))
			}
			if len(then) > 0 {
				r.changes.texts.add(likeness != different)
			}
		case len(fixes) > 0 && fixes[0].row == i && fixes[0].column == j:
			start := len(r.text)
			r.text = slot.Style.Append(r.text, fixes[0].value)
			then = r.text[start:]
			if !fixes[0].wrong {
				likeness = r.compareNumber(then, r.rows[i].Cell(j))
			}
			r.changes.numbers.add(!fixes[0].wrong)
			fixes = fixes[1:]
		default:
			r.changes.numbers.add(true)
			if r.recode == nil || isASCII(r.rows[i].Cell(j)) {
				continue
			}
			then, likeness = r.rows[i].Cell(j), same
		}
		if likeness == respelt && j == len(r.rows[i].Cells)-1 && j < r.lines[i].Width()-1 {
			likeness = different // The row was cut short in this cell.
		}
		r.editCell(i, j, then, likeness)
		damaged = damaged || likeness == different
	}
	return fixes, damaged
}

// editCell counts a cell, and gives it back its stored text if the fidelity asks for that.
func (r *repairer) editCell(i, j int, then []byte, likeness likeness) {
	now := r.rows[i].Cell(j)
	if likeness == same && r.recode == nil && bytes.Equal(then, now) {
		return
	}
	if likeness != different && r.fidelity != Bytes && !isASCII(now) && utf8.Valid(now) != utf8.Valid(r.recoded(then)) {
		likeness = recoded
	}
	switch {
	case likeness == recoded:
		r.changes.Recoded++
	case likeness == respelt && r.arrayNow == nil: // An array has no spellings.
		r.changes.Respelt++
	}
	if likeness == different || likeness == recoded || r.fidelity == Bytes || r.fidelity == Spellings && r.arrayNow == nil {
		r.edits = append(r.edits, edit{i, j, r.restyled(then), likeness})
	}
}

func (r *repairer) writeRow(i int, edits []edit, damaged bool) error {
	row, line := &r.rows[i], &r.lines[i]
	if !damaged && row.Width() > len(line.Slots) {
		return r.tooLong(i) // The row is right, so what follows it is an addition, which must not be lost.
	}
	if !damaged && r.scanner != nil && r.syntaxDiffers(row, line) {
		damaged = true
		r.changes.Syntax++
	}
	switch {
	case r.fidelity == Bytes:
		r.output = appendStored(r.output[:0], row, line, edits)
		r.copy(&rows.Row{Text: r.output, LineEnd: line.LineEnd})
	case damaged || len(edits) > 0:
		r.output = r.appendRow(r.output[:0], row, line, edits)
		r.copy(&rows.Row{Text: r.output, LineEnd: r.lineEndOf(row, line, edits)})
	default:
		r.copy(row)
	}
	return nil
}

// lineEndOf returns what ends a row that is written anew. It may have lost its line end along with its last
// cell, or to a stray \\ in LaTeX, and then takes that of the row above.
func (r *repairer) lineEndOf(row *rows.Row, line *layout.Line, edits []edit) []byte {
	endsDamaged := len(edits) > 0 && edits[len(edits)-1].column >= min(len(row.Cells), line.Width())-1
	switch {
	case len(row.LineEnd) > 0 || len(line.LineEnd) == 0 || !endsDamaged && r.Separator != '&':
		return row.LineEnd
	case len(r.lineEnd) > 0:
		return r.lineEnd
	}
	return line.LineEnd
}

func (r *repairer) copy(row *rows.Row) {
	_, _ = r.out.Write(row.Text)
	_, _ = r.out.Write(row.LineEnd)
	if len(row.LineEnd) > 0 {
		r.lineEnd = append(r.lineEnd[:0], row.LineEnd...)
	}
}

// compareText compares a cell with one that was stored as text, which may be a number.
func (r *repairer) compareText(then, now []byte) likeness {
	if cell.SameText(then, now) {
		return same
	}
	if (r.arrayThen == nil) != (r.arrayNow == nil) && bytes.Equal(r.arrayThen.Printed(then), r.arrayNow.Printed(now)) {
		return same
	}
	x, wasNumber := cell.Parse(then, r.Mark)
	y, isNumber := cell.Parse(now, r.now.Mark)
	if !wasNumber || !isNumber || !numeral.Equal(x, y) {
		return different
	}
	return r.compareNumber(then, now)
}

// compareNumber compares two cells of the same value.
func (r *repairer) compareNumber(then, now []byte) likeness {
	switch {
	case cell.SameText(then, now):
		return same
	case r.arrayNow != nil && r.arrayThen == nil || cell.SameSense(then, r.Mark, now, r.now.Mark):
		return respelt
	}
	return different
}

// restyled converts a cell from the notation and encoding that the table had to those that are written.
func (r *repairer) restyled(text []byte) []byte {
	if r.fidelity == Bytes {
		return text
	}
	if r.arrayNow == nil {
		text = r.arrayThen.Printed(text)
	}
	if (r.now.Mark != r.Mark || !r.markKnown) && bytes.ContainsAny(text, ".,") {
		_, isNumber := cell.Parse(text, r.Mark)
		r.markKnown = r.markKnown || isNumber
		if isNumber && r.now.Mark != r.Mark {
			text = bytes.Clone(text)
			cell.SwapMarks(text)
		}
	}
	r.encodingKnown = r.encodingKnown || !isASCII(text)
	text = r.recoded(text)
	if r.now != r.Notation {
		text = r.now.Fit(text)
	}
	return text
}

// appendStored writes a row as it was protected. Each of its cells has an edit, or those bytes already.
func appendStored(dst []byte, row *rows.Row, line *layout.Line, edits []edit) []byte {
	for j, slot := range line.Slots {
		text := row.Cell(j)
		if len(edits) > 0 && edits[0].column == j {
			text, edits = edits[0].text, edits[1:]
		}
		dst = append(slot.AppendGap(dst, len(text)), text...)
	}
	return append(dst, line.End...)
}

// appendRow writes a row with some cells replaced. What stands between the cells is as it was when the
// table was protected, which restores their alignment, unless the row has since been written another way.
func (r *repairer) appendRow(dst []byte, row *rows.Row, line *layout.Line, edits []edit) []byte {
	whole := len(row.Cells) >= len(line.Slots) && row.Width() <= len(line.Slots)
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
