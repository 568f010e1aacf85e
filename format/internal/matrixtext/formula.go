package matrixtext

import (
	"bytes"
	"errors"
	"unicode"

	"github.com/rankrm/rankrm/internal/text/expr"
	"github.com/rankrm/rankrm/internal/text/numeral"
	"github.com/rankrm/rankrm/internal/text/pattern"
)

// Formula is an entry that only the field can read, such as z3^2 + 1, Mod(1, 2) or Z(2)^0.
type Formula struct {
	// Index is the entry's place in the list, which holds 0 there.
	Index int
	Text  []byte
}

// IsFormula reports whether an entry has a name in it, and is neither a number nor missing.
func IsFormula(entry []byte) bool {
	if !bytes.ContainsFunc(entry, func(r rune) bool { return unicode.IsLetter(r) || r == '√' }) || numeral.IsMissing(entry) {
		return false
	}
	_, err := numeral.Parse(entry, new(expr.Budget))
	return errors.Is(err, numeral.ErrSyntax)
}

// hasName is a quick test for text that may hold more than numbers and their separators.
func hasName(text []byte) bool {
	for i, c := range text {
		if classes[c] == letter && (c|0x20 != 'e' || i == 0 || text[i-1] != '.' && classes[text[i-1]] != digit) {
			return true
		}
	}
	return false
}

func isOperator(c byte) bool { return c == '+' || c == '-' || c == '*' || c == '/' || c == '^' }

func isWhite(c byte) bool { return c == ' ' || c == '\t' || c == '\n' }

// entryLength returns the length of the entry that starts text. An entry runs on through parentheses,
// and through white space after an operator, so that [a + 1 -a] has two.
func entryLength(text []byte) int {
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '(' && (i == 0 || classes[text[i-1]] != digit || classes[text[0]] == letter):
			n := parenthesized(text[i:])
			if n == 0 {
				return max(i, 1)
			}
			i += n - 1
		case i == 0:
		case isWhite(c):
			rest := bytes.TrimLeft(text[i:], " \t\n")
			if len(rest) == 0 || !isOperator(text[i-1]) && (len(rest) < 2 || !isOperator(rest[0]) || !isWhite(rest[1])) {
				return i
			}
			i = len(text) - len(rest) - 1
		case classes[c] == space || classes[c] == bracket:
			return i
		}
	}
	return len(text)
}

// parenthesized returns the length of the parenthesis that starts text, or 0 if it is never closed.
func parenthesized(text []byte) int {
	depth := 0
	for i, c := range text {
		switch c {
		case '(':
			depth++
		case ')':
			depth--
			if depth == 0 {
				return i + 1
			}
		case '[', ']', '{', '}', ';':
			return 0
		}
	}
	return 0
}

// opensList reports whether a text starts with a list's bracket, and not with a formula such as (a + 1)/2.
func opensList(text []byte) bool {
	if text[0] != '(' {
		return text[0] == '[' || text[0] == '{'
	}
	n := parenthesized(text)
	return n == 0 || entryLength(text) == n || !hasName(text[:n]) && !isOperator(text[n])
}

// outline is what a line of brackets holds.
type outline struct {
	entries [][]byte
	// depth is the number of brackets left open, and deepest the most that were.
	depth, deepest int
	commas         bool
}

func outlineOf(line []byte) (o outline) {
	for i := 0; i < len(line) && o.deepest <= maxDepth; i++ {
		switch c := line[i]; {
		case opensList(line[i:]):
			o.depth++
			o.deepest = max(o.deepest, o.depth)
		case classes[c] == bracket && c != '(':
			o.depth--
		case classes[c] == space:
			o.commas = o.commas || c == ','
		case o.depth > 0:
			n := entryLength(line[i:])
			o.entries, i = append(o.entries, line[i:i+n]), i+n-1
		}
	}
	return o
}

// word matches an entry that is more likely prose than a variable.
var word = pattern.Lazy(`^\pL{3,}[:.]?$|[:=]`)

// formulaRow returns the outline of a line, if that starts with a bracket and has formulas in it. A
// remark in brackets has none, nor has a header such as [a b c].
func formulaRow(line []byte, columns int) (o outline, ok bool) {
	_, rest := CutOpening(line)
	if len(rest) == 0 || !hasName(rest) || !opensList(rest) {
		return o, false
	}
	o = outlineOf(rest)
	var operators, words bool
	names := map[string]bool{}
	for _, entry := range o.entries {
		if IsFormula(entry) {
			names[string(entry)] = true
			operators = operators || bytes.ContainsAny(entry, "+*^(") || bytes.Contains(entry, []byte(" - "))
			words = words || word().Match(entry)
		}
	}
	fits := len(o.entries)%columns == 0
	if operators {
		return o, fits || !words && (len(o.entries) > 1 || o.depth > 0 || bytes.IndexByte(o.entries[0], '(') < 0)
	}
	// A pair such as (z9, z3) may be a word, but few fields have a name for each of more positions.
	header := len(names) == len(o.entries) && (rest[0] != '(' || len(names) > 2 || bytes.ContainsAny(rest, `'"`))
	return o, len(names) > 0 && (fits || o.depth > 0) && !words && !header
}

// IsVector reports whether a line is a whole word: one list with formulas in it. Square brackets with
// no commas hold a row of a matrix.
func IsVector(line []byte, columns int) bool {
	o, ok := formulaRow(line, columns)
	_, rest := CutOpening(line)
	return ok && o.depth == 0 && o.deepest == 1 && (o.commas || rest[0] == '(')
}

// HasTuples reports whether a text starts a list of rows in parentheses, as in [(1, 2), (3, 4)].
func HasTuples(text []byte) bool { return bytes.HasPrefix(text, []byte("[(")) && opensList(text[1:]) }

// HasFormulas reports whether a line is a row in brackets with formulas in it.
func HasFormulas(line []byte, columns int) bool {
	_, ok := formulaRow(line, columns)
	return ok
}
