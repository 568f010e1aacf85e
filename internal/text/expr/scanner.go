package expr

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

type kind int

const (
	other kind = iota
	end
	number
	name
	plus
	minus
	times
	over
	caret
	opening
	closing
	comma
	radical
	superscript
)

const superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"

var fromSuperscript = strings.NewReplacer(
	"⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9", "⁻", "-")

// scanner cuts a text into tokens. The current one is text[start:stop].
type scanner struct {
	text        string
	start, stop int
	kind        kind
	// spaced says that white space precedes the token.
	spaced bool
	// depth counts the brackets and exponents that are open. names counts the variables and functions read so far.
	depth, names int
	// rationalWork limits the arithmetic over Q, in exponents and in the arguments of functions.
	rationalWork Budget
	// bound holds the variables of the enclosing Mod(…, f), innermost last.
	bound []Binding
}

func newScanner(text string) *scanner {
	s := &scanner{text: text}
	s.advance()
	return s
}

func (s *scanner) token() string { return s.text[s.start:s.stop] }

func (s *scanner) advance() {
	rest := strings.TrimLeftFunc(s.text[s.stop:], unicode.IsSpace)
	s.start = len(s.text) - len(rest)
	s.spaced = s.start > s.stop
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		s.kind = end
	case strings.HasPrefix(rest, "**"):
		s.kind, size = caret, 2
	case strings.HasPrefix(rest, "//"):
		s.kind, size = over, 2
	case isSuperscript(r):
		s.kind, size = superscript, span(rest, isSuperscript)
	case isDigit(r) || r == '.':
		s.kind, size = number, numberLength(rest)
	case unicode.IsLetter(r) || r == '_':
		s.kind, size = name, span(rest, isNamePart)
	default:
		s.kind = operator(r)
	}
	s.stop = s.start + size
}

func operator(r rune) kind {
	switch r {
	case '+':
		return plus
	case '-', '−', '–':
		return minus
	case '*', '·', '×':
		return times
	case '/':
		return over
	case '^':
		return caret
	case '(', '{':
		return opening
	case ')', '}':
		return closing
	case ',':
		return comma
	case '√':
		return radical
	}
	return other
}

func isSuperscript(r rune) bool { return r > unicode.MaxASCII && strings.ContainsRune(superscripts, r) }

func isDigit(r rune) bool    { return '0' <= r && r <= '9' }
func isHexDigit(r rune) bool { return isDigit(r) || 'a' <= r|0x20 && r|0x20 <= 'f' }
func isNamePart(r rune) bool {
	return unicode.IsLetter(r) || isDigit(r) || r == '_' || '₀' <= r && r <= '₉'
}

// span returns the length of the longest prefix of text whose characters all pass the test.
func span(text string, test func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, test))
}

func isHex(text string) bool {
	return len(text) > 2 && text[0] == '0' && text[1]|0x20 == 'x' && isHexDigit(rune(text[2]))
}

func numberLength(text string) int {
	if isHex(text) {
		return 2 + span(text[2:], isHexDigit)
	}
	n := span(text, isDigit)
	if strings.HasPrefix(text[n:], ".") {
		n += 1 + span(text[n+1:], isDigit)
	}
	if n == len(text) || text[n]|0x20 != 'e' {
		return n
	}
	digits := n + 1
	if r, size := utf8.DecodeRuneInString(text[digits:]); operator(r) == plus || operator(r) == minus {
		digits += size
	}
	if count := span(text[digits:], isDigit); count > 0 {
		return digits + count
	}
	return n
}

// locate wraps an error with the text and the character at byte offset at. It returns nil for nil.
func (s *scanner) locate(at int, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s, character %d: %w", Quote(s.text), utf8.RuneCountInString(s.text[:at])+1, err)
}

func (s *scanner) unexpected(want string) error {
	if s.kind == end {
		return fmt.Errorf("%s ends where %s should follow", Quote(s.text), want)
	}
	return s.locate(s.start, fmt.Errorf("expected %s, found %s", want, Quote(s.token())))
}
