package drawtrace

import (
	"bytes"
	"fmt"
	"slices"
)

var symbols = [marks]string{"·", "?", "+", "×", "⊠", "■", "□"}

// spaced is the largest size of a matrix that has a space between its columns.
const spaced = 64

// Text returns the picture for a terminal.
func (p Picture) Text() []byte {
	out := fmt.Appendf(nil, "%s\n\n", p.Title)
	for _, line := range p.caption() {
		out = fmt.Appendf(out, "%s\n", line)
	}
	if p.drawn() {
		out = p.appendMatrix(out)
	}
	out = append(out, '\n')
	for _, e := range p.story() {
		if e.mark != vacant {
			out = fmt.Appendf(out, "  %s ", symbols[e.mark])
		}
		out = fmt.Appendf(out, "%s\n", e.text)
	}
	return fmt.Appendf(bytes.TrimRight(out, "\n"), "\n\n%s\n", p.Verdict)
}

func (p Picture) appendMatrix(out []byte) []byte {
	endLine := func() { out = append(bytes.TrimRight(out, " "), '\n') }
	// Each column is cell characters wide, and one in every few is numbered.
	cell, every := max(4, len(p.index(0, p.width()-1))+2), 1
	if len(p.Entries) > spaced {
		cell, every = 1, 8
	} else if len(p.Entries) > labelled {
		cell, every = 2, 4
	}
	out = append(out, "\n     "...)
	for j := 0; j < p.width(); j += every {
		out = fmt.Appendf(out, "%-*d", cell*every, j)
	}
	endLine()
	grid, used := p.marks()
	ownedRows, ownedColumns := p.owned()
	for i, row := range grid {
		out = fmt.Appendf(out, "%3d  ", i)
		for j, m := range row {
			text := symbols[m]
			if len(grid) <= labelled {
				text += p.index(i, j)
			}
			out = fmt.Appendf(out, "%-*s", cell, text)
		}
		if slices.Contains(ownedRows, i) {
			out = append(out, symbols[erasure]...)
		}
		endLine()
	}
	if len(ownedColumns) > 0 {
		at := -len("  0  ") // where the line has got to, from the first column
		for _, j := range slices.Sorted(slices.Values(ownedColumns)) {
			out = fmt.Appendf(out, "%*s%s", j*cell-at, "", symbols[erasure])
			at = j*cell + 1
		}
		endLine()
	}
	out = append(out, '\n')
	for m := range marks {
		if used[m] {
			out = fmt.Appendf(out, "  %s %s\n", symbols[m], p.meaning(m))
		}
	}
	return out
}
