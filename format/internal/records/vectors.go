package records

import (
	"bytes"

	"github.com/rankrm/rankrm/format/internal/matrixtext"
	"github.com/rankrm/rankrm/internal/text/numeral"
)

// Shape is what a bare word should look like.
type Shape struct {
	// Rows decides whether a blank line ends a matrix, and Columns what is a row.
	Rows, Columns int
	// BaseRows is the number of rows in a matrix of formulas, which may be over a larger field.
	BaseRows int
	// Degree is not 0 if a row may be a whole word. It is the number of rows in that word's matrix,
	// whose entries are below Characteristic unless that is 0.
	Degree         int
	Characteristic uint64
	// Lines says that each bare line is a word, unless it leaves a bracket open.
	Lines bool
	// Runs says that the small integer matrices of this size in a NumPy array may share a record.
	Runs bool
}

// startsVectors reports whether the rows from i on are one word each. They must be too many or too few
// for a matrix, and not be reduced like its entries. A first row that counts up may be a header.
func (s *scanner) startsVectors(i int) bool {
	var list numeral.List
	n, packed := 0, s.Degree == 1
	for ; n <= s.Degree; n++ {
		stop := s.lineEnd(i)
		line := s.data[i:stop]
		if !matrixtext.IsRow(line, s.Columns) {
			break
		}
		list.Reset()
		shape, err := matrixtext.Read(line, matrixtext.Size{Rows: 1, Columns: s.Columns}, 2*s.Columns, &list)
		if n == 0 && (err != nil || shape.Rows != 1 || shape.Columns != s.Columns || shape.Counting) {
			return false
		}
		packed = packed || s.Characteristic > 0 && list.Reaches(s.Characteristic)
		i = min(stop+1, len(s.data))
	}
	return packed && n > 1 && n != s.Degree
}

// vector returns the length of a record that ends with the line at i, and expects one on the next line.
func (s *scanner) vector(i int) int {
	stop := s.lineEnd(i)
	s.vectorLine = s.line + bytes.Count(s.data[:stop], []byte("\n")) + 1
	return stop
}

// isWholeLine reports whether the next line is a word by [Shape.Lines].
func (s *scanner) isWholeLine() bool {
	if !s.Lines {
		return false
	}
	stop := s.lineEnd(0)
	return bytes.Count(s.data[:stop], []byte("[")) <= bytes.Count(s.data[:stop], []byte("]"))
}

// wholeLine returns the length of the next line. It drops one that a spreadsheet adds, and then returns 0.
func (s *scanner) wholeLine() int {
	stop := s.lineEnd(0)
	if text := bytes.Trim(s.data[:stop], ",; \t\r"); len(text) == 0 || string(text) == "sep=" {
		s.take(stop)
		return 0
	}
	return stop
}

// column returns the length of a vector that Julia printed, with its title, or 0 if none starts here.
func (s *scanner) column() int {
	stop := s.lineEnd(0)
	elements, ok := matrixtext.ColumnLength(s.data[:stop])
	if !ok {
		return 0
	}
	for ; elements > 0 && s.at(stop) != end; elements-- {
		next := s.lineEnd(stop + 1)
		if matrixtext.IsBlank(s.data[stop+1 : next]) {
			break
		}
		stop = next
	}
	return stop
}
