package cell

import (
	"bytes"
	"math/big"
	"strconv"

	"github.com/rankrm/rankrm/internal/text/numeral"
)

// Style is a way to write numbers, learnt from one cell: its model.
type Style struct {
	model []byte
	value numeral.Number
	mark  Mark
	// spelled is the notation of a fraction that has no plain bar. The fields below are then unused.
	spelled *spelling
	parts
	// signed says that the prefix holds a sign, which every number of this style must then share.
	signed   bool
	fraction bool
	// wholeDigits and places are the least numbers of digits before and after the decimal mark.
	wholeDigits, places int
	// bareMark says that a whole number ends in the mark, as in NumPy's "3.".
	bareMark bool
	group    []byte
	// exponent is the letter of scientific notation, or 0.
	exponent       byte
	exponentPlus   bool
	exponentDigits int
	// plain says that the style is an ordinary decimal, with at most a fixed number of places.
	plain bool
}

// NewStyle returns the style of a cell, or nil if it is not a number. It keeps the cell's storage.
func NewStyle(model []byte, mark Mark) *Style {
	if spelled, x, ok := parseSpelled(model); ok {
		return &Style{model: model, value: x, mark: mark, spelled: &spelled}
	}
	p, ok := split(model, mark)
	s := &Style{model: model, mark: mark, parts: p}
	if ok {
		s.value, ok = p.bounded(mark)
	}
	if !ok {
		return nil
	}
	s.prefix, ok = bytes.CutSuffix(s.prefix, []byte("-"))
	if !ok {
		s.signed = s.negative || bytes.IndexByte(s.prefix, '+') >= 0
	}
	var plain []byte
	plain, s.group, _ = ungroup(nil, s.core, mark)
	s.fraction = bytes.IndexByte(plain, '/') >= 0
	if e := bytes.IndexAny(plain, "eE"); e >= 0 {
		digits := bytes.TrimLeft(plain[e+1:], "+-")
		s.exponent, s.exponentDigits = plain[e], leastDigits(digits)
		s.exponentPlus = bytes.HasPrefix(plain[e+1:], []byte("+")) || s.exponentDigits > 1 && plain[e+1] == '-'
		plain = plain[:e]
	}
	whole, decimals, marked := bytes.Cut(plain, []byte("."))
	s.wholeDigits, s.bareMark = leastDigits(whole), marked && len(decimals) == 0
	// Only a last digit of 0 shows that the places are fixed: 27.75 may stand beside 27.7.
	if bytes.HasSuffix(decimals, []byte("0")) {
		s.places = len(decimals)
	}
	s.plain = s.wrotePlain(model)
	return s
}

// leastDigits returns the width to which some digits show that they were padded with zeros.
func leastDigits(digits []byte) int {
	if len(digits) > 0 && digits[0] != '0' {
		return 1
	}
	return len(digits)
}

// Model returns the cell from which the style was learnt.
func (s *Style) Model() []byte { return s.model }

// Wrote reports whether a cell is just what [Style.Append] gives for its value x.
func (s *Style) Wrote(text []byte, x *numeral.Number) bool {
	if s.plain && x.BigNum == nil && x.Num != 0 {
		return s.wrotePlain(text)
	}
	var buffer [48]byte
	return bytes.Equal(s.Append(buffer[:0], *x), text)
}

// wrotePlain checks only the form of a number other than 0: no zeros but those that the style pads with.
func (s *Style) wrotePlain(text []byte) bool {
	if text[0] == '-' {
		text = text[1:]
	}
	whole := leadingDigits(text)
	if whole == 0 || whole > 1 && text[0] == '0' {
		return false
	}
	if whole == len(text) {
		return s.places == 0
	}
	decimals := text[whole+1:]
	places := len(decimals)
	return text[whole] == byte(s.mark) && places > 0 && leadingDigits(decimals) == places &&
		(places == s.places || places > s.places && decimals[places-1] != '0')
}

