package cell

import (
	"bytes"

	"github.com/rankrm/rankrm/internal/text/expr"
	"github.com/rankrm/rankrm/internal/text/numeral"
)

// spelling is a notation for fractions other than a/b.
type spelling struct {
	open, bar, close string
	// always says that the sign stands inside, and that an integer too is written as a fraction.
	always bool
}

var spellings = []spelling{
	{"", "//", "", false},
	{"Fraction(", ", ", ")", true},
	{"Fraction(", ",", ")", true},
	{`\frac{`, "}{", "}", false},
	{`\dfrac{`, "}{", "}", false},
	{`\tfrac{`, "}{", "}", false},
}

// parseSpelled reads a fraction as Julia, Python or LaTeX writes it.
func parseSpelled(text []byte) (s spelling, x numeral.Number, ok bool) {
	if !bytes.ContainsAny(text, "/({") {
		return s, x, false
	}
	text, negative := bytes.CutPrefix(text, []byte("-"))
	for _, s := range spellings {
		inside, opens := bytes.CutPrefix(bytes.TrimLeft(text, " "), []byte(s.open))
		inside, closes := bytes.CutSuffix(inside, []byte(s.close))
		above, below, barred := bytes.Cut(inside, []byte(s.bar))
		if !opens || !closes || !barred {
			continue
		}
		x, err := numeral.Parse(bytes.Join([][]byte{above, below}, []byte("/")), new(expr.Budget))
		if negative {
			x = negated(x)
		}
		return s, x, err == nil
	}
	return s, x, false
}

func (s spelling) append(dst []byte, x numeral.Number) []byte {
	above, below, isFraction := bytes.Cut(numeral.Append(nil, x, false), []byte("/"))
	switch {
	case !isFraction && !s.always:
		return append(dst, above...)
	case !isFraction:
		below = []byte("1")
	case above[0] == '-' && !s.always:
		dst, above = append(dst, '-'), above[1:]
	}
	return append(append(append(append(append(dst, s.open...), above...), s.bar...), below...), s.close...)
}
