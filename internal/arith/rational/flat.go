package rational

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
	"unsafe"
)

// MaxFlatBits is the length up to which integers are kept in a [Flat]. Its products are quadratic.
const MaxFlatBits = 4096

// Flat is a list of integers in one array, for work on many numbers of a few limbs each. An integer takes
// Width limbs in two's complement, the lowest first. The zero value is empty.
type Flat struct {
	Limbs []big.Word
	// Every magnitude is below 2^Bits.
	Bits int
}

// FlatWords returns a view of integers within ±MaxInt64.
func FlatWords(v []int64) Flat {
	return Flat{unsafe.Slice((*big.Word)(unsafe.Pointer(unsafe.SliceData(v))), len(v)), 63}
}

// words undoes FlatWords.
func (f Flat) words() []int64 {
	return unsafe.Slice((*int64)(unsafe.Pointer(unsafe.SliceData(f.Limbs))), len(f.Limbs))
}

// Width returns the number of limbs in an integer.
func (f Flat) Width() int { return f.Bits/64 + 1 }

// Len returns the number of integers.
func (f Flat) Len() int { return len(f.Limbs) / f.Width() }

// Reset makes room for n integers of so many bits. Their values are arbitrary.
func (f *Flat) Reset(n, size int) {
	f.Bits = size
	f.Limbs = slices.Grow(f.Limbs[:0], n*f.Width())[:n*f.Width()]
}

// Row returns a view of the i-th run of n integers.
func (f Flat) Row(i, n int) Flat { return Flat{f.Limbs[i*n*f.Width():][:n*f.Width()], f.Bits} }

// Set makes f the numerators of the vectors, of n entries or empty. It returns false if they are too long, or
// if a few long ones would set the width for many short ones.
func (f *Flat) Set(n int, vectors []Vector) bool {
	longest, limbs := 0, 0
	for i := range vectors {
		size, own := vectors[i].measure(n)
		longest, limbs = max(longest, size), limbs+own
	}
	if !suitsFlat(longest, n*len(vectors), limbs) {
		return false
	}
	f.Reset(n*len(vectors), longest)
	for i := range vectors {
		f.Row(i, n).put(&vectors[i])
	}
	return true
}

// suitsFlat reports whether n integers of at most so many bits, and so many limbs in all, nearly fill a Flat.
func suitsFlat(longest, n, limbs int) bool {
	return longest <= MaxFlatBits && 2*(longest/64+1)*n <= 3*limbs+n
}

// measure returns the bit length of the largest of v's n numerators, and their limbs, at least one each.
func (v *Vector) measure(n int) (longest, limbs int) {
	if v.IsSmall() {
		var all int64
		for _, x := range v.Small {
			all |= max(x, -x)
		}
		return bits.Len64(uint64(all)), n
	}
	for _, x := range v.Big {
		longest, limbs = max(longest, x.BitLen()), limbs+max(1, len(x.Bits()))
	}
	return longest, limbs
}

// put sets f to the numerators of v, which fit.
func (f Flat) put(v *Vector) {
	width := f.Width()
	if v.Len() == 0 {
		clear(f.Limbs)
	}
	for i, x := range v.Small {
		z := f.Limbs[i*width:][:width]
		z[0] = big.Word(x)
		for k := 1; k < len(z); k++ {
			z[k] = big.Word(x >> 63)
		}
	}
	for i, x := range v.Big {
		negateIf(f.Limbs[i*width:][:width], x.Bits(), uint(x.Sign()>>1))
	}
}

// negateIf sets z to x, which may be shorter, or to −x if mask is all ones. Signs are random, so it does not branch on them.
func negateIf(z, x []big.Word, mask uint) {
	carry := mask & 1
	for k := range z {
		var limb uint
		if k < len(x) {
			limb = uint(x[k])
		}
		limb, carry = bits.Add(limb^mask, 0, carry)
		z[k] = big.Word(limb)
	}
}

// signOf returns all ones for a negative integer, and otherwise 0.
func signOf(x []big.Word) uint { return uint(int(x[len(x)-1]) >> 63) }

// Longest returns a bound on the bit lengths, which is exact but for a negative power of 2.
func (f Flat) Longest() int {
	width := f.Width()
	for k := width - 1; k >= 0; k-- {
		var all uint
		for at := 0; at < len(f.Limbs); at += width {
			all |= uint(f.Limbs[at+k]) ^ signOf(f.Limbs[at:at+width])
		}
		if all != 0 {
			return 64*k + bits.Len(all)
		}
	}
	return 0
}

// Narrow copies the integers to dst, and reports whether they are all within ±MaxInt64.
func (f Flat) Narrow(dst []int64) bool {
	width := f.Width()
	for i := range dst {
		x := f.Limbs[i*width:][:width]
		low := int64(x[0])
		for _, limb := range x[1:] {
			if int64(limb) != low>>63 {
				return false
			}
		}
		if low == math.MinInt64 {
			return false
		}
		dst[i] = low
	}
	return true
}

