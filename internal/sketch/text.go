package sketch

import (
	"bytes"
	"fmt"
)

var symbols = [marks + 1]string{"·", "?", "+", "×", "■", " "}

// A matrix is drawn with a space between its columns up to the first size, and as text at all up to the second.
const spaced, drawn = 64, 256

// Text returns the picture for a terminal.
func (p Picture) Text() []byte {
	out := fmt.Appendf(nil, "%s\n\n", p.Title)
	if n := len(p.Entries); n > drawn {
		out = fmt.Appendf(out, "The matrix has %d rows, too many to show as text.\n", n)
	} else if n > 0 {
		out = p.appendMatrix(out)
	}
	out = append(out, '\n')
	for _, e := range p.story(100) {
		if e.mark != vacant {
			out = fmt.Appendf(out, "  %s ", symbols[e.mark])
		}
		out = fmt.Appendf(out, "%s\n", e.text)
	}
	return fmt.Appendf(bytes.TrimRight(out, "\n"), "\n\n%s\n", p.Verdict)
}

func (p Picture) appendMatrix(out []byte) []byte {
	endLine := func() { out = append(bytes.TrimRight(out, " "), '\n') }
	for _, line := range p.caption() {
		out = fmt.Appendf(out, "%s\n", line)
	}
	// Each column is cell characters wide, and one in every few is numbered.
	cell, every := 4, 1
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
	for i, row := range grid {
		out = fmt.Appendf(out, "%3d  ", i)
		for j, m := range row {
			text := symbols[m]
			if len(grid) <= labelled && m != vacant {
				text += fmt.Sprint(p.Entries[i][j])
			}
			out = fmt.Appendf(out, "%-*s", cell, text)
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
