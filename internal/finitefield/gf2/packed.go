// Package gf2 has the fast back ends for fields F₂[x]/(f). An element is its coefficients as bits,
// lowest first. Use [NewBytes] up to degree 8, which looks products up in a table, and [NewPacked] above
// that, which multiplies 64-bit words without carries.
//
// Each is an [algebra.Field] over F₂, whose group element s is the map a ↦ a^(2^s). Both are safe for
// concurrent use, and neither runs in constant time.
package gf2

import (
	"math/big"
	"math/bits"
	"slices"
	"sync/atomic"

	"golang.org/x/sys/cpu"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/arith/simd"
)

// shortWords is the most words for which the kernels are unrolled, and elements are not padded.
const shortWords = 4

// Words is an element of a [Packed] field.
type Words interface {
	[1]uint64 | [2]uint64 | [3]uint64 | [4]uint64 | [8]uint64 | [16]uint64
}

// Packed is a field of degree up to 1024. Its elements are of the shortest type in [Words] that can hold them.
type Packed[E Words] struct {
	kernels[E]
	group *algebra.Group
	// tables has the table of each element of the group that has one so far, and tableBytes their size.
	tables     []atomic.Pointer[[]uint64]
	tableBytes atomic.Int64
}

// NewPacked returns the field with an irreducible modulus, whose degree is the order of the cyclic
// group. The CPU must have the instructions that level names.
func NewPacked[E Words](level simd.Level, modulus []uint64, group *algebra.Group) *Packed[E] {
	polynomial := new(big.Int)
	for i, c := range modulus {
		polynomial.SetBit(polynomial, i, uint(c))
	}
	return &Packed[E]{
		kernels: newKernels[E](fastest(level), polynomial), group: group, tables: make([]atomic.Pointer[[]uint64], group.Order()),
	}
}

// usable steps down from the AVX-512 level without GFNI and VBMI. Every CPU with that level has them, but a
// virtual machine may hide them.
func usable(level simd.Level) simd.Level {
	if level == simd.AVX512 && (!cpu.X86.HasAVX512GFNI || !cpu.X86.HasAVX512VBMI) {
		return simd.AVX2
	}
	return level
}

// FromCoordinates returns the element with the given coefficients, each 0 or 1.
func (*Packed[E]) FromCoordinates(c []uint64) (a E) {
	for w := 0; 64*w < len(c); w++ {
		var word uint64
		for i, bit := range c[64*w : min(64*w+64, len(c))] {
			word |= bit << (i & 63)
		}
		a[w] = word
	}
	return a
}

// FromBits returns the element whose coefficients are the bits of one word and then of some more.
func (*Packed[E]) FromBits(low uint64, high []big.Word) (a E) {
	a[0] = low
	for w, word := range high {
		a[w+1] = uint64(word)
	}
	return a
}

// Coordinates sets dst to the coefficients of a.
func (*Packed[E]) Coordinates(dst []uint64, a E) {
	for i := range dst {
		dst[i] = a[uint(i)/64] >> (uint(i) % 64) & 1
	}
}

// PrimeRank returns the rank of v over F₂.
func (f *Packed[E]) PrimeRank(v []E) int { return f.rank(slices.Clone(v)) }

// Group implements [algebra.Field].
func (f *Packed[E]) Group() *algebra.Group { return f.group }

// One implements [algebra.Field].
func (*Packed[E]) One() (one E) {
	one[0] = 1
	return one
}

// IsZero implements [algebra.Field].
func (*Packed[E]) IsZero(a E) bool {
	var zero E
	return a == zero
}

// Add implements [algebra.Field].
func (*Packed[E]) Add(a, b E) E {
	for w := range len(a) {
		a[w] ^= b[w]
	}
	return a
}

// Sub implements [algebra.Field].
func (f *Packed[E]) Sub(a, b E) E { return f.Add(a, b) }

// Mul implements [algebra.Field].
func (f *Packed[E]) Mul(a, b E) E {
	v := [2]E{a, b}
	f.multiply(v[:1], v[:1], v[1:])
	return v[0]
}

// Inv implements [algebra.Field], by Itoh and Tsujii's chain: 1/a is the square of a^(2^(m−1) − 1).
func (f *Packed[E]) Inv(a E) (E, error) {
	if f.IsZero(a) {
		return a, algebra.ErrNotInvertible
	}
	last, power := f.group.Order()-1, a
	for shift := bits.Len(uint(last)) - 1; shift > 0; shift-- {
		// power = a^(2^k − 1) for k = last >> shift.
		power = f.Mul(power, f.Apply(last>>shift, power))
		if last>>(shift-1)&1 == 1 {
			power = f.Mul(a, f.Mul(power, power))
		}
	}
	return f.Mul(power, power), nil
}

// Apply implements [algebra.Field].
func (f *Packed[E]) Apply(s int, a E) E {
	v := [1]E{a}
	f.ApplyEach(v[:], s, v[:])
	return v[0]
}

// Dot implements [algebra.Field].
func (f *Packed[E]) Dot(a, b []E) E {
	var sum [1]E
	f.dots(sum[:], algebra.Repeat(a, 1), algebra.Repeat(b, 1))
	return sum[0]
}

// SubDots implements [algebra.Field].
func (f *Packed[E]) SubDots(dst []E, a, b algebra.Matrix[E]) { f.dots(dst, a, b) }

// AddScaled implements [algebra.Field].
func (f *Packed[E]) AddScaled(dst []E, c E, a []E) { f.combine(dst, dst, []E{c}, algebra.Repeat(a, 1)) }

// AddRows implements [algebra.Field].
func (f *Packed[E]) AddRows(dst, c []E, m algebra.Matrix[E]) { f.combine(dst, dst, c, m) }

// Scale implements [algebra.Field].
func (f *Packed[E]) Scale(dst []E, c E, a []E) { f.combine(dst, nil, []E{c}, algebra.Repeat(a, 1)) }

// MulEach implements [algebra.Field].
func (f *Packed[E]) MulEach(dst, a, b []E) { f.multiply(dst, a, b) }

// ApplyEach implements [algebra.Field].
func (f *Packed[E]) ApplyEach(dst []E, s int, a []E) {
	if s == 0 {
		copy(dst, a)
		return
	}
	if s == 1 && f.variant != portable {
		f.square(dst, a)
		return
	}
	if table := f.frobenius(s); table != nil {
		f.apply(dst, table, a)
		return
	}
	lowest := s & -s
	f.ApplyEach(dst, lowest, a)
	f.ApplyEach(dst, s-lowest, dst)
}
