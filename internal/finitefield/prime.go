package finitefield

import (
	"math"
	"math/bits"
	"slices"

	"github.com/rankrm/rankrm/algebra"
)

// prime is the back end for F_p, for any p below 2⁶⁴. An element is its least residue. It also does
// the linear algebra on the coordinates of larger fields.
type prime struct {
	p     uint64
	group *algebra.Group
}

func (*prime) FromCoordinates(c []uint64) uint64  { return c[0] }
func (*prime) Coordinates(dst []uint64, a uint64) { dst[0] = a }
func (f *prime) Group() *algebra.Group            { return f.group }
func (*prime) One() uint64                        { return 1 }
func (*prime) IsZero(a uint64) bool               { return a == 0 }
func (*prime) Apply(_ int, a uint64) uint64       { return a }

func (*prime) ApplyEach(dst []uint64, _ int, a []uint64) { copy(dst, a) }

func (*prime) PrimeRank(v []uint64) int {
	if slices.ContainsFunc(v, func(a uint64) bool { return a != 0 }) {
		return 1
	}
	return 0
}

func (f *prime) Add(a, b uint64) uint64 { return f.Sub(a, f.p-b) }

func (f *prime) Sub(a, b uint64) uint64 {
	difference, borrow := bits.Sub64(a, b, 0)
	return difference + f.p&-borrow
}

func (f *prime) Mul(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	_, remainder := bits.Div64(high, low, f.p)
	return remainder
}

func (f *prime) Inv(a uint64) (uint64, error) {
	if a == 0 {
		return 0, algebra.ErrNotInvertible
	}
	// Euclid's algorithm, with r = s·a modulo p.
	r, s, nextR, nextS := f.p, uint64(0), a, uint64(1)
	for nextR != 0 {
		r, s, nextR, nextS = nextR, nextS, r%nextR, f.Sub(s, f.Mul(r/nextR, nextS))
	}
	return s, nil
}

// wideSum is a sum of products of words, in three words, so that it needs only one reduction.
type wideSum struct{ top, middle, bottom uint64 }

// plus returns s + x·y.
func (s wideSum) plus(x, y uint64) wideSum {
	high, low := bits.Mul64(x, y)
	var carry uint64
	s.bottom, carry = bits.Add64(s.bottom, low, 0)
	s.middle, carry = bits.Add64(s.middle, high, carry)
	s.top, _ = bits.Add64(s.top, 0, carry)
	return s
}

func (s wideSum) modulo(p uint64) uint64 {
	if s.top != 0 || s.middle >= p {
		s.middle = bits.Rem64(s.top, s.middle, p)
	}
	_, remainder := bits.Div64(s.middle, s.bottom, p)
	return remainder
}

func (f *prime) Dot(a, b []uint64) uint64 {
	var sum wideSum
	for i, y := range b[:len(a)] {
		sum = sum.plus(a[i], y)
	}
	return sum.modulo(f.p)
}

func (f *prime) SubDots(dst []uint64, a, b algebra.Matrix[uint64]) {
	for i := range dst {
		dst[i] = f.Sub(dst[i], f.Dot(a.Row(i), b.Row(i)))
	}
}

// AddScaled divides only once, by Shoup's method: with c' = ⌊2⁶⁴c/p⌋, the quotient of c·x by p is
// ⌊c'x/2⁶⁴⌋ or one more.
func (f *prime) AddScaled(dst []uint64, c uint64, a []uint64) {
	if c == 0 {
		return
	}
	p := f.p
	if c == 1 {
		for i, x := range a[:len(dst)] {
			dst[i] = f.Add(dst[i], x)
		}
		return
	}
	scaled, _ := bits.Div64(c, 0, p)
	for i, x := range a[:len(dst)] {
		if p >= 1<<63 { // the remainder, below 2p, would not fit a word
			dst[i] = f.Add(dst[i], f.Mul(c, x))
			continue
		}
		quotient, _ := bits.Mul64(scaled, x)
		dst[i] = f.Add(dst[i], f.Sub(c*x-quotient*p, p))
	}
}

// AddRows adds four rows at a time with no reduction, if p is so small that the whole sum fits a word.
func (f *prime) AddRows(dst, c []uint64, m algebra.Matrix[uint64]) {
	n := len(dst)
	if len(c) >= 4 && uint64(len(c)) < math.MaxUint64/f.p/f.p {
		for ; len(c) >= 4; c, m = c[4:], m.Slice(4, len(c), 0, n) {
			c0, c1, c2, c3 := c[0], c[1], c[2], c[3]
			r0, r1, r2, r3 := m.Row(0)[:n], m.Row(1)[:n], m.Row(2)[:n], m.Row(3)[:n]
			for j := range dst {
				dst[j] += c0*r0[j] + c1*r1[j] + c2*r2[j] + c3*r3[j]
			}
		}
		for j := range dst {
			dst[j] %= f.p
		}
	}
	for i, factor := range c {
		f.AddScaled(dst, factor, m.Row(i))
	}
}

func (f *prime) Scale(dst []uint64, c uint64, a []uint64) {
	copy(dst, a)
	f.AddScaled(dst, f.Sub(c, 1), dst)
}

func (f *prime) MulEach(dst, a, b []uint64) {
	for i := range dst {
		dst[i] = f.Mul(a[i], b[i])
	}
}

// eliminate returns the echelon form of m.
func (f *prime) eliminate(m algebra.Matrix[uint64]) *algebra.Echelon[uint64] {
	echelon, err := algebra.Eliminate(f, m)
	must(err)
	return echelon
}

// coordinateRank returns the rank over F_p of the coordinates of v.
func coordinateRank[B comparable](residues *prime, b Backend[B], v []B) int {
	m := algebra.NewMatrix[uint64](len(v), b.Group().Order())
	for i, a := range v {
		b.Coordinates(m.Row(i), a)
	}
	return residues.eliminate(m).Rank()
}

// must stops at an error that this package's own invariants rule out.
func must(err error) {
	if err != nil {
		panic("finite: " + err.Error())
	}
}
