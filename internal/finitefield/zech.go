package finitefield

import (
	"slices"

	"github.com/rankrm/rankrm/algebra"
)

// zechSize is the size of the largest field that has tables.
const zechSize = 1 << 16

// zech is the back end on Zech's logarithms. For a generator α, the element αⁱ is i + 1, with
// 0 ≤ i < q − 1, and zero is 0.
type zech struct {
	algebra.Loops[uint16]
	residues *prime
	group    *algebra.Group
	units    int // q − 1
	minusOne uint16
	packed   []uint16 // each element's coordinates, as digits in base p
	unpacked []uint16 // the inverse table
	plusOne  []uint16 // αⁱ + 1, at index i
	twists   []uint32 // pˢ, by which the s-th power of the Frobenius map multiplies a logarithm
}

func newZech(slow *reference, size int) *zech {
	p, degree := slow.residues.p, slow.group.Order()
	f := &zech{residues: slow.residues, group: slow.group, units: size - 1, twists: []uint32{1}}
	f.Scalars = f
	for s := 1; s < degree; s++ {
		f.twists = append(f.twists, f.twists[s-1]*uint32(p))
	}

	// Try each α in turn, until its powers are all the units.
	digits := make([]uint64, degree)
	for candidate := p; len(f.packed) < size; candidate++ {
		f.split(digits, candidate)
		alpha := slow.FromCoordinates(digits)
		f.packed = append(f.packed[:0], 0, 1)
		for x := alpha; f.join(slow.words(x)) != 1; x = slow.Mul(x, alpha) {
			f.packed = append(f.packed, f.join(slow.words(x)))
		}
	}
	f.unpacked = make([]uint16, size)
	for a, n := range f.packed {
		f.unpacked[n] = uint16(a)
	}
	for _, n := range f.packed[1:] {
		constant := uint64(n) % p
		f.plusOne = append(f.plusOne, f.unpacked[uint64(n)-constant+(constant+1)%p])
	}
	f.minusOne = f.unpacked[p-1]
	return f
}

// join returns the integer with the given digits in base p, and split does the reverse.
func (f *zech) join(digits []uint64) (n uint16) {
	for _, digit := range slices.Backward(digits) {
		n = n*uint16(f.residues.p) + uint16(digit)
	}
	return n
}

func (f *zech) split(digits []uint64, n uint64) {
	for i := range digits {
		digits[i], n = n%f.residues.p, n/f.residues.p
	}
}

func (f *zech) FromCoordinates(c []uint64) uint16  { return f.unpacked[f.join(c)] }
func (f *zech) Coordinates(dst []uint64, a uint16) { f.split(dst, uint64(f.packed[a])) }
func (f *zech) PrimeRank(v []uint16) int           { return coordinateRank(f.residues, f, v) }
func (f *zech) Group() *algebra.Group              { return f.group }
func (*zech) One() uint16                          { return 1 }
func (*zech) IsZero(a uint16) bool                 { return a == 0 }

// wrap returns i modulo q − 1, for −(q − 1) ≤ i < q − 1, without a branch.
func (f *zech) wrap(i int) int { return i + f.units&(i>>63) }

func (f *zech) Mul(a, b uint16) uint16 {
	if a == 0 || b == 0 {
		return 0
	}
	return uint16(f.wrap(int(a)+int(b)-2-f.units) + 1)
}

// Add returns a·(b/a + 1).
func (f *zech) Add(a, b uint16) uint16 {
	if a == 0 || b == 0 {
		return a | b
	}
	return f.Mul(a, f.plusOne[f.wrap(int(b)-int(a))])
}

func (f *zech) Sub(a, b uint16) uint16 { return f.Add(a, f.Mul(f.minusOne, b)) }

func (f *zech) Inv(a uint16) (uint16, error) {
	if a == 0 {
		return 0, algebra.ErrNotInvertible
	}
	return uint16(f.wrap(1-int(a)) + 1), nil
}

func (f *zech) Apply(s int, a uint16) uint16 {
	if a == 0 {
		return 0
	}
	return uint16(uint32(a-1)*f.twists[s]%uint32(f.units) + 1)
}

func (f *zech) Dot(a, b []uint16) (sum uint16) {
	for i, y := range b[:len(a)] {
		sum = f.Add(sum, f.Mul(a[i], y))
	}
	return sum
}

func (f *zech) SubDots(dst []uint16, a, b algebra.Matrix[uint16]) {
	for i := range dst {
		dst[i] = f.Sub(dst[i], f.Dot(a.Row(i), b.Row(i)))
	}
}

func (f *zech) AddScaled(dst []uint16, c uint16, a []uint16) {
	for i, x := range a[:len(dst)] {
		dst[i] = f.Add(dst[i], f.Mul(c, x))
	}
}

func (f *zech) AddRows(dst, c []uint16, m algebra.Matrix[uint16]) {
	for i, factor := range c {
		f.AddScaled(dst, factor, m.Row(i))
	}
}
