package expr

import (
	"errors"
	"math/big"
	"slices"
	"strings"
)

// Function is a way to name a number by one rational argument, as sqrt(2) and zeta17 do.
type Function int

const (
	// Sqrt is a square root: sqrt(2), sqrt2, sqrt-3 or √2.
	Sqrt Function = iota
	// Zeta is the root of unity of a given order: zeta(17), zeta17, ζ17, or GAP's E(17).
	Zeta
	// GeneratorOfSize is GAP's Z(2^8), the standard generator of the finite field of that size.
	GeneratorOfSize
	// GeneratorOfDegree is SageMath's z8, the generator of the field of that degree.
	GeneratorOfDegree
)

var (
	// functions are the names whose argument is the next token, as in sqrt(2) or √2.
	functions = map[string]Function{
		"sqrt": Sqrt, "Sqrt": Sqrt, "√": Sqrt, "zeta": Zeta, "ζ": Zeta, "E": Zeta, "Z": GeneratorOfSize,
	}
	// prefixes are the names that are joined to the digits of their argument, as in sqrt2 or z8.
	prefixes = map[string]Function{"sqrt": Sqrt, "zeta": Zeta, "ζ": Zeta, "z": GeneratorOfDegree}
)

// Constants is implemented by a [Ring] that gives values to functions. If a variable is named like one of
// them, as sqrt2 may be, the variable wins.
type Constants[T any] interface {
	// Constant returns the value of a function. Its error is errors.ErrUnsupported if the function
	// means nothing in this kind of ring.
	Constant(f Function, argument *big.Rat) (T, error)
}

// Binding says that a name stands for a variable of the ring. The zero value binds nothing.
type Binding struct{ Name, Variable string }

// Quotient is implemented by a [Ring] that reads PARI's Mod(a, m) as a, when m is its characteristic or one
// of its defining polynomials.
type Quotient interface {
	// Modulus checks the text of m. If that is a polynomial, the result binds its letter to the ring's
	// variable, so that Mod(x+1, x^2-2) is read even if the ring calls that variable a.
	Modulus(text string) (Binding, error)
}

// named reads a variable, a constant or a Mod.
func (p parser[T]) named() (T, error) {
	p.names++
	if quotient, ok := p.ring.(Quotient); ok && p.atMod() {
		return p.mod(quotient)
	}
	at, word := p.start, p.token()
	for _, b := range slices.Backward(p.bound) {
		if b.Name == word {
			word = b.Variable
			break
		}
	}
	var value T
	err := errors.New(`expected a number, found "√"`)
	if p.kind == name {
		value, err = p.ring.Variable(word)
	}
	p.advance()
	constants, ok := p.ring.(Constants[T])
	if !ok || err == nil {
		return value, p.locate(at, err)
	}
	function, argument, fault := p.call(word)
	if fault != nil {
		return value, fault
	}
	if argument != nil {
		value, fault = constants.Constant(function, argument)
		if !errors.Is(fault, errors.ErrUnsupported) {
			err = fault
		}
	}
	return value, p.locate(at, err)
}

// call reads the argument of the function whose name has just been read. The argument is nil if the word
// names no function.
func (s *scanner) call(word string) (f Function, argument *big.Rat, err error) {
	if stem := strings.TrimRightFunc(word, isDigit); stem != word {
		f, ok := prefixes[strings.TrimSuffix(stem, "_")]
		if !ok {
			return f, nil, nil
		}
		argument, err = s.rationalWork.Rational(word[len(stem):])
		return f, argument, err
	}
	f, ok := functions[word]
	if !ok || f != Sqrt && s.kind != opening {
		return f, nil, nil
	}
	negative := s.kind == minus
	if negative {
		s.advance()
	}
	argument, err = s.overQ().atom()
	if err == nil && negative {
		argument.Neg(argument)
	}
	return f, argument, err
}

// atMod reports whether the current token is the start of Mod(…).
func (s *scanner) atMod() bool {
	return s.token() == "Mod" && strings.HasPrefix(strings.TrimLeft(s.text[s.stop:], " "), "(")
}

// mod reads Mod(a, m). It looks ahead to m first, since that names the variable of a.
func (p parser[T]) mod(ring Quotient) (value T, err error) {
	p.advance()
	ahead := scanner{text: p.text, stop: p.stop}
	ahead.skipArgument()
	if ahead.kind != comma {
		return value, ahead.unexpected(`"," and a modulus`)
	}
	start := ahead.stop
	ahead.skipArgument()
	if ahead.token() != ")" {
		return value, ahead.unexpected(`")"`)
	}
	binding, err := ring.Modulus(strings.TrimSpace(p.text[start:ahead.start]))
	if err != nil {
		return value, p.locate(start, err)
	}
	p.bound = append(p.bound, binding)
	value, err = nested(p.scanner, p.sum)
	p.bound = p.bound[:len(p.bound)-1]
	if err == nil && p.kind != comma {
		err = p.unexpected("an operator")
	}
	p.stop = ahead.stop
	p.advance()
	return value, err
}

// skipArgument advances to the next comma or closing bracket that is not inside other brackets.
func (s *scanner) skipArgument() {
	depth := 0
	for s.advance(); s.kind != end && (depth > 0 || s.kind != comma && s.kind != closing); s.advance() {
		if s.kind == opening || s.token() == "[" {
			depth++
		} else if s.kind == closing || s.token() == "]" {
			depth--
		}
	}
}