// Over returns f/den, for den > 0. The result is in small, which is as long as f, if it fits
// there at once, and otherwise in the store.
func (f Flat) Over(den *big.Int, small []int64, s *Store) Vector {
	if den.IsInt64() && f.Narrow(small) {
		return LowestTerms(small, den.Int64())
	}
	width := f.Width()
	num, limbs := s.Take(len(small), len(f.Limbs))
	for i, z := range num {
		x, magnitude := f.Limbs[i*width:][:width], limbs[i*width:][:width:width]
		sign := signOf(x)
		negateIf(magnitude, x, sign)
		SetSigned(z, magnitude, sign != 0)
	}
	if den.BitLen() == 1 {
		return FromBig(num, one)
	}
	return FromBig(num, new(big.Int).Set(den))
}

// SetSigned sets z to a magnitude, whose storage it takes over, or to its negative.
func SetSigned(z *big.Int, magnitude []big.Word, negative bool) {
	z.SetBits(magnitude)
	if negative {
		z.Neg(z)
	}
}

// widen sets f to g, whose width is no larger.
func (f Flat) widen(g Flat) {
	to, from := f.Width(), g.Width()
	for i := range g.Len() {
		z, x := f.Limbs[i*to:][:to], g.Limbs[i*from:][:from]
		for k := range z {
			z[k] = big.Word(signOf(x))
		}
		copy(z, x)
	}
}

// scale multiplies by c > 0. The products must fit.
func (f Flat) scale(c *big.Int) {
	if c.BitLen() == 1 {
		return
	}
	for z := range slices.Chunk(f.Limbs, f.Width()) {
		for k := len(z) - 1; k >= 0; k-- {
			limb := z[k]
			z[k] = 0
			AddMul(z[k:], c.Bits(), limb)
		}
	}
}

// AddMul adds x·c to z, modulo the size of z.
func AddMul(z, x []big.Word, c big.Word) {
	var high uint
	for k := range z {
		var upper, lower, carry uint
		if k < len(x) {
			upper, lower = bits.Mul(uint(x[k]), uint(c))
		}
		lower, carry = bits.Add(lower, high, 0)
		upper += carry
		lower, carry = bits.Add(lower, uint(z[k]), 0)
		z[k], high = big.Word(lower), upper+carry
	}
}

// subtract sets f to a − b, whose widths are no larger. The differences must fit, and a may be f.
func (f Flat) subtract(a, b Flat) {
	width, aWidth, bWidth := f.Width(), a.Width(), b.Width()
	for i := range f.Len() {
		z, x, y := f.Limbs[i*width:][:width], a.Limbs[i*aWidth:][:aWidth], b.Limbs[i*bWidth:][:bWidth]
		xSign, ySign, borrow := signOf(x), signOf(y), uint(0)
		for k := range z {
			left, right := xSign, ySign
			if k < len(x) {
				left = uint(x[k])
			}
			if k < len(y) {
				right = uint(y[k])
			}
			left, borrow = bits.Sub(left, right, borrow)
			z[k] = big.Word(left)
		}
	}
}

// SetDifference sets f to a − b, which are equally long and do not share its storage.
func (f *Flat) SetDifference(a, b Flat) {
	f.Reset(a.Len(), max(a.Bits, b.Bits)+1)
	f.subtract(a, b)
}

// Subtracter is the scratch space of [Subtracter.Difference].
type Subtracter struct{ left, right Flat }

// Difference returns a − b/den, stored as [Flat.Over] would. a is as long as b, or empty for zeros.
func (d *Subtracter) Difference(a Vector, b Flat, den *big.Int, small []int64, s *Store) Vector {
	n := len(small)
	if a.IsSmall() && b.Width() == 1 && den.IsInt64() {
		if v, ok := differenceInWords(small, a.padded(n), Vector{Small: b.words(), Den: den.Int64()}); ok {
			return v
		}
	}
	common, aFactor, bFactor := one, one, one
	if !a.IsIntegral() || den.BitLen() > 1 {
		common = LCM(den, a.Denominator())
		aFactor, bFactor = new(big.Int).Quo(common, a.Denominator()), new(big.Int).Quo(common, den)
	}
	longest, limbs := a.measure(n)
	// A factor c adds at most the length of c − 1, and so nothing if it is 1.
	grown := func(size int, c *big.Int) int { return size + c.BitLen() - 1 + min(1, c.BitLen()-1) }
	size := max(grown(longest, aFactor), grown(b.Bits, bFactor)) + 1
	if size > 2*MaxFlatBits || !suitsFlat(longest, n, limbs+len(b.Limbs)) {
		return Difference(small, a, b.Over(den, make([]int64, n), nil))
	}
	d.left.Reset(n, size)
	d.left.put(&a)
	d.left.scale(aFactor)
	if bFactor.BitLen() > 1 {
		d.right.Reset(n, size)
		d.right.widen(b)
		d.right.scale(bFactor)
		b = d.right
	}
	d.left.subtract(d.left, b)
	return d.left.Over(common, small, s)
}
