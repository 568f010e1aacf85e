package records

import (
	"bytes"

	"github.com/rankrm/rankrm/format/internal/matrixtext"
)

// withEmptyRows returns the length of a matrix that has too few rows unless its empty rows, which are
// lines of bare separators, count as missing. It returns 0 for any other matrix, where empty rows are blank lines.
//
// The length takes in the empty rows above and below the rows, for package table to choose among, except
// one that parts this matrix from the next.
func (s *scanner) withEmptyRows() int {
	var (
		// filled counts the rows, and height also the empty rows between them.
		filled, height int
		// above and below count the empty rows before the first row and after the latest.
		above, below int
		// length is the answer so far, and last the end of the latest line.
		length, last int
	)
	// The bound keeps a long run of empty rows from being read again for each of its lines.
	for i, lines := 0, 0; ; i, lines = last+1, lines+1 {
		stop := s.lineEnd(min(i, len(s.data)))
		line := s.data[min(i, stop):stop]
		empty := matrixtext.IsEmptyRow(line, s.Columns)
		ended := !empty && matrixtext.IsBlank(line) || bytes.Contains(line, []byte(`{"`)) || lines > 4*s.Rows+2*titleLines
		isRow := !empty && !ended && matrixtext.IsRow(line, s.Columns)
		if !isRow && filled == s.Rows {
			return 0
		}
		if (empty || ended) && filled > 0 && height <= s.Rows && above+height+below >= s.Rows {
			length = last
		}
		switch {
		case ended && length > 0 && s.isRemainder(stop, s.Rows-filled):
			return 0
		case ended || filled > s.Rows:
			return length
		case isRow && filled == 0:
			filled, height = 1, 1
		case isRow:
			filled, height, below = filled+1, height+below+1, 0
		case empty && filled == 0:
			above++
		case empty:
			below++
		case filled == 0:
			above = 0
		case below > 0 && !matrixtext.IsComment(line, s.Columns): // the title of the next matrix
			return length
		}
		last = stop
	}
}

// isRemainder reports whether the paragraph after place i has just the rows that a matrix lacks, and
// is too short to be a matrix itself.
func (s *scanner) isRemainder(i, lacking int) bool {
	for s.at(i) == '\n' {
		i++
	}
	for range s.Rows {
		stop := s.lineEnd(i)
		if line := s.data[i:stop]; matrixtext.IsRow(line, s.Columns) {
			lacking--
		} else if !matrixtext.IsEmptyRow(line, s.Columns) {
			return lacking == 0
		}
		i = min(stop+1, len(s.data))
	}
	return false
}

// isEmptyRow reports whether a line is a row of bare separators, in a stream where that may be a missing row.
func (s *scanner) isEmptyRow(start, stop int) bool {
	return s.Rows > 1 && !s.objects && s.arrayLine == 0 && matrixtext.IsEmptyRow(s.data[start:stop], s.Columns)
}
