package numeral

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"slices"

	"github.com/rankrm/rankrm/internal/arith/rational"
)

// Column is a vector whose entries are about to be written, each in its own lowest terms.
//
// Whatever an entry shares with the denominator, so does the product of all the entries. That common factor is
// nearly always small, so one long greatest common divisor serves them all.
type Column struct {
	rational.Vector
	// shared is the odd part of that factor, or 0 if it is past a machine word.
	shared uint
}

// NewColumn prepares v. An empty vector stands for zeros.
func NewColumn(v rational.Vector) Column {
	if v.IsIntegral() {
		return Column{v, 1}
	}
	if v.IsSmall() {
		odd, product := uint(v.Den)>>bits.TrailingZeros(uint(v.Den)), uint(1)
		for _, x := range v.Small {
			if x != 0 {
				high, low := bits.Mul(product, uint(max(x, -x)))
				_, product = bits.Div(high, low, odd)
			}
		}
		return Column{v, uint(rational.GCD(uint64(odd), uint64(product)))}
	}
	den := v.BigDen
	odd := new(big.Int).Rsh(den, den.TrailingZeroBits())
	modulus := odd.Bits()
	if len(den.Bits()) > maxLimbs {
		return Column{v, 0}
	}
	// Montgomery's products gain powers of 2, which change no odd factor. Each adds at most the modulus to the bound.
	minusInverse := -big.Word(rational.WordInverse(uint64(modulus[0])))
	var window [2*maxLimbs + 2]big.Word
	size := len(modulus) + 1
	product := make([]big.Word, size)
	product[0] = 1
	for _, entry := range v.Big {
		x := entry.Bits()
		if len(x) > maxLimbs {
			return Column{v, 0}
		}
		if len(x) == 0 {
			continue
		}
		clear(window[:len(x)+size+1])
		for k, limb := range x {
			sum := window[k:][:size+2]
			rational.AddMul(sum, product, limb)
			rational.AddMul(sum, modulus, sum[0]*minusInverse)
		}
		copy(product, window[len(x):])
	}
	shared := new(big.Int).GCD(nil, nil, new(big.Int).SetBits(product), odd)
	if !shared.IsUint64() {
		return Column{v, 0}
	}
	return Column{v, uint(shared.Uint64())}
}

// numerator returns the magnitude of a numerator, with no leading zero, and its sign. It may use spare.
func numerator(v *rational.Vector, i int, spare *[1]big.Word) (magnitude []big.Word, negative bool) {
	if !v.IsSmall() {
		return v.Big[i].Bits(), v.Big[i].Sign() < 0
	}
	x := v.Small[i]
	spare[0] = big.Word(max(x, -x))
	return spare[:min(spare[0], 1)], x < 0
}

// Append is [Append] for entry i.
func (c *Column) Append(dst []byte, i int, quote bool) []byte {
	if c.Den != 1 || !isShort(c.Small[i]) {
		return c.appendLong(dst, i, quote)
	}
	x := c.Small[i]
	if uint64(x) < 10 {
		return append(dst, '0'+byte(x))
	}
	dst = slices.Grow(dst, shortRoom)
	return dst[:len(dst)+putShort((*[shortRoom]byte)(dst[len(dst):cap(dst)]), x)]
}

func (c *Column) appendLong(dst []byte, i int, quote bool) []byte {
	if c.Len() == 0 {
		return append(dst, '0')
	}
	var spare [1]big.Word
	num, negative := numerator(&c.Vector, i, &spare)
	if len(num) == 0 {
		return append(dst, '0')
	}
	if c.shared == 0 || len(num) > maxLimbs {
		return Append(dst, Entry(c.Vector, i), quote)
	}
	den := []big.Word{big.Word(c.Den)}
	if !c.IsSmall() {
		den = c.BigDen.Bits()
	}
	if !isOne(den) {
		var above, below [maxLimbs]big.Word
		num, den = cancel(above[:copy(above[:], num)], below[:copy(below[:], den)], c.shared)
	}
	quote = quote && (!isOne(den) || len(num) > 1 || num[0] >= 1<<53)
	if quote {
		dst = append(dst, '"')
	}
	dst = appendLimbs(dst, num, negative)
	if !isOne(den) {
		dst = appendLimbs(append(dst, '/'), den, false)
	}
	if quote {
		dst = append(dst, '"')
	}
	return dst
}

func isOne(x []big.Word) bool { return len(x) == 1 && x[0] == 1 }

// cancel brings num/den to lowest terms in place, given a multiple of the odd part of their common factor.
func cancel(num, den []big.Word, shared uint) (_, _ []big.Word) {
	if shared > 1 {
		var rest uint
		for _, limb := range slices.Backward(num) {
			_, rest = bits.Div(rest, uint(limb), shared)
		}
		if g := uint(rational.GCD(uint64(shared), uint64(rest))); g > 1 {
			num, _ = divide(num, num, g)
			den, _ = divide(den, den, g)
		}
	}
	for (num[0]|den[0])&1 == 0 {
		twos := uint(1) << bits.TrailingZeros(uint(num[0]|den[0])|1<<63)
		num, _ = divide(num, num, twos)
		den, _ = divide(den, den, twos)
	}
	return num, den
}

// divide returns x/d, in dst, and the remainder. The quotient is not 0.
func divide(dst, x []big.Word, d uint) (quotient []big.Word, rest uint) {
	top := len(x) - 1
	if uint(x[top]) < d {
		x, rest = x[:top], uint(x[top])
	}
	quotient = dst[:len(x)]
	for k := len(x) - 1; k >= 0; k-- {
		var q uint
		q, rest = bits.Div(rest, uint(x[k]), d)
		quotient[k] = big.Word(q)
	}
	return quotient, rest
}

// appendLimbs writes an integer of at most maxLimbs that is not 0, sixteen digits at a time.
func appendLimbs(dst []byte, x []big.Word, negative bool) []byte {
	const group = 1e16
	// The quotients fill it from the start, and the groups from the end.
	var scratch [maxLimbs*5/4 + 2]big.Word
	first := len(scratch)
	for len(x) > 1 || x[0] >= group {
		var rest uint
		x, rest = divide(scratch[:], x, group)
		first--
		scratch[first] = big.Word(rest)
	}
	lead := int64(x[0])
	if negative {
		lead = -lead
	}
	dst = slices.Grow(dst, shortRoom+16*(len(scratch)-first))
	dst = dst[:len(dst)+putShort((*[shortRoom]byte)(dst[len(dst):cap(dst)]), lead)]
	for _, digits := range scratch[first:] {
		dst = binary.LittleEndian.AppendUint64(dst, spread(uint64(digits/1e8))|asciiZeros)
		dst = binary.LittleEndian.AppendUint64(dst, spread(uint64(digits%1e8))|asciiZeros)
	}
	return dst
}
