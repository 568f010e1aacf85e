package matrixtext

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/rankrm/rankrm/internal/text/pattern"
)

// dialect is one system's way of printing, as rules that rewrite a line into plain numbers and brackets.
type dialect struct {
	// The rules apply from the first line that holds one of the signs to the end of the matrix.
	signs []string
	rules []rule
}

type rule struct {
	from func() *regexp.Regexp
	to   string
}

func rewrite(from, to string) rule { return rule{pattern.Lazy(from), to} }

// dialects has what the patterns opening and closing, and the field's own reader of expressions, do not cover.
var dialects = []dialect{
	{ // Python, NumPy, SymPy, gmpy and python-flint
		[]string{"np.", "Fraction(", "Rational(", "Decimal(", "Integer(", "mpq(", "mpz("},
		[]rule{
			rewrite(`\b(?:Fraction|Rational|f?mpq)\((-?\d+),\s*(\d+)\)`, "$1/$2"),
			rewrite(`\b(?:np\.(?:u?int|float)\d+|Fraction|Rational|Decimal|Integer|f?mp[qz])\(['"]?([^(),'"]+)['"]?\)`, "$1"),
		},
	},
	{ // Julia and Oscar
		[]string{"//"},
		[]rule{rewrite(`(\d) ?// ?(\d)`, "$1/$2")},
	},
	{ // Mathematica. Matches do not overlap, so neighbours take two passes.
		[]string{"-("},
		slices.Repeat([]rule{rewrite(`((?:^|[{,])\s*)-\((\d+/\d+)\)(\s*[,}])`, "$1-$2$3")}, 2),
	},
	{ // Magma: a matrix from its space, a sequence's universe, a sequence of integers, and a field's generator
		[]string{"Matrix", "Vector", ".1"},
		[]rule{
			rewrite(`\b[KR]?(Matrix|Vector)(?:Space|Algebra|Ring)\(([^\[\]]*?)\)\s*[!(]\s*\[`, "$1($2, ["),
			rewrite(`\[\s*\pL\w*(?:\([^\[\]|]*\))?\s*\|`, "["),
			rewrite(`([,(]\s*)\\\[`, "$1["),
			rewrite(`(?:\$|\b[A-Za-z]\w*)\.1\b`, "α"),
		},
	},
	{ // the tall brackets of SymPy's pprint and SageMath's unicode_art
		[]string{"⎡", "⎛"},
		[]rule{rewrite(`[⎡⎢⎣⎛⎜⎝]`, "["), rewrite(`[⎤⎥⎦⎞⎟⎠]`, "]"), rewrite(`⋅`, "*")},
	},
	{ // LaTeX
		[]string{`\begin{`, `\end{`, `\left(`, `\left[`, `\right)`, `\right]`, `\pmatrix{`, `frac{`, `\[`, `\]`},
		[]rule{
			rewrite(`\\\\(\[[\d.]+\w\w\])?|\\cr\b`, ";;"),
			rewrite(`(^|[^\\])%.*`, "$1"),
			rewrite(`\\(begin|end)\{(equation|align|displaymath|math)\*?\}|\\(displaystyle|hline|phantom\{[^}]*\})|^\s*\\[\[\]]|\\\]\s*$|\\[,;!]|\$`, ""),
			rewrite(`\\left\s*[(\[]\s*(\\begin|$)|(^|\\end\{\w+\})\s*\\right\s*[)\]]`, "$1$2"),
			rewrite(`\\(left|right)\s*([()\[\]])`, "$2"),
			rewrite(`_\{(\d+)\}`, "$1"),
			rewrite(`(\^|\\sqrt)\{([^{}]*)\}`, "$1($2)"),
			rewrite(`\\[dt]?frac\s*(\d)(\d)`, `\frac{$1}{$2}`),
			// Spliced in, 2\frac{1}{2} would be 21/2. A fraction that touches such a neighbour is left for the field to refuse.
			rewrite(`([\d.)/^]|\b[A-Za-z])\s*\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}`, `$1\frac($2)($3)`),
			rewrite(`\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}\s*([\d.^/]|\\[dt]?frac)`, `\frac($1)($2)$3`),
			rewrite(`(\\[dt]?frac\{[^{}]*\}\{[^{}]*\})([\pL(\\])`, "$1 $2"),
			rewrite(`\\[dt]?frac\{\s*(-?\d+)\s*\}\{\s*(\d+)\s*\}`, "$1/$2"),
			rewrite(`\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}`, "($1)/($2)"),
			rewrite(`^\s*(\w+\s*=\s*)?(-?\s*\d+/\d+)\s*$`, "$2 *"), // a factor on its own line
			rewrite(`\\begin\{(?:(?:[pbB]|small)?matrix\}|array\}\{[^{}]*\})|\\pmatrix\{`, "[["),
			rewrite(`\\end\{(?:(?:[pbB]|small)?matrix|array)\}|(^|;;)\s*\}`, "]]"),
			rewrite(`\\alpha`, " α"),
			rewrite(`\\(sqrt|zeta)`, " $1"),
			rewrite(`\s*(?:\\cdot\b|\\times\b)\s*`, "*"),
			rewrite(`([\wα)])\s+([\pL(])`, "$1*$2"),
			rewrite(`([\wα)])\s+([\pL(])`, "$1*$2"), // Matches do not overlap, so a b c takes two passes.
			rewrite(`\s*([-+])\s+`, "$1"),
			rewrite(`&`, ","),
			rewrite(`;;`, "], ["),
		},
	},
}

// Translator rewrites the lines of one matrix, in order, into the plain dialect. The zero value is ready.
type Translator struct{ active uint }

// Line returns the plain form of a line that has no line feed. That may be the line itself.
func (t *Translator) Line(line []byte) []byte {
	if t.active == 0 && !hasName(line) && !bytes.Contains(line, []byte("//")) && !bytes.Contains(line, []byte("-(")) || isRemark(line) {
		return line
	}
	for i, d := range dialects {
		if slices.ContainsFunc(d.signs, func(sign string) bool { return bytes.Contains(line, []byte(sign)) }) {
			t.active |= 1 << i
		}
		if t.active>>i&1 == 1 {
			for _, r := range d.rules {
				line = r.from().ReplaceAll(line, []byte(r.to))
			}
		}
	}
	return line
}

// continuation matches the backslash with which GAP and Magma break a long line, even inside a number.
var continuation = pattern.Lazy(`([^\s\\])\\\n`)

// translate returns a whole text in the plain dialect.
func translate(text []byte) []byte {
	if bytes.Contains(text, []byte("\\\n")) {
		text = continuation().ReplaceAll(text, []byte("$1"))
	}
	text = joinQuoted(text)
	var t Translator
	plain := make([]byte, 0, len(text)+1)
	for line := range bytes.SplitSeq(text, []byte("\n")) {
		plain = append(append(plain, t.Line(line)...), '\n')
	}
	return plain[:len(plain)-1]
}
