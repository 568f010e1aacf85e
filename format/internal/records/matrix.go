package records

import (
	"bytes"

	"github.com/rankrm/rankrm/format/internal/matrixtext"
)

// titleLines is the most lines of text that are taken for a title when a blank line follows them.
// A longer paragraph, or one as long as a matrix, is more likely a matrix that cannot be read.
const titleLines = 3

// block is what is known of a bare matrix so far. A gap is a run of blank lines, a paragraph is what lies
// between gaps, and a title is any line of text that is not a row.
type block struct {
	rows, titles int
	// length runs to the end of the last line that is not blank, and paragraph to the last blank line
	// that came before the rows were complete.
	length, paragraph int
	// gap counts the blank lines just passed, and firstGap those of the first gap between rows.
	gap, firstGap int
	// depth counts the open brackets. whole says that one pair holds all the rows, and opened that it has begun.
	depth         int
	whole, opened bool
	// formulas says that some row has an expression in it.
	formulas bool
	dialect  matrixtext.Translator
	// scaled says that a title is a factor, such as MATLAB's "1.0e+03 *", which must stay with its rows.
	// wide says that a title has as many cells as a row, and so may be a damaged one.
	scaled, wide bool
	// hadEmptyRow says that a row of bare separators has been met.
	hadEmptyRow bool
	// labelled is the number of cells after the label of the latest title, if they are all numbers.
	labelled int
}

// matrix returns the length of a bare matrix and its title. It ends with its outer bracket or at a
// blank line. Paragraphs that together have just enough rows are one matrix, as PARI prints it.
func (s *scanner) matrix() int {
	b := block{hadEmptyRow: s.Rows == matrixtext.AnySize.Rows} // Only a known size can make an empty row count.
	follows := s.line == s.lineAfter
	for i := 0; s.at(i) != end; {
		first := s.skipSpace(i)
		if s.opensObject(first) && b.depth < 1 || s.at(first) == '{' && s.at(first+1) == '"' {
			if b.rows == s.Rows || b.gap > 0 && b.rows > 0 {
				break
			}
			s.objects = true // The file holds JSON, and each line so far is a malformed word.
			return 0
		}
		line, stop := s.wholeRow(first)
		line, indented := b.dialect.Line(line), first > i
		// An empty row right after a matrix parts it from this one.
		if !b.hadEmptyRow && b.rows < s.Rows && (i > 0 || !follows) && s.isEmptyRow(i, stop) {
			if n := s.withEmptyRows(); n > 0 {
				s.hadRows = true
				return n
			}
			b.hadEmptyRow = true
		}
		i = stop + 1
		switch {
		case matrixtext.IsBlank(line):
			if b.length == 0 {
				s.take(stop)
				return 0
			}
			b.gap++
			if b.depth == 0 && s.endsAtGap(&b) {
				return b.length
			}
		case matrixtext.IsMarket(line) && b.rows == 0: // The lines so far were a title.
			s.take(first)
			return 0
		case b.startsAnother(line, indented, s.Columns):
			return b.length
		case s.Degree > 0 && b.rows == 0 && b.depth == 0 && !b.scaled && s.startsVectors(first):
			return s.vector(first)
		default:
			if !s.addLine(&b, line) {
				return b.paragraph
			}
			b.length = stop
			if b.whole && b.opened && b.depth == 0 {
				return b.length
			}
		}
	}
	if s.isFooter(&b) {
		s.take(b.length)
		return 0
	}
	return b.length
}

// wholeRow returns the line at i and its end, together with any further lines of a quoted cell.
func (s *scanner) wholeRow(i int) (line []byte, stop int) {
	stop = s.lineEnd(i)
	ahead := stop
	n := matrixtext.Continues(s.data[i:stop], func() ([]byte, bool) {
		if s.at(ahead) == end {
			return nil, false
		}
		start := ahead + 1
		ahead = s.lineEnd(start)
		return s.data[start:ahead], true
	})
	if n == 0 {
		return s.data[i:stop], stop
	}
	return bytes.ReplaceAll(s.data[i:ahead], []byte("\n"), []byte(" ")), ahead
}

// repeatsLabelled reports whether a line that looks like a title is a label and as many numbers as the line above.
func (b *block) repeatsLabelled(line []byte) bool {
	above := b.labelled
	b.labelled = matrixtext.LabelledWidth(line)
	return b.gap == 0 && above > 0 && b.labelled == above
}

