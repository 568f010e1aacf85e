// Package numeral reads and writes rational numbers exactly, and collects them in machine words
// whenever they fit. It is the quick path for plain numbers; package expr reads expressions.
package numeral

import (
	"bytes"
	"errors"
	"math"
	"math/big"
	"math/bits"

	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/text/expr"
)

// ErrSyntax is the error for text that does not spell one number.
var ErrSyntax = errors.New("not a number")

// Number is Num/Den, or BigNum/BigDen when BigNum is not nil. Its denominator is positive, and it
// need not be in lowest terms.
type Number struct {
	Num, Den       int64
	BigNum, BigDen *big.Int
	// Decimal says that the text may have been rounded: it has a fractional part, or an exponent that
	// stands for digits not written, or is a float too large to be sure of its last digits.
	Decimal bool
}

var one = big.NewInt(1)

// Ints returns the numerator and the denominator, which the caller must not change.
func (x Number) Ints() (num, den *big.Int) {
	switch {
	case x.BigNum != nil:
		return x.BigNum, x.BigDen
	case x.Den == 1:
		return big.NewInt(x.Num), one
	}
	return big.NewInt(x.Num), big.NewInt(x.Den)
}

// Parse reads an integer, a hexadecimal integer, a fraction of two integers, or a decimal with an
// optional exponent of ten. It may have a sign, and spaces around it. The budget pays for numbers
// that are far larger than their text.
func Parse(text []byte, budget *expr.Budget) (Number, error) {
	text, negative := cutSign(bytes.TrimSpace(text))
	x, err := parseUnsigned(text, budget)
	if err != nil {
		return Number{}, err
	}
	if x.BigNum != nil && max(x.BigNum.BitLen(), x.BigDen.BitLen()) > check.MaxEntryBits {
		return Number{}, expr.ErrTooLarge
	}
	if negative {
		x.Num = -x.Num
		if x.BigNum != nil {
			x.BigNum.Neg(x.BigNum)
		}
	}
	return x, nil
}

func cutSign(text []byte) (rest []byte, negative bool) {
	if len(text) > 0 && text[0]-'0' <= 9 {
		return text, false
	}
	for _, minus := range []string{"-", "−", "–"} {
		if len(text) >= len(minus) && string(text[:len(minus)]) == minus {
			return text[len(minus):], true
		}
	}
	return bytes.TrimPrefix(text, []byte("+")), false
}

func cutDigits(text []byte) (digits, rest []byte) {
	n := 0
	for n < len(text) && text[n]-'0' <= 9 {
		n++
	}
	return text[:n], text[n:]
}

func parseUnsigned(text []byte, budget *expr.Budget) (Number, error) {
	if len(text) > 2 && text[0] == '0' && text[1]|0x20 == 'x' {
		z := new(big.Int)
		if !SetHex(z, text) {
			return Number{}, ErrSyntax
		}
		if z.IsInt64() {
			return Number{Num: z.Int64(), Den: 1}, nil
		}
		return Number{BigNum: z, BigDen: one}, nil
	}
	whole, rest := cutDigits(text)
	if len(whole) > 0 && len(rest) == 0 {
		return fraction(whole, []byte("1"))
	}
	if below, ok := bytes.CutPrefix(bytes.TrimSpace(rest), []byte("/")); ok {
		below, rest = cutDigits(bytes.TrimSpace(below))
		if len(whole) == 0 || len(below) == 0 || len(rest) > 0 {
			return Number{}, ErrSyntax
		}
		return fraction(whole, below)
	}
	var part []byte
	if len(rest) > 0 && rest[0] == '.' {
		part, rest = cutDigits(rest[1:])
	}
	exponent, err := parseExponent(rest)
	if len(whole)+len(part) == 0 {
		return Number{}, ErrSyntax
	}
	if err != nil {
		return Number{}, err
	}
	var buffer [40]byte
	return decimal(append(append(buffer[:0], whole...), part...), exponent-len(part), budget)
}

