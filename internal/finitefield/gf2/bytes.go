package gf2

import (
	"math/big"
	"math/bits"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/arith/simd"
)

// Bytes is a field of degree at most 8.
type Bytes struct {
	level    simd.Level
	group    *algebra.Group
	products *[256][256]byte
	// Multiplication by each element again, for the kernels of gf2.h: as its products with the low and the
	// high nibbles for AVX2, and as an 8×8 matrix of bits for GFNI.
	nibbles   []byte
	blocks    []uint64
	inverses  [256]byte
	frobenius [8][256]byte
}

// NewBytes returns the field with an irreducible modulus, whose degree is the order of the cyclic
// group. The CPU must have the instructions that level names.
func NewBytes(level simd.Level, modulus []uint64, group *algebra.Group) *Bytes {
	f := &Bytes{level: usable(level), group: group, products: new([256][256]byte)}
	degree := group.Order()
	size, overflow := 1<<degree, f.FromCoordinates(modulus[:degree])
	for a := range size {
		row := &f.products[a]
		for b := 1; b < size; b++ {
			// a·b = x·(a·⌊b/x⌋) + a·(b mod x).
			half := row[b/2]
			row[b] = half<<1&byte(size-1) ^ half>>(degree-1)*overflow ^ byte(b&1*a)
			if row[b] == 1 {
				f.inverses[a] = byte(b)
			}
		}
		f.nibbles = append(f.nibbles, row[:16]...)
		for high := range 16 {
			f.nibbles = append(f.nibbles, row[16*high])
		}
		var block uint64
		for column := range 8 {
			block |= blockColumn(row[1<<column], column)
		}
		f.blocks = append(f.blocks, block)
	}
	for a := range size {
		for s, power := 0, byte(a); s < degree; s, power = s+1, f.Mul(power, power) {
			f.frobenius[s][a] = power
		}
	}
	return f
}

// FromCoordinates returns the element with the given coefficients, each 0 or 1.
func (*Bytes) FromCoordinates(c []uint64) (a byte) {
	for i, bit := range c {
		a |= byte(bit) << i
	}
	return a
}

// FromBits returns the element whose coefficients are the bits of low.
func (*Bytes) FromBits(low uint64, _ []big.Word) byte { return byte(low) }

// Coordinates sets dst to the coefficients of a.
func (*Bytes) Coordinates(dst []uint64, a byte) {
	for i := range dst {
		dst[i] = uint64(a >> i & 1)
	}
}

// PrimeRank returns the rank of v over F₂.
func (*Bytes) PrimeRank(v []byte) (rank int) {
	var leading [9]byte // an element of the span for each length in bits
	for _, a := range v {
		for leading[bits.Len8(a)] != 0 {
			a ^= leading[bits.Len8(a)]
		}
		if a != 0 {
			leading[bits.Len8(a)] = a
			rank++
		}
	}
	return rank
}

// Group implements [algebra.Field].
func (f *Bytes) Group() *algebra.Group { return f.group }

// One implements [algebra.Field].
func (*Bytes) One() byte { return 1 }

// IsZero implements [algebra.Field].
func (*Bytes) IsZero(a byte) bool { return a == 0 }

// Add implements [algebra.Field].
func (*Bytes) Add(a, b byte) byte { return a ^ b }

// Sub implements [algebra.Field].
func (*Bytes) Sub(a, b byte) byte { return a ^ b }

// Mul implements [algebra.Field].
func (f *Bytes) Mul(a, b byte) byte { return f.products[a][b] }

// Inv implements [algebra.Field].
func (f *Bytes) Inv(a byte) (byte, error) {
	if a == 0 {
		return 0, algebra.ErrNotInvertible
	}
	return f.inverses[a], nil
}

// Apply implements [algebra.Field].
func (f *Bytes) Apply(s int, a byte) byte { return f.frobenius[s][a] }

// Dot implements [algebra.Field].
func (f *Bytes) Dot(a, b []byte) (sum byte) {
	products := f.products
	for i, y := range b[:len(a)] {
		sum ^= products[a[i]][y]
	}
	return sum
}

// SubDots implements [algebra.Field].
func (f *Bytes) SubDots(dst []byte, a, b algebra.Matrix[byte]) {
	for i := range dst {
		dst[i] ^= f.Dot(a.Row(i), b.Row(i))
	}
}

// AddScaled implements [algebra.Field].
func (f *Bytes) AddScaled(dst []byte, c byte, a []byte) {
	f.AddRows(dst, []byte{c}, algebra.Repeat(a, 1))
}

// AddRows implements [algebra.Field].
func (f *Bytes) AddRows(dst, c []byte, m algebra.Matrix[byte]) {
	if f.combineVector(dst, dst, c, m) {
		return
	}
	for i, factor := range c {
		products := &f.products[factor]
		for j, x := range m.Row(i)[:len(dst)] {
			dst[j] ^= products[x]
		}
	}
}

// Scale implements [algebra.Field].
func (f *Bytes) Scale(dst []byte, c byte, a []byte) {
	if !f.combineVector(dst, nil, []byte{c}, algebra.Repeat(a, 1)) {
		lookUp(dst, &f.products[c], a)
	}
}

// MulEach implements [algebra.Field].
func (f *Bytes) MulEach(dst, a, b []byte) {
	products := f.products
	for i := range dst {
		dst[i] = products[a[i]][b[i]]
	}
}

// ApplyEach implements [algebra.Field].
func (f *Bytes) ApplyEach(dst []byte, s int, a []byte) { lookUp(dst, &f.frobenius[s], a) }

func lookUp(dst []byte, table *[256]byte, a []byte) {
	for i, x := range a[:len(dst)] {
		dst[i] = table[x]
	}
}
