// Package expr evaluates arithmetic expressions in named variables, over a ring that the caller
// supplies.
//
//	sum     = product { ("+" | "-") product }
//	product = signed { ("*" | "/") signed }
//	signed  = { "+" | "-" } atom [ ("^" | "**") signed ]
//	atom    = number | name | "(" sum ")"
//
// A number is a decimal with an optional exponent of ten, read exactly, or a hexadecimal integer. An
// exponent is evaluated over Q, whatever the ring, and must be an integer.
package expr

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/rankrm/rankrm/internal/check"
)

// Ring gives an expression its meaning. Each value is used once, so a method may overwrite its
// operands. It is the ring's job to refuse a result that is too large.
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

// ErrDivisionByZero is for a [Ring] to return.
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
		if s.kind == name && !slices.Contains(names, s.token()) {
			names = append(names, s.token())
		}
	}
	return names
}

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
	for err == nil && (p.kind == times || p.kind == over) {
		at, operation := p.start, p.ring.Mul
		if p.kind == over {
			operation = p.ring.Div
		}
		p.advance()
		total, err = p.combine(total, at, p.signed, operation)
	}
	return total, err
}

// combine reads a right operand and applies the operator that stands at the given place.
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
	if err == nil && p.kind == caret {
		value, err = p.power(value)
	}
	if err == nil && negative {
		value = p.ring.Neg(value)
	}
	return value, err
}

func (p parser[T]) power(base T) (T, error) {
	at := p.start
	exponent, err := nested(p.scanner, parser[*big.Rat]{p.scanner, rationals{&p.exponents}}.signed)
	if err != nil {
		return base, err
	}
	if !exponent.IsInt() {
		return base, p.locate(at, errors.New("the exponent is not an integer"))
	}
	value, err := p.ring.Pow(base, exponent.Num())
	return value, p.locate(at, err)
}

func (p parser[T]) atom() (value T, err error) {
	at := p.start
	switch p.kind {
	case number:
		var x *big.Rat
		if x, err = literal(p.token()); err == nil {
			value, err = p.ring.Number(x)
		}
	case name:
		value, err = p.ring.Variable(p.token())
	case opening:
		if value, err = nested(p.scanner, p.sum); err != nil {
			return value, err
		}
		if p.kind != closing {
			return value, p.unexpected(`an operator or ")"`)
		}
	default:
		return value, p.unexpected("a number or a variable")
	}
	p.advance()
	return value, p.locate(at, err)
}

// nested passes the current token, and reads what follows one level deeper.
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
		if count++; count > most {
			return fmt.Sprintf("%q", text[:i]+"…")
		}
	}
	return fmt.Sprintf("%q", text)
}
