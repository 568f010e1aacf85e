package tableparity

import (
	"context"
	"encoding/binary"
	"io"
	"unicode/utf8"

	"github.com/rankrm/rankrm/internal/tableparity/layout"
	"github.com/rankrm/rankrm/internal/text/cell"
)

// A table may have been converted between UTF-8 and Windows-1252 since it was protected. The first band that
// has or needs text outside ASCII settles which of the two is written, and all later cells follow it.

func isASCII(text []byte) bool {
	var all uint64
	for ; len(text) >= 8; text = text[8:] {
		all |= binary.LittleEndian.Uint64(text)
	}
	for _, c := range text {
		all |= uint64(c)
	}
	return all&0x8080808080808080 == 0
}

// storedText returns the text of a slot, or that of the model of its number.
func storedText(slot *layout.Slot) []byte {
	if slot.Style != nil {
		return slot.Style.Model()
	}
	return slot.Text
}

// learnEncoding lets the band's cells outside ASCII vote, if they still say what they said.
func (r *repairer) learnEncoding(ctx context.Context) {
	if r.encodingKnown {
		return
	}
	var same, toUTF8, toLegacy int
	for i := range r.rows {
		if isASCII(r.rows[i].Text) {
			continue
		}
		for j, slot := range r.lines[i].Slots {
			then, now := storedText(slot), r.rows[i].Cell(j)
			_, isNumber := cell.Parse(now, r.now.Mark)
			switch agrees := slot.Style != nil && isNumber || cell.SameText(then, now); {
			case !agrees || isASCII(then) || isASCII(now):
			case utf8.Valid(then) == utf8.Valid(now):
				same++
			case utf8.Valid(now):
				toUTF8++
			default:
				toLegacy++
			}
		}
	}
	r.encodingKnown = same+toUTF8+toLegacy > 0
	switch {
	case toUTF8 > same:
		r.recode = cell.ToUTF8
	case toLegacy > same && fitsLegacy(ctx, r.parity):
		r.recode = cell.ToLegacy
	}
}

// recoded converts stored text to the encoding that is written.
func (r *repairer) recoded(text []byte) []byte {
	if r.recode == nil {
		return text
	}
	return r.recode(text)
}

// fitsLegacy reports whether Windows-1252 has every character of the protected table. It reads the whole
// parity file ahead, and leaves its faults for the repair to find.
func fitsLegacy(ctx context.Context, parity io.ReaderAt) bool {
	s, err := openStored(parity)
	if err != nil {
		return false
	}
	for s.next(); !s.done && ctx.Err() == nil; s.next() {
		for _, line := range s.lines {
			for _, slot := range line.Slots {
				text := storedText(slot)
				if !isASCII(text) && utf8.Valid(text) && len(cell.ToLegacy(text)) == len(text) {
					return false
				}
			}
		}
	}
	return true
}