func parseExponent(text []byte) (int, error) {
	if len(text) == 0 {
		return 0, nil
	}
	unsigned, negative := cutSign(text[1:])
	digits, rest := cutDigits(unsigned)
	if text[0]|0x20 != 'e' || len(digits) == 0 || len(rest) > 0 {
		return 0, ErrSyntax
	}
	e, ok := small(digits)
	if !ok || e > check.MaxExponent {
		return 0, check.Exceeded("the exponent of ten", check.MaxExponent)
	}
	if negative {
		e = -e
	}
	return int(e), nil
}

// maxDigits digits are enough for any number within the limit: log₁₀ 2 < 0.302.
const maxDigits = check.MaxEntryBits * 302 / 1000

func fraction(above, below []byte) (Number, error) {
	num, numFits := small(above)
	den, denFits := small(below)
	switch {
	case denFits && den == 0:
		return Number{}, expr.ErrDivisionByZero
	case numFits && denFits:
		return Number{Num: num, Den: den}, nil
	case max(len(above), len(below)) > maxDigits:
		return Number{}, expr.ErrTooLarge
	case denFits && den == 1:
		return Number{BigNum: large(above), BigDen: one}, nil
	}
	return Number{BigNum: large(above), BigDen: large(below)}, nil
}

// decimal returns digits·10^exponent.
func decimal(digits []byte, exponent int, budget *expr.Budget) (Number, error) {
	significant := bytes.TrimRight(digits, "0")
	padded := exponent > 0
	exponent += len(digits) - len(significant)
	significant = bytes.TrimLeft(significant, "0")
	if len(significant) == 0 {
		return Number{Den: 1}, nil
	}
	x := Number{Decimal: exponent < 0 || padded || len(significant)+exponent > 15}
	up, down := max(exponent, 0), max(-exponent, 0)
	if num, ok := small(significant); ok && max(up, down) <= 18 {
		if x.Num, ok = rational.Mul64(num, powersOfTen[up]); ok {
			x.Den = powersOfTen[down]
			return x, nil
		}
	}
	if max(len(significant)+up, down) > maxDigits {
		return Number{}, expr.ErrTooLarge
	}
	if err := budget.Spend(storeCost * float64(up+down) / 19); err != nil {
		return Number{}, err
	}
	x.BigNum, x.BigDen = large(significant), powerOfTen(down)
	x.BigNum.Mul(x.BigNum, powerOfTen(up))
	return x, nil
}

var powersOfTen = [...]int64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18}

func powerOfTen(n int) *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil)
}

// small returns the value of some digits, and whether it fits.
func small(digits []byte) (int64, bool) {
	for len(digits) > 19 && digits[0] == '0' {
		digits = digits[1:]
	}
	if len(digits) > 19 {
		return 0, false
	}
	var x uint64
	for _, d := range digits {
		x = 10*x + uint64(d-'0')
	}
	return int64(x), x <= math.MaxInt64
}

// SetHex sets z to the value of text such as 0x1d, in z's own storage, and reports whether the text
// has that form.
func SetHex(z *big.Int, text []byte) bool {
	if len(text) < 3 || text[0] != '0' || text[1]|0x20 != 'x' {
		return false
	}
	words := z.Bits()[:0]
	var seen byte
	for digits := text[2:]; len(digits) > 0; {
		start := max(0, len(digits)-bits.UintSize/4)
		var word big.Word
		for _, d := range digits[start:] {
			seen |= hexValue[d]
			word = word<<4 | big.Word(hexValue[d])
		}
		words, digits = append(words, word), digits[:start]
	}
	z.SetBits(words)
	return seen < 16
}

// hexValue is 16 or more for a byte that is not a digit.
var hexValue = func() (table [256]byte) {
	for c := range table {
		table[c] = 16
	}
	for d := range byte(16) {
		table["0123456789abcdef"[d]], table["0123456789ABCDEF"[d]] = d, d
	}
	return table
}()
