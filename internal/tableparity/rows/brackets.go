package rows

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// nesting is what a scanner of brackets carries from one row to the next.
type nesting struct {
	depth int
	// open says that a bracket or a semicolon has begun a row, which then counts even with no cells.
	open bool
	// width is the length of the rows in one flat list, as in matrix(QQ, 2, 3, […]), or 0.
	width int
	// outside says that the latest row is text outside all brackets.
	outside bool
}

const (
	openers = "[{("
	closers = "]})"
	// tokenStops end a cell in brackets.
	tokenStops = " \t\r\n\f\x1a,;" + openers + closers
)

func isOneOf(c byte, set string) bool { return strings.IndexByte(set, c) >= 0 }

// bracketed cuts the first row of data, and returns its end. A row ends at a bracket or a semicolon,
// and directly inside the outer brackets also at a line end that follows no comma.
func (s *Scanner) bracketed(data []byte, atEOF bool) int {
	i, n := 0, s.nesting
	n.outside = false
	finish := func(end int, open bool) int {
		n.open = open
		if !n.outside {
			s.Number++
		}
		s.nesting = n
		return end
	}
	for awaitsCell := n.open; i < len(data); i++ {
		c := data[i]
		switch {
		case isLineEnd(c) && n.depth == 1 && n.width == 0 && len(s.Cells) > 0 && !awaitsCell:
			return finish(i, false)
		case s.padding[c] || isLineEnd(c) || n.depth == 0 && isOneOf(c, ",;"+closers):
		case n.depth == 0 && !opensMatrix(data, i):
			end := n.outsideText(data, i, atEOF)
			if end == incomplete {
				return incomplete
			}
			s.add(i, i+len(bytes.TrimRight(data[i:end], " \t")))
			return finish(end, false)
		case isOneOf(c, openers):
			if len(s.Cells) > 0 {
				return finish(i, false)
			}
			n.depth, n.open, awaitsCell = n.depth+1, true, true
		case c == ';' || isOneOf(c, closers):
			if awaitsCell && len(s.Cells) > 0 {
				s.add(i, i)
			}
			if c != ';' {
				n.depth--
			}
			if len(s.Cells) > 0 || n.open && c != ';' {
				return finish(i+1, c == ';')
			}
		case c == ',':
			if awaitsCell {
				s.add(i, i)
			}
			awaitsCell = len(s.Cells) > 0
			if awaitsCell && n.depth == 1 && len(s.Cells) == n.width {
				return finish(i+1, true)
			}
		default:
			end := tokenEnd(data, i, atEOF)
			if end == incomplete {
				return incomplete
			}
			s.add(i, end)
			i, awaitsCell = end-1, false
		}
	}
	if !atEOF {
		return incomplete
	}
	return finish(i, false)
}

// opensMatrix tells a bracket at i that starts a matrix from one in a title, as in "Prices (net)".
func opensMatrix(data []byte, i int) bool {
	if data[i] != '(' {
		return isOneOf(data[i], openers)
	}
	return (i == 0 || isOneOf(data[i-1], tokenStops+"=") || data[i-1] >= 0x80) && i+1 < len(data) && isOneOf(data[i+1], "(-.0123456789")
}

// statedShape matches the sizes that end the text before a flat list, as in "matrix(QQ, 2, 3, " and
// "KMatrixSpace(K, 2, 3) ! ".
var statedShape = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`[(,]\s*([1-9]\d{0,8})\s*(?:,\s*([1-9]\d{0,8})\s*)?(?:,|\)\s*!)\s*$`)
})

// outsideText returns the end of the text at start, which runs to a bracket or to the end of the line.
// A comment always takes its whole line.
func (n *nesting) outsideText(data []byte, start int, atEOF bool) int {
	end, comment := start, data[start] == '#' || data[start] == '/'
	for end < len(data) && !isLineEnd(data[end]) && (comment || !opensMatrix(data, end)) {
		end++
	}
	if end == len(data) && !atEOF {
		return incomplete
	}
	n.outside, n.width = true, 0
	sizes := statedShape().FindSubmatch(data[start:end])
	if sizes == nil {
		return end
	}
	n.width, _ = strconv.Atoi(string(sizes[2]))
	if n.width == 0 {
		list, _, closed := bytes.Cut(data[end:], []byte("]"))
		if !closed && !atEOF {
			return incomplete
		}
		height, _ := strconv.Atoi(string(sizes[1]))
		n.width = (bytes.Count(list, []byte(",")) + 1) / height
	}
	return end
}

// tokenEnd returns the end of the cell at start. Quotes, and the parentheses in np.int64(1), are part
// of it if they close on the same line.
func tokenEnd(data []byte, start int, atEOF bool) int {
	i := start
	for ; i < len(data); i++ {
		c := data[i]
		if i == start && (c == '"' || c == '\'') || c == '(' {
			closer := c
			if c == '(' {
				closer = ')'
			}
			size := bytes.IndexAny(data[i+1:], string([]byte{closer, '\r', '\n', '[', ']'}))
			if size < 0 && !atEOF {
				return incomplete
			}
			if size >= 0 && data[i+1+size] == closer {
				i += 1 + size
			}
		} else if isOneOf(c, tokenStops) {
			return i
		}
	}
	if !atEOF {
		return incomplete
	}
	return i
}
