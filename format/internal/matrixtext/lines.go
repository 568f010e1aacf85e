package matrixtext

import (
	"bytes"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/rankrm/rankrm/internal/text/numeral"
	"github.com/rankrm/rankrm/internal/text/pattern"
	"github.com/rankrm/rankrm/internal/text/sheet"
)

// class is the part that a byte plays in a line. Any byte with no other class counts as a letter.
type class byte

const (
	letter class = iota
	space        // or a delimiter, or a quote
	bracket
	digit
	sign // or anything else that a number may hold
)

var classes = func() (table [256]class) {
	for c, members := range map[class]string{space: " \t\n\f\x1a,;|\"'", bracket: "[]{}()", digit: "0123456789", sign: "+-./=−–\u00a0\u202f\u2009’"} {
		for _, b := range []byte(members) {
			table[b] = c
		}
	}
	return table
}()

// IsBlank reports whether a line is empty, or an empty row of a spreadsheet.
func IsBlank(line []byte) bool {
	return !slices.ContainsFunc(line, func(c byte) bool { return classes[c] != space })
}

// IsEmptyRow reports whether a line is blank, but has the separators of a row with the given number of columns.
func IsEmptyRow(line []byte, columns int) bool {
	return columns > 1 && len(line) >= columns-1 && IsBlank(line) &&
		slices.ContainsFunc([]byte(",;|\t"), func(d byte) bool { return bytes.Count(line, []byte{d}) >= columns-1 })
}

// IsFrame reports whether a line has no entries but opens or closes a list of rows, as a lone [ does.
func IsFrame(line []byte) bool {
	line = bytes.TrimSpace(line)
	if bytes.HasSuffix(line, []byte("[")) {
		return !isRemark(line)
	}
	_, rest := CutOpening(line)
	if opensCall(line) || string(rest) == "{" {
		return true
	}
	return bytes.ContainsAny(line, "[]{}") &&
		!slices.ContainsFunc(line, func(c byte) bool { return classes[c] != space && classes[c] != bracket })
}

// isRemark reports whether a line starts like a comment, or is the fence of a block copied from Markdown.
func isRemark(line []byte) bool {
	line = bytes.TrimLeft(line, " \t\"")
	return bytes.HasPrefix(line, []byte("#")) || bytes.HasPrefix(line, []byte("//")) || bytes.HasPrefix(line, []byte("```"))
}

// IsComment reports whether a line is to be passed over, among rows with the given number of columns.
func IsComment(line []byte, columns int) bool {
	return isRemark(line) && !startsWithError(line, columns)
}

var (
	// sureError matches a first cell such as #N/A, #DIV/0! or ####, with more cells after it.
	sureError = pattern.Lazy(`^[ \t"]*#(N/A|[A-Z/0]+[!?]|#+)"?[,;\t]`)
	// likelyError matches those in any language, such as #NV, but also the start of some comments.
	likelyError = pattern.Lazy(`^[ \t"]*#(#+|[¡¿]?\p{Lu}[\p{Lu}/0_.]+[!?]?)"?( *[,;|\t]| )`)
)

// startsWithError reports whether a line is a row whose first cell is a spreadsheet's mark of an error.
func startsWithError(line []byte, columns int) bool {
	mark := likelyError().Find(line)
	if mark == nil {
		return slices.ContainsFunc(wideRows(line, columns), func(w row) bool {
			return numeral.IsMissing(w[0]) && hasOnlyMarks(w)
		})
	}
	if sureError().Match(line) {
		return true
	}
	rest := line[len(mark):]
	surplus, _ := countNumbers(rest)
	return surplus >= 0 && !IsBlank(rest) && (mark[len(mark)-1] != ' ' || len(sheet.Cells(line, ' ')) == columns)
}

// IsRow tells a row, perhaps a damaged one, from a title: most of its cells start like numbers.
func IsRow(line []byte, columns int) bool {
	if isRemark(line) {
		return startsWithError(line, columns)
	}
	if opensCall(line) {
		return false
	}
	surplus, run := countNumbers(line)
	if surplus > 0 && (2*run > columns || !isCaption(line, columns)) {
		return true
	}
	if bytes.Contains(line, []byte("[+++]")) { // It stands for the rows that PARI left out.
		return true
	}
	if isBracketed(line) {
		_, line = CutOpening(line)
		surplus, _ = countNumbers(line)
		if surplus > 0 && len(line) > 0 && opensList(line) || HasFormulas(line, columns) {
			return true
		}
		w := bytes.FieldsFunc(line, func(r rune) bool { return r < utf8.RuneSelf && (classes[r] == space || classes[r] == bracket) })
		return len(w) >= min(columns, 3) && hasOnlyMarks(w)
	}
	return slices.ContainsFunc(wideRows(line, columns), hasOnlyMarks)
}