// isFooter reports whether a block is a note below the last matrix: text that could be a title.
func (s *scanner) isFooter(b *block) bool {
	return s.hadRows && s.exhausted && !s.objects && b.rows == 0 && b.depth == 0 && !b.scaled && !b.wide && !s.endsAtGap(b)
}

// endsAtGap reports whether the blank lines just passed end the block.
func (s *scanner) endsAtGap(b *block) bool {
	if b.rows == 0 {
		return !b.scaled && b.titles > min(titleLines, s.Rows-1)
	}
	if b.formulas && (b.gap > 1 || b.rows == s.BaseRows && b.firstGap == 0) {
		return true
	}
	// With no size to go by, only PARI's rows in brackets have blank lines between them.
	if s.Rows == matrixtext.AnySize.Rows && b.firstGap == 0 {
		return b.rows > 1 || !b.opened
	}
	return b.rows >= s.Rows || b.firstGap > 0 && b.gap > b.firstGap
}

// startsAnother reports whether a line belongs to the next word, although this one has not ended.
func (b *block) startsAnother(line []byte, indented bool, columns int) bool {
	line = bytes.TrimLeft(line, " \t")
	opening, rest := matrixtext.CutOpening(line)
	opens := bytes.HasPrefix(rest, []byte("[[")) || bytes.HasPrefix(rest, []byte("{{")) ||
		line[0] == '[' && bytes.Contains(bytes.TrimRight(line, "; "), []byte(";"))
	switch {
	case opens && (b.rows > 0 || b.depth > 0) || matrixtext.IsMarket(line):
		return true
	case b.rows > 0 && b.depth == 0 && (matrixtext.IsVector(line, columns) || opening.Constructor != "" && matrixtext.IsRow(line, columns)):
		return true
	case b.gap == 0:
		return false
	case b.depth > 0:
		return line[0] != ']' && (!indented || line[0] != '[')
	}
	return b.rows > 0 && !matrixtext.IsRow(line, columns)
}

// addLine counts a line, and reports false if that shows its paragraph to be another matrix.
func (s *scanner) addLine(b *block, line []byte) bool {
	if b.gap > 0 && b.rows > 0 && b.depth == 0 {
		b.paragraph = b.length
		if b.firstGap == 0 {
			b.firstGap = b.gap
		}
	}
	isRow := matrixtext.IsRow(line, s.Columns) || s.Rows == matrixtext.AnySize.Rows && b.repeatsLabelled(line)
	b.gap = 0
	if isRow {
		b.rows, s.hadRows = b.rows+1, true
		b.formulas = b.formulas || matrixtext.HasFormulas(line, s.Columns)
	} else {
		b.titles++
	}
	if !isRow && !matrixtext.IsFrame(line) && (b.depth == 0 || matrixtext.IsComment(line, s.Columns)) {
		b.scaled, b.wide = b.scaled || matrixtext.IsFactor(line), b.wide || matrixtext.IsWide(line, s.Columns)
		return true
	}
	opening, rest := matrixtext.CutOpening(line)
	b.whole = b.whole || opening.Constructor != "" || matrixtext.HasTuples(rest)
	if b.depth == 0 && b.rows == 1 && matrixtext.IsVector(line, s.Columns) {
		b.whole, b.opened = true, true
	}
	for _, c := range rest {
		switch c {
		case '[', '{':
			b.depth, b.opened = b.depth+1, true
		case ']', '}':
			b.depth = max(b.depth-1, 0)
		}
		b.whole = b.whole || b.depth > 1 || b.depth > 0 && c == ';'
	}
	// A list of formulas that runs over several lines is a vector.
	b.whole = b.whole || b.formulas && b.depth > 0 && bytes.HasSuffix(bytes.TrimSpace(line), []byte(","))
	return b.paragraph == 0 || b.rows <= s.Rows && !b.whole
}

func (s *scanner) startsMarket(i int) bool {
	stop := s.lineEnd(i)
	return matrixtext.IsMarket(s.data[i:stop])
}

// market returns the length of a Matrix Market file, which runs to the next one, or to a JSON object.
func (s *scanner) market() int {
	for stop := s.lineEnd(0); ; stop = s.lineEnd(stop + 1) {
		if s.at(stop) == end {
			return stop
		}
		if next := s.skipSpace(stop + 1); s.at(next) == '{' || s.startsMarket(next) {
			return stop
		}
	}
}
