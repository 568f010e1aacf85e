package numberfield

import (
	"context"
	"math/big"
	"math/bits"
	"math/rand/v2"

	"github.com/rankrm/rankrm/internal/arith/rational"
)

// An error of rank t is Σ aₛ·rₛ, for t elements aₛ of L and t rows rₛ over K. In coordinates that is one
// product of integer matrices, which is far quicker than its n·t products in the field.

// RandomCombinations returns Σ aₛ·rₛ over s < count, for rows rₛ of n random scalars of a size in bits.
// It calls factor for aₛ, and then takes from rng just what n calls of [Field.RandomScalar] would.
func (f *Field) RandomCombinations(rng *rand.Rand, size, n, count int, factor func(s int) Element) []Element {
	scalars := f.scalars()
	var factors, rows []rational.Vector
	for s := range count {
		a, drawn := factor(s), randomIntegers(rng, n*len(scalars), size)
		for i, scalar := range scalars {
			if i == 0 { // The first scalar is 1.
				factors = append(factors, a.vector)
			} else {
				factors = append(factors, f.Mul(a, scalar).vector)
			}
			rows = append(rows, everyNth(drawn, i, len(scalars)))
		}
	}
	return f.combine(factors, rows, n)
}

// everyNth returns the entries first, first + step, … of a vector.
func everyNth(v rational.Vector, first, step int) rational.Vector {
	if step == 1 {
		return v
	}
	part := rational.Vector{Den: v.Den}
	for i := first; i < len(v.Small); i += step {
		part.Small = append(part.Small, v.Small[i])
	}
	for i := first; i < len(v.Big); i += step {
		part.Big = append(part.Big, v.Big[i])
	}
	if !v.IsSmall() {
		return rational.FromBig(part.Big, v.BigDen)
	}
	return rational.LowestTerms(part.Small, v.Den)
}

// TraceCombinations returns the values at the points of x ↦ Σ a[s]·Tr(b[s]·x). K must be Q.
func (f *Field) TraceCombinations(a, b, points []Element) []Element {
	// Row j of onPoints is point j, so that it takes a linear form on L to the form's values.
	joined := rational.Join(vectors(points), f.degree)
	onPoints := newMatrix(len(points), f.degree, func(i int) rational.Vector { return everyNth(joined, i, f.degree) })
	rows := make([]rational.Vector, len(b))
	for s := range b {
		rows[s] = onPoints.apply(f.traceForm().apply(f.Coordinates(b[s])))
	}
	return f.combine(vectors(a), rows, len(points))
}

func vectors(elements []Element) []rational.Vector {
	all := make([]rational.Vector, len(elements))
	for i, a := range elements {
		all[i] = a.vector
	}
	return all
}

// combine returns the n elements Σ factors[s]·rows[s][j], given the coordinates of the factors.
func (f *Field) combine(factors, rows []rational.Vector, n int) []Element {
	left, right := rational.Join(factors, f.degree), rational.Join(rows, n)
	var num rational.Vector
	switch small := left.IsSmall() && right.IsSmall(); {
	case small && float64(len(rows))*height(left.Small)*height(right.Small) < wordLimit:
		num = rational.Vector{Small: multiplyOut(words{}, left.Small, right.Small, f.degree, n), Den: 1}
	case small:
		num = rational.Vector{Big: multiplyOutWide(left.Small, right.Small, f.degree, n), BigDen: big.NewInt(1)}
	default:
		x, _ := left.Ints()
		y, _ := right.Ints()
		num = rational.Vector{Big: multiplyOut(new(integers), x, y, f.degree, n), BigDen: big.NewInt(1)}
	}
	elements := make([]Element, n)
	for j, v := range rational.Cut(make([]rational.Vector, 0, n), num, new(big.Int).Mul(left.Denominator(), right.Denominator()), f.degree) {
		elements[j] = f.Element(v)
	}
	return elements
}

// multiplyOut returns rightᵀ·left, for matrices of equal height with rows of width and of n entries.
func multiplyOut[T any](k kernel[T], left, right []T, width, n int) []T {
	product, column := k.zeros(n*width), make([]T, len(right)/n)
	for j := range n {
		for s := range column {
			column[s] = right[s*n+j]
		}
		k.addRows(product[j*width:][:width], column, left)
	}
	return product
}

// multiplyOutWide is multiplyOut for words whose products overflow. It sums in three words, in two's
// complement.
func multiplyOutWide(left, right []int64, width, n int) []*big.Int {
	product, limbs := rational.Zeros(n*width), make([]big.Word, 3*n*width)
	for at, entry := range product {
		var low, middle, high, carry uint64
		for i, j := at%width, at/width; i < len(left); i, j = i+width, j+n {
			x, y := left[i], right[j]
			upper, lower := bits.Mul64(uint64(x), uint64(y))
			upper -= uint64(x>>63&y) + uint64(y>>63&x) // from the unsigned product to the signed one
			low, carry = bits.Add64(low, lower, 0)
			middle, carry = bits.Add64(middle, upper, carry)
			high += uint64(int64(upper)>>63) + carry
		}
		negative := int64(high) < 0
		if negative {
			low, carry = bits.Sub64(0, low, 0)
			middle, carry = bits.Sub64(0, middle, carry)
			high = -high - carry
		}
		entry.SetBits(append(limbs[3*at:3*at:3*at+3], big.Word(low), big.Word(middle), big.Word(high)))
		if negative {
			entry.Neg(entry)
		}
	}
	return product
}

// RankAtLeast reports whether the span of v over K has at least the given dimension. If so, one prime
// nearly always shows it, where the exact rank needs many.
func (f *Field) RankAtLeast(v []Element, rank int) bool {
	r := rankers.Get().(*Ranker)
	defer rankers.Put(r)
	return rank <= 0 || must(f.ProveRank(context.Background(), r, v, rank-1)) >= rank
}