// lacksNumbers reports whether no cell of a line starts like a number.
func lacksNumbers(line []byte) bool {
	_, run := countNumbers(line)
	return run == 0
}

// isTitleOfMarks reports whether a line such as N/A,N/A is a title, and not a row of missing cells: it is
// not written as the first row of numbers below it is. Only so many lines are looked at as a title may have.
func isTitleOfMarks(line, below []byte, columns int) bool {
	const titleLines = 8
	if !lacksNumbers(line) || isBracketed(line) {
		return false
	}
	seen := 0
	for next := range bytes.Lines(below) {
		if !lacksNumbers(next) && IsRow(next, columns) {
			return isBracketed(next) || len(sheet.Cells(line, sheet.ChooseDelimiter(next, columns))) < columns
		}
		seen++
		if seen == titleLines {
			break
		}
	}
	return false
}

// hasOnlyMarks reports whether a row has marks of missing values, and no other text.
func hasOnlyMarks(w row) bool {
	marked := false
	for _, cell := range w {
		if numeral.IsMissing(cell) {
			marked = marked || len(cell) > 0
		} else if isName(cell) {
			return false
		}
	}
	return marked
}

// countNumbers returns by how many the cells that start like numbers outnumber those that start like words,
// and the longest run of them. An error's mark is neither.
func countNumbers(line []byte) (surplus, longest int) {
	run, fresh := 0, true
	for i := 0; i < len(line); i++ {
		switch c, class := line[i], classes[line[i]]; {
		case class == space || class == bracket:
			fresh = true
		case !fresh:
		case class == digit:
			surplus, run, fresh = surplus+1, run+1, false
			longest = max(longest, run)
		case unitLength(line[i:]) > 0:
			i += unitLength(line[i:]) - 1
		case class == sign:
		case c == '#':
			fresh = false
		default:
			surplus, run, fresh = surplus-1, 0, false
		}
	}
	return surplus, longest
}

// unitLength returns the length of the currency sign, or the lone percent sign, that starts text, or 0.
func unitLength(text []byte) int {
	r, size := utf8.DecodeRune(text)
	if r == utf8.RuneError { // It may be Windows-1252.
		r = rune(text[0])
	}
	if unicode.Is(unicode.Sc, r) || r == '%' && (len(text) == 1 || classes[text[1]] == space) {
		return size
	}
	return 0
}

// prose matches a line that starts with a word, a date or a time.
var prose = pattern.Lazy(`^[\s,;"*]*(\pL|\d{4}[-/]\d\d[-/]\d\d|\d\d?[-./]\d\d?[-./]\d\d|\d\d?:\d\d)`)

// isCaption reports whether a line with a few numbers is text all the same, such as "Matrix 1 (8x8)".
// A line that opens a matrix is not, nor is one with the cells of a row, unless most are words.
func isCaption(line []byte, columns int) bool {
	_, rest := CutOpening(line)
	if !prose().Match(line) || len(rest) == 0 || classes[rest[0]] == bracket {
		return false
	}
	return !slices.ContainsFunc(wideRows(line, columns), func(w row) bool {
		words := 0
		for _, cell := range w {
			if isName(cell) {
				words++
			}
		}
		return w.width() >= columns && 2*words <= w.width()
	})
}

// IsWide reports whether some delimiter cuts a line into the cells of a row, with or without a label.
func IsWide(line []byte, columns int) bool {
	return slices.ContainsFunc(wideRows(line, columns), func(w row) bool { return w.width() >= columns })
}

// wideRows returns the ways to cut a line into the cells of a row, some of which may be empty.
func wideRows(line []byte, columns int) (rows []row) {
	for _, d := range []byte(sheet.Delimiters) {
		if w := row(sheet.Cells(line, d)); len(w) >= columns && w.width() <= columns+1 {
			rows = append(rows, w)
		}
	}
	return rows
}

var factor = pattern.Lazy(`(?i)^([^*]*[\d)]\s*\.?[*×·]|[\s,;"]*([*×·/]|x )\s*\(?[-−]?\.?\d[-+\d.,/^e)]*|.*scale factor.*)[\s,;"]*$`)

// IsFactor reports whether a line that is not a row scales the matrix, as MATLAB's "1.0e+03 *" does.
func IsFactor(line []byte) bool { return !isRemark(line) && factor().Match(line) }
