package drawtrace

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"slices"
	"unicode/utf8"
)

// The fills differ in lightness as well as in hue.
var (
	fills = [marks]string{"#e4e8ec", "#fdf0b8", "#7cc6f2", "#e69f00", "#d55e00", "#222222", "#009e73"}
	inks  = [marks]string{"#667", "#665", "#000", "#000", "#fff", "#fff", "#fff"}
)

// Sizes, in pixels.
const (
	margin     = 20
	lineHeight = 19
	charWidth  = 7 // a little more than the font's average
	gutter     = 28
	swatch     = 12
)

// canvas collects shapes, and the size that they need.
type canvas struct {
	bytes.Buffer
	width, height int
}

func (c *canvas) rect(x, y, width, height int, style string) {
	fmt.Fprintf(&c.Buffer, "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" %s/>\n", x, y, width, height, style)
	c.width, c.height = max(c.width, x+width), max(c.height, y+height)
}

func fill(m mark) string { return fmt.Sprintf("fill=%q", fills[m]) }

// frame draws the pivots' colour around the inside of a square.
func (c *canvas) frame(x, y, side int) {
	w := max(side/8, 1)
	c.rect(x+w, y+w, side-2*w+1, side-2*w+1, fmt.Sprintf(`fill="none" stroke=%q stroke-width="%d"`, fills[pivot], 3*w/2+1))
}

func (c *canvas) label(x, y int, style, text string) {
	fmt.Fprintf(&c.Buffer, `<text x="%d" y="%d" %s>`, x, y, style)
	_ = xml.EscapeText(c, []byte(text)) // Writes to a buffer cannot fail.
	c.WriteString("</text>\n")
}

// line writes a line of text, after a swatch if it has a mark, and returns the place of the next one.
func (c *canvas) line(x, y int, e event, style string) int {
	if e.mark != vacant {
		c.rect(x+swatch, y+4, swatch, swatch, fill(e.mark)+` stroke="#999" stroke-width="0.5"`)
		if e.mark == outvoted {
			c.frame(x+swatch, y+4, swatch)
		}
		x += 2*swatch + 6
	}
	c.label(x, y+14, style, e.text)
	c.width, c.height = max(c.width, x+charWidth*utf8.RuneCountInString(e.text)), max(c.height, y+lineHeight)
	return y + lineHeight
}

// SVG returns the picture as a file: the matrix with its key, and below them the steps.
func (p Picture) SVG() []byte {
	const bold = `font-weight="bold"`
	var c canvas
	y := c.line(margin, margin, event{vacant, p.Title}, bold) + lineHeight/2
	for _, text := range p.caption() {
		y = c.line(margin, y, event{vacant, text}, "")
	}
	if p.drawn() {
		p.drawMatrix(&c, margin+gutter, y+gutter)
	}
	y = c.height + lineHeight
	for _, e := range p.story() {
		y = c.line(margin, y, e, "")
	}
	c.line(margin, y+lineHeight/2, event{vacant, p.Verdict}, bold)
	return fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="Liberation Sans,Arial,Helvetica,sans-serif" font-size="13">
<rect width="100%%" height="100%%" fill="#fff"/>
%s</svg>
`, c.width+margin, c.height+margin, c.Bytes())
}

func (p Picture) drawMatrix(c *canvas, left, top int) {
	grid, used := p.marks()
	n := len(grid)
	cell := min(32, max(448/n, min(8, 1024/n)))
	for i, row := range grid {
		// One rectangle for each run of a mark keeps a large matrix's file small.
		for j := 0; j < len(row); {
			m, run := row[j], 1
			for j+run < len(row) && row[j+run] == m {
				run++
			}
			c.rect(left+j*cell, top+i*cell, run*cell, cell, fill(m)+` shape-rendering="crispEdges"`)
			j += run
		}
		for j, m := range row {
			if m == outvoted {
				c.frame(left+j*cell, top+i*cell, cell)
			}
			if n <= labelled {
				c.label(left+j*cell+cell/2, top+i*cell+cell/2+4, fmt.Sprintf(`text-anchor="middle" fill=%q`, inks[m]), p.index(i, j))
			}
		}
	}
	const bar = swatch / 2
	ownedRows, ownedColumns := p.owned()
	for _, i := range ownedRows {
		c.rect(left+p.width()*cell+2, top+i*cell, bar, max(cell-1, 1), fill(erasure))
	}
	for _, j := range ownedColumns {
		c.rect(left+j*cell, top+n*cell+2, max(cell-1, 1), bar, fill(erasure))
	}
	p.drawAxes(c, left, top, cell)

	x, y := left+p.width()*cell+swatch, top
	for m := range marks {
		if used[m] {
			y = c.line(x, y, event{m, p.meaning(m)}, "")
		}
	}
	if len(p.Steps) > 0 && len(p.Steps[0].Rows) > 0 {
		const outline = `fill="none" stroke="#0072b2" stroke-width="2"`
		s := p.Steps[0]
		c.rect(left+slices.Min(s.Columns)*cell, top+slices.Min(s.Rows)*cell, len(s.Columns)*cell, len(s.Rows)*cell, outline)
		c.rect(x+swatch, y+4, swatch, swatch, outline)
		c.line(x+2*swatch+6, y, event{vacant, "the first minor; each later one is a row higher"}, "")
	}
}

// drawAxes numbers the rows and columns, as many as fit, and rules the cells if they are large enough.
func (p Picture) drawAxes(c *canvas, left, top, cell int) {
	const style = `font-size="11" fill="#667" text-anchor=`
	rows, columns, every := len(p.Entries), p.width(), 1
	for every*cell < 24 {
		every *= 2
	}
	for i := range rows {
		if i%every == 0 {
			c.label(left-6, top+i*cell+cell/2+4, style+`"end"`, fmt.Sprint(i))
		}
		if cell >= 6 {
			c.rect(left, top+i*cell, columns*cell, 1, `fill="#fff"`)
		}
	}
	for j := range columns {
		if j%every == 0 {
			c.label(left+j*cell+cell/2, top-6, style+`"middle"`, fmt.Sprint(j))
		}
		if cell >= 6 {
			c.rect(left+j*cell, top, 1, rows*cell, `fill="#fff"`)
		}
	}
}
