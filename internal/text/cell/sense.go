package cell

import (
	"bytes"
	"unicode"
)

// sense is what the spelling of a number says besides its value. It is zero for an ordinary decimal, whatever
// its quotes, marks, groups and trailing zeros.
type sense struct {
	currency             rune
	percent, parentheses bool
	// sign is a plus, or the minus of a zero.
	sign bool
	// width is the number of digits of a whole part that starts with zeros, as a postal code does.
	width int
	// verbatim is a spelling that may be no quantity at all: 120/80, 0x1F, or 1E5 with neither mark nor sign.
	verbatim string
}

func senseOf(text []byte, mark Mark) sense {
	if _, _, spelled := parseSpelled(text); spelled {
		return sense{verbatim: string(text)}
	}
	p, _ := split(text, mark)
	prefix := p.prefix[scalarWrapper(text):]
	s := sense{currency: p.currency, percent: p.percent, parentheses: bytes.IndexByte(prefix, '(') >= 0}
	s.sign = bytes.IndexByte(prefix, '+') >= 0 || p.negative && len(bytes.Trim(p.core, "0.,")) == 0
	digits := leadingDigits(p.core)
	if digits > 1 && p.core[0] == '0' {
		s.width = digits
	}
	hasLetter := bytes.ContainsFunc(p.core, func(r rune) bool { return r < unicode.MaxASCII && unicode.IsLetter(r) })
	if bytes.IndexByte(p.core, '/') >= 0 || hasLetter && !bytes.ContainsAny(p.core, ".,+-") {
		s.verbatim = string(p.core)
	}
	return s
}

// SameSense reports whether two numbers of equal value, each with its table's mark, also say the same.
// 27.70 and 27.7 do; 00501 and 501, 120/80 and 90/60, 1E5 and 100000, and $5 and 5 do not.
func SameSense(a []byte, markA Mark, b []byte, markB Mark) bool {
	return senseOf(a, markA) == senseOf(b, markB)
}
