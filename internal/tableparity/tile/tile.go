// Package tile protects and repairs one small matrix of rational numbers: a tile of a table.
//
// Let p be the least odd prime that exceeds both sides of the tile, ζ a primitive p-th root of unity,
// and θ the automorphism ζ ↦ ζᵍ for the least primitive root g. Column j of the tile holds the
// coordinates of yⱼ in the basis 1, ζ, …, ζᵖ⁻² of Q(ζ). To correct damage of rank T, [Protect] stores
// the syndrome of a Gabidulin code of distance 2T + 1,
//
//	sᵢ = Σ yⱼ·θⁱ(ζʲ)  for 0 ≤ i < 2T,
//
// and a digest of the values. A [Repairer] decodes the change in the syndrome, and accepts only a
// result with that digest. A tile that is no larger than its syndrome is stored as a copy instead.
package tile

import (
	"crypto/sha256"
	"math/big"

	"github.com/rankrm/rankrm/internal/arith/modscalar"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/tableparity/wire"
	"github.com/rankrm/rankrm/internal/text/numeral"
)

// MaxSide bounds both sides of a tile. One more than it is a prime.
const MaxSide = 256

// Tile is a matrix, stored column by column. A cell that is the zero Number is missing.
type Tile struct {
	Rows, Columns int
	Cells         []numeral.Number
}

// Zero is the number 0, as opposed to a missing cell.
var Zero = numeral.Number{Den: 1}

// IsMissing reports whether a cell has no value.
func IsMissing(x numeral.Number) bool { return x.Den == 0 && x.BigNum == nil }

// Degree returns p − 1 for the least odd prime p above a length. A tile whose longer side is a degree
// needs no padding.
func Degree(length int) int {
	p := max(length+1, 3)
	for d := 2; d*d <= p; d++ {
		if p%d == 0 {
			p, d = p+1, 1
		}
	}
	return p - 1
}

func (t Tile) degree() int { return Degree(max(t.Rows, t.Columns)) }

// The first byte of a tile's record says how it is stored.
const (
	asCopy = iota
	asSyndrome
)

type digest [16]byte

// digestOf identifies the values of a tile, given in lowest terms.
func digestOf(values rational.Vector) digest {
	sum := sha256.Sum256(wire.AppendVector(make([]byte, 0, 4*values.Len()), values))
	return digest(sum[:])
}

// Protect appends the record from which a tile with no missing cell can be repaired, after damage of
// up to the given rank.
func Protect(dst []byte, t Tile, rank int) []byte {
	degree := t.degree()
	checks := 2 * rank * degree
	if checks >= len(t.Cells) {
		return appendCopy(dst, t)
	}
	// Each check is as long as the common denominator, which unrelated fractions make enormous.
	values, ok := t.smallValues(degree)
	if !ok {
		if values, ok = t.bigValues(degree, max(64, min(t.bits()/checks, t.roomBits()))); !ok {
			return appendCopy(dst, t)
		}
	}
	sum, start := digestOf(values), len(dst)
	dst = wire.AppendVector(append(append(dst, asSyndrome), sum[:]...), syndrome(values, degree, 2*rank))
	// A copy takes at least two bytes for each cell.
	if size := len(dst) - start; size > 2*len(t.Cells) {
		if copied := appendCopy(nil, t); len(copied) < size {
			return append(dst[:start], copied...)
		}
	}
	return dst
}

// syndrome returns the coordinates of s₀, s₁, … for a tile whose columns are padded to the degree.
func syndrome(values rational.Vector, degree, checks int) rational.Vector {
	// A coordinate is a sum of at most 2·MaxSide = 2⁹ cells.
	if values.IsSmall() && magnitude(values.Small) < 1<<(63-9) {
		sums := make([]int64, checks*degree)
		rotateAndAdd(sums, values.Small, degree, func(dst, src []int64) {
			for i, x := range src {
				dst[i] += x
			}
		}, func(dst, a []int64, b int64) {
			for i := range dst {
				dst[i] = a[i] - b
			}
		}, func(n int) []int64 { return make([]int64, n) })
		return rational.LowestTerms(sums, values.Den)
	}
	num, den := values.Ints()
	sums := newIntegers(checks * degree)
	rotateAndAdd(sums, num, degree, func(dst, src []*big.Int) {
		for i, x := range src {
			dst[i].Add(dst[i], x)
		}
	}, func(dst, a []*big.Int, b *big.Int) {
		for i := range dst {
			dst[i].Sub(a[i], b)
		}
	}, newIntegers)
	return rational.FromBig(sums, den)
}

// rotateAndAdd computes a syndrome in integers of either size. Modulo ζᵖ − 1, multiplying by a power of
// ζ rotates the p coefficients. Then ζᵖ⁻¹ = −1 − ζ − … − ζᵖ⁻² removes the last of them.
func rotateAndAdd[N int64 | *big.Int](sums, cells []N, degree int, add func(dst, src []N), subtract func(dst, a []N, b N), zeros func(int) []N) {
	p := degree + 1
	root, power := int(modscalar.Modulus(p).PrimitiveRoot()), 1
	for i := 0; i < len(sums); i, power = i+degree, power*root%p {
		cyclic := zeros(p)
		for j := range len(cells) / degree {
			column, shift := cells[j*degree:][:degree], j*power%p
			wrap := min(p-shift, degree)
			add(cyclic[shift:], column[:wrap])
			add(cyclic, column[wrap:])
		}
		subtract(sums[i:i+degree], cyclic, cyclic[degree])
	}
}

func newIntegers(n int) []*big.Int {
	store, ints := make([]big.Int, n), make([]*big.Int, n)
	for i := range ints {
		ints[i] = &store[i]
	}
	return ints
}

// magnitude returns a number with the bit length of the largest |x|.
func magnitude(v []int64) (all int64) {
	for _, x := range v {
		all |= max(x, -x)
	}
	return all
}
