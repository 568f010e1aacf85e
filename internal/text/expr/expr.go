// Package expr evaluates arithmetic expressions in named variables, over a ring that the caller
// supplies: implement [Ring], and call [Eval]. [Rational] does so over Q. The grammar is:
//
//	sum     = product { ("+" | "-") product }
//	product = signed { [ "*" | "/" | "//" ] signed }
//	signed  = { "+" | "-" } atom [ ("^" | "**") signed | superscript ]
//	atom    = number | name | "(" sum ")" | "{" sum "}" | function argument | "Mod(" sum "," modulus ")"
//
// A number is a decimal with an optional exponent of ten, read exactly, or a hexadecimal integer. An
// exponent is evaluated over Q, whatever the ring, and must be an integer. A product needs no sign
// before a factor that has a name in it, as in 6x^2 or 2(x+1).
//
// A ring reads functions, such as sqrt(2), if it implements [Constants], and PARI's Mod if it
// implements [Quotient].
package expr

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/rankrm/rankrm/internal/check"
)

// Ring is the arithmetic in which an expression is evaluated. Each value is used once, so a method may
// overwrite its operands. The ring must refuse a result that is too large; a [Budget] helps with that.
type Ring[T any] interface {
	// Number returns the value of a non-negative literal.
	Number(x *big.Rat) (T, error)
	Variable(name string) (T, error)
	Neg(a T) T
	Add(a, b T) (T, error)
	Mul(a, b T) (T, error)
	Div(a, b T) (T, error)
	// Pow returns aᵉ. The exponent may be negative, and has up to check.MaxEntryBits bits.
	Pow(a T, e *big.Int) (T, error)
}

// ErrDivisionByZero is what a [Ring] returns when it is asked to divide by zero.
var ErrDivisionByZero = errors.New("division by zero")

// Eval returns the value of text in the ring. An error quotes the text and names the place.
func Eval[T any](text string, ring Ring[T]) (T, error) {
	s := newScanner(text)
	value, err := parser[T]{s, ring}.sum()
	if err == nil && s.kind != end {
		err = s.unexpected("an operator")
	}
	return value, err
}

// Names returns the distinct variables of text, in order of first use, stopping after the given
// number of them. It ignores faults of syntax, which [Eval] reports.
func Names(text string, most int) []string {
	var names []string
	for s := newScanner(text); s.kind != end && len(names) < most; s.advance() {
		if s.kind == name && !s.atMod() && !slices.Contains(names, s.token()) {
			names = append(names, s.token())
		}
	}
	return names
}

// parser evaluates as it reads, by recursive descent. It has a method for each rule of the grammar.
type parser[T any] struct {
	*scanner
	ring Ring[T]
}

func (p parser[T]) sum() (T, error) {
	total, err := p.product()
	for err == nil && (p.kind == plus || p.kind == minus) {
		// The sign is read as a part of the term.
		total, err = p.combine(total, p.start, p.product, p.ring.Add)
	}
	return total, err
}

func (p parser[T]) product() (T, error) {
	total, err := p.signed()
	for divided := false; err == nil; {
		at := p.start
		switch p.kind {
		case times, over:
			operation := p.ring.Mul
			divided = p.kind == over
			if divided {
				operation = p.ring.Div
			}
			p.advance()
			total, err = p.combine(total, at, p.signed, operation)
		case name, radical, opening:
			// Julia reads 3/4x as 3/(4x), and SageMath and Mathematica as (3/4)x.
			if divided && !p.spaced {
				return total, p.locate(at, errors.New("a product right after a divisor is ambiguous: add * or parentheses"))
			}
			divided = false
			total, err = p.combine(total, at, p.implicitFactor, p.ring.Mul)
		default:
			return total, nil
		}
	}
	return total, err
}

// implicitFactor reads a factor that no * precedes. It must have a name in it, since 1.5(3) is more
// likely a measurement or a repeating decimal than a product.
func (p parser[T]) implicitFactor() (T, error) {
	at, names := p.start, p.names
	value, err := p.signed()
	if err == nil && p.names == names {
		err = p.locate(at, errors.New("a product with a number in parentheses needs *"))
	}
	return value, err
}

// combine reads a right operand and applies an operation. An error points at the byte offset at.
func (p parser[T]) combine(left T, at int, operand func() (T, error), operation func(a, b T) (T, error)) (T, error) {
	right, err := operand()
	if err != nil {
		return left, err
	}
	result, err := operation(left, right)
	return result, p.locate(at, err)
}

func (p parser[T]) signed() (T, error) {
	negative := false
	for ; p.kind == plus || p.kind == minus; p.advance() {
		negative = negative != (p.kind == minus)
	}
	value, err := p.atom()
	if err == nil && (p.kind == caret || p.kind == superscript) {
		value, err = p.power(value)
	}
	if err == nil && negative {
		value = p.ring.Neg(value)
	}
	return value, err
}

func (p parser[T]) power(base T) (T, error) {
	at := p.start
	exponent, err := p.exponent()
	if err != nil {
		return base, err
	}
	if !exponent.IsInt() {
		return base, p.locate(at, errors.New("the exponent is not an integer"))
	}
	value, err := p.ring.Pow(base, exponent.Num())
	return value, p.locate(at, err)
}

// overQ returns the parser for exponents and for the arguments of functions.
func (s *scanner) overQ() parser[*big.Rat] { return parser[*big.Rat]{s, rationals{&s.rationalWork}} }

func (s *scanner) exponent() (*big.Rat, error) {
	if s.kind == caret {
		return nested(s, s.overQ().signed)
	}
	at, digits := s.start, fromSuperscript.Replace(s.token())
	s.advance()
	x, err := s.rationalWork.Rational(digits)
	return x, s.locate(at, err)
}

func (p parser[T]) atom() (value T, err error) {
	switch p.kind {
	case number:
		at := p.start
		var x *big.Rat
		if x, err = literal(p.token()); err == nil {
			value, err = p.ring.Number(x)
		}
		p.advance()
		return value, p.locate(at, err)
	case name, radical:
		return p.named()
	case opening:
		bracket := ")"
		if p.token() == "{" {
			bracket = "}"
		}
		if value, err = nested(p.scanner, p.sum); err != nil {
			return value, err
		}
		if p.token() != bracket {
			return value, p.unexpected("an operator or " + Quote(bracket))
		}
		p.advance()
		return value, nil
	}
	return value, p.unexpected("a number or a variable")
}

// nested skips the current token, an opening bracket or ^, and calls read for what it encloses. It limits the depth.
func nested[T any](s *scanner, read func() (T, error)) (value T, err error) {
	if s.depth == check.MaxNesting {
		return value, s.locate(s.start, check.Exceeded("the nesting", check.MaxNesting))
	}
	s.advance()
	s.depth++
	value, err = read()
	s.depth--
	return value, err
}

// Quote returns text in quotes for a message, cut short if it is long.
func Quote(text string) string {
	const most = 60
	count := 0
	for i := range text {
		count++
		if count > most {
			return fmt.Sprintf("%q", text[:i]+"…")
		}
	}
	return fmt.Sprintf("%q", text)
}