// Append writes x in this style. The model's own value is written just as the model is, whatever its
// quirks, so every cell that is a number is written by some style.
func (s *Style) Append(dst []byte, x numeral.Number) []byte {
	if numeral.Equal(x, s.value) {
		return append(dst, s.model...)
	}
	if s.spelled != nil {
		return s.spelled.append(dst, x)
	}
	negative := x.Num < 0 || x.BigNum != nil && x.BigNum.Sign() < 0
	if s.signed && negative != s.negative {
		return numeral.Append(dst, x, false)
	}
	dst = append(dst, s.prefix...)
	if negative {
		x = negated(x)
		if !s.signed {
			dst = append(dst, '-')
		}
	}
	if s.percent {
		x = scaled(x, 100, 1)
	}
	var buffer [32]byte
	switch digits, places, ok := decimal(buffer[:0], x); {
	case !ok || s.fraction:
		dst = numeral.Append(dst, x, false)
	case s.exponent != 0:
		dst = s.appendScientific(dst, digits, places)
	default:
		dst = s.appendFixed(dst, digits, places)
	}
	return append(dst, s.suffix...)
}

// appendFixed writes digits·10^−places, for places ≥ 0.
func (s *Style) appendFixed(dst, digits []byte, places int) []byte {
	cut := max(len(digits)-places, 0)
	whole, decimals := digits[:cut], digits[cut:]
	least := s.wholeDigits
	if max(places, s.places) == 0 {
		least = max(least, 1)
	}
	dst = appendZeros(dst, least-len(whole))
	for i, c := range whole {
		if s.group != nil && i > 0 && (len(whole)-i)%3 == 0 {
			dst = append(dst, s.group...)
		}
		dst = append(dst, c)
	}
	if max(places, s.places) > 0 || s.bareMark {
		dst = append(dst, byte(s.mark))
	}
	return appendZeros(append(appendZeros(dst, places-len(decimals)), decimals...), s.places-places)
}

// appendScientific writes digits·10^−places with one digit before the decimal mark.
func (s *Style) appendScientific(dst, digits []byte, places int) []byte {
	exponent := 0
	if len(digits) > 0 {
		exponent, digits = len(digits)-1-places, bytes.TrimRight(digits, "0")
	}
	dst = append(s.appendFixed(dst, digits, max(len(digits)-1, 0)), s.exponent)
	if exponent < 0 {
		dst, exponent = append(dst, '-'), -exponent
	} else if s.exponentPlus {
		dst = append(dst, '+')
	}
	text := strconv.Itoa(exponent)
	return append(appendZeros(dst, s.exponentDigits-len(text)), text...)
}

func appendZeros(dst []byte, n int) []byte {
	for range n {
		dst = append(dst, '0')
	}
	return dst
}

// decimal appends the digits of x·10^places, for x ≥ 0 and the fewest places that make it whole, and
// reports whether there are any such. The number 0 has no digits.
func decimal(dst []byte, x numeral.Number) (digits []byte, places int, ok bool) {
	if x.BigNum == nil {
		for places < len(powersOfTen) && powersOfTen[places] < x.Den {
			places++
		}
		ok = places < len(powersOfTen) && powersOfTen[places] == x.Den
	}
	if ok {
		digits = strconv.AppendInt(dst, x.Num, 10)
	} else {
		// If den = 2ᵃ·5ᵇ·c, then b is at most half the bits of den/2ᵃ.
		num, den := x.Ints()
		twos := int(den.TrailingZeroBits())
		places = max(twos, (den.BitLen()-twos)/2)
		z, rest := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(places)), nil), new(big.Int)
		z.QuoRem(z.Mul(z, num), den, rest)
		if rest.Sign() != 0 {
			return nil, 0, false
		}
		digits = z.Append(dst, 10)
	}
	if digits[0] == '0' {
		return nil, 0, true
	}
	for places > 0 && digits[len(digits)-1] == '0' {
		digits, places = digits[:len(digits)-1], places-1
	}
	return digits, places, true
}

// SwapMarks exchanges the points and the commas in a number, in place.
func SwapMarks(text []byte) {
	if _, _, spelled := parseSpelled(text); spelled {
		return
	}
	for i := scalarWrapper(text); i < len(text); i++ {
		if m := Mark(text[i]); m == Point || m == Comma {
			text[i] = byte(m.Other())
		}
	}
}
