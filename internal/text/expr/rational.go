package expr

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/rankrm/rankrm/internal/check"
)

// ErrTooLarge is the refusal of a number of more than check.MaxEntryBits bits.
var ErrTooLarge = check.Exceeded("the size of a number in bits", check.MaxEntryBits)

// Rational returns the value of an expression without variables, such as -3/4, 0.25 or 2^64+1.
func Rational(text string) (*big.Rat, error) { return new(Budget).Rational(text) }

// Rational is like the function [Rational], but charges its work to b.
func (b *Budget) Rational(text string) (*big.Rat, error) { return Eval(text, rationals{b}) }

// literal returns the value of a number token.
func literal(token string) (*big.Rat, error) {
	if x, err := strconv.ParseUint(token, 10, 64); err == nil {
		return new(big.Rat).SetUint64(x), nil
	}
	if isHex(token) {
		x, _ := new(big.Int).SetString(token[2:], 16)
		return checked(new(big.Rat).SetInt(x))
	}
	mantissa, exponent := token, 0
	if i := strings.IndexAny(token, "eE"); i >= 0 {
		var err error
		mantissa = token[:i]
		exponent, err = strconv.Atoi(strings.NewReplacer("−", "-", "–", "-").Replace(token[i+1:]))
		if err != nil || exponent > check.MaxExponent || exponent < -check.MaxExponent {
			return nil, check.Exceeded("the exponent of ten", check.MaxExponent)
		}
	}
	whole, fraction, _ := strings.Cut(mantissa, ".")
	if whole+fraction == "" {
		return nil, errors.New("a number needs a digit")
	}
	fraction = strings.TrimRight(fraction, "0")
	digits := "0" + strings.TrimLeft(whole+fraction, "0")
	// A decimal digit holds more than three bits, so this refuses a number before the work of converting it.
	if max(len(digits), len(fraction)) > check.MaxEntryBits/3 {
		return nil, ErrTooLarge
	}
	x, _ := new(big.Int).SetString(digits, 10)
	exponent -= len(fraction)
	scale := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(exponent, -exponent))), nil)
	if exponent < 0 {
		return checked(new(big.Rat).SetFrac(x, scale))
	}
	return checked(new(big.Rat).SetInt(x.Mul(x, scale)))
}

func bitLen(x *big.Rat) int { return max(x.Num().BitLen(), x.Denom().BitLen()) }

func checked(x *big.Rat) (*big.Rat, error) {
	if bitLen(x) > check.MaxEntryBits {
		return nil, ErrTooLarge
	}
	return x, nil
}

// rationals is the ring Q.
type rationals struct{ *Budget }

// result checks the size of x, and charges for putting it in lowest terms, which takes quadratic time.
func (r rationals) result(x *big.Rat) (*big.Rat, error) {
	words := float64(bitLen(x) / 64)
	if err := r.Spend(200 + words*words/2); err != nil {
		return nil, err
	}
	return checked(x)
}

func (r rationals) Number(x *big.Rat) (*big.Rat, error) { return r.result(x) }

func (rationals) Variable(name string) (*big.Rat, error) {
	return nil, fmt.Errorf("expected a number, found %s", Quote(name))
}

func (rationals) Neg(a *big.Rat) *big.Rat               { return a.Neg(a) }
func (r rationals) Add(a, b *big.Rat) (*big.Rat, error) { return r.result(a.Add(a, b)) }
func (r rationals) Mul(a, b *big.Rat) (*big.Rat, error) { return r.result(a.Mul(a, b)) }

func (r rationals) Div(a, b *big.Rat) (*big.Rat, error) {
	if b.Sign() == 0 {
		return nil, ErrDivisionByZero
	}
	return r.result(a.Quo(a, b))
}

func (r rationals) Pow(a *big.Rat, e *big.Int) (*big.Rat, error) {
	if e.Sign() < 0 {
		if a.Sign() == 0 {
			return nil, ErrDivisionByZero
		}
		a.Inv(a)
	}
	e = new(big.Int).Abs(e)
	if bits := int64(bitLen(a) - 1); bits > 0 && (e.BitLen() > 32 || bits*e.Int64() > check.MaxEntryBits) {
		return nil, ErrTooLarge
	}
	// The powers stay coprime, so both parts are raised in place.
	a.Num().Exp(a.Num(), e, nil)
	if !a.IsInt() {
		a.Denom().Exp(a.Denom(), e, nil)
	}
	return r.result(a)
}

// Budget bounds the arithmetic done for one text, so that a short text cannot ask for hours of it.
// It counts steps of about one product of machine words, so a refusal is the same on every machine.
// The zero value has spent nothing.
type Budget struct{ spent float64 }

// Steps is the size of a [Budget]: a few seconds of work.
const Steps = 2_000_000_000

// Left returns the steps that remain, a negative number once b is overdrawn.
func (b *Budget) Left() float64 { return Steps - b.spent }

// Spend charges for some steps, and fails once the total is past [Steps].
func (b *Budget) Spend(steps float64) error {
	b.spent += steps
	if b.spent > Steps {
		return check.Exceeded("the work, in operations on machine words,", Steps)
	}
	return nil
}
