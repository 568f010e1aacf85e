package polyring

import (
	"context"
	"slices"
	"sync"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/coding/collect"
)

// Vandermonde is the matrix of the powers xⱼⁱ of n distinct points, for the exponents i below some
// number of terms. M stands for ∏(X − xⱼ).
//
// It builds each table on first use, and is safe for concurrent use if its field is.
type Vandermonde[E any] struct {
	field   algebra.Field[E]
	points  []E
	product vandermondeProduct[E]
	// progression is not nil if the points are in geometric progression, and many enough to gain from it.
	progression *progression[E]
	// locator returns the first n coefficients of the points' [Locator], which is M reversed.
	locator func() []E
}

// vandermondeProduct is one way to multiply by the matrix, on either side.
type vandermondeProduct[E any] interface {
	evaluate(coefficients []E) []E
	powerSums(dst, w []E)
}

// The sizes at which one method takes over from another, by BenchmarkFiniteCliff.
const (
	// tableEntries is the most entries in a table of the points' powers.
	tableEntries = 1 << 20
	// progressionPoints is the most points whose progression is ignored.
	progressionPoints = 256
	// tableTerms is the most terms for which a table beats a tree on Karatsuba's method. On the field's own product, it
	// does so up to tableLengths times the length from which that product pays.
	tableTerms, tableLengths = 8192, 16
	// plainWeights is the most points whose weights are found one factor at a time.
	plainWeights = 512
)

// NewVandermonde returns the matrix for the given number of terms, which is at most that of the points.
func NewVandermonde[E any](f algebra.Field[E], points []E, terms int) *Vandermonde[E] {
	v := &Vandermonde[E]{field: f, points: points}
	if Bounded(f) && len(points) > progressionPoints {
		v.progression = findProgression(f, points)
	}
	_, long := multiplier(f)
	switch {
	case v.progression != nil:
		v.product = newChirp(v.progression, terms)
	case !Bounded(f):
		v.product = estrin[E]{newTable(f, points, terms), points}
	case terms > tableTerms || long > 0 && terms > tableLengths*long:
		v.product = newTree(f, points)
	default:
		v.product = newTable(f, points, terms)
	}
	v.locator = sync.OnceValue(v.findLocator)
	return v
}

func (v *Vandermonde[E]) findLocator() []E {
	if v.progression != nil {
		return v.progression.locator()
	}
	return Locator(v.field, v.points)[:len(v.points)]
}

// Evaluate returns the values at the points of the polynomial with the given coefficients, lowest first.
func (v *Vandermonde[E]) Evaluate(coefficients []E) []E { return v.product.evaluate(coefficients) }

// PowerSums sets dst[i] to Σ w[j]·xⱼⁱ.
func (v *Vandermonde[E]) PowerSums(dst, w []E) {
	clear(dst)
	if len(dst) > 0 {
		v.product.powerSums(dst, w)
	}
}

// Weights returns vⱼ = 1/M′(xⱼ) = 1/∏(xⱼ − xₗ), over l ≠ j. With them, Σ vⱼ·xⱼⁱ is 0 for i < n − 1, and 1 for
// i = n − 1. Its error is the context's, or that of an inversion.
func (v *Vandermonde[E]) Weights(ctx context.Context) ([]E, error) {
	f, n := v.field, len(v.points)
	switch {
	case v.progression != nil:
		return Inverses(f, v.progression.derivatives())
	case !Bounded(f) || n <= plainWeights:
		return ReedSolomonDual(ctx, f, v.points)
	}
	derivative := Times(f, Exponents(f, n), Reversed(v.locator()))
	if _, whole := v.product.(*tree[E]); !whole {
		v = NewVandermonde(f, v.points, n)
	}
	return Inverses(f, v.Evaluate(derivative))
}

// Numerator returns the polynomial Y, of degree below k, for which Y/M = Σ uᵢ·X⁻ⁱ⁻¹ has n − k zeros
// and then the k given terms.
//
// By Lagrange's formula, u is the power sums of vⱼ·Y(xⱼ). So with k = n, Numerator interpolates a
// polynomial from those sums, and vⱼ·Y(xⱼ) is the vector that has given power sums.
func (v *Vandermonde[E]) Numerator(terms []E) []E {
	y := make([]E, len(terms))
	addProduct(v.field, y, terms, v.locator())
	slices.Reverse(y)
	return y
}

// table multiplies by rows of powers. If they are too many to keep, it keeps the first block of them,
// and reaches the next block by multiplying with stride.
type table[E any] struct {
	field algebra.Field[E]
	// rows returns the block, in which row i has the i-th powers, and columns its transpose.
	rows, columns func() (block algebra.Matrix[E], stride []E)
}

func newTable[E any](f algebra.Field[E], points []E, terms int) table[E] {
	n := len(points)
	height := max(1, min(terms, min(tableEntries, collect.TableRoom(f))/n))
	build := func() (algebra.Matrix[E], []E) {
		powers := powers(f, slices.Repeat([]E{f.One()}, n), points, height+1)
		return powers.Slice(0, height, 0, n), slices.Clone(powers.Row(height))
	}
	return table[E]{f, sync.OnceValues(build), sync.OnceValues(func() (algebra.Matrix[E], []E) {
		block, stride := build()
		return block.Transpose(), stride
	})}
}

// evaluate joins the blocks by Horner's rule.
func (t table[E]) evaluate(coefficients []E) []E {
	block, stride := t.rows()
	values := make([]E, block.Cols)
	for start := (len(coefficients) - 1) / block.Rows * block.Rows; start >= 0; start -= block.Rows {
		part := coefficients[start:min(start+block.Rows, len(coefficients))]
		t.field.AddRows(values, part, block.Slice(0, len(part), 0, block.Cols))
		if start > 0 {
			t.field.MulEach(values, values, stride)
		}
	}
	return values
}

func (t table[E]) powerSums(dst, w []E) {
	block, stride := t.columns()
	for start := 0; start < len(dst); start += block.Cols {
		if start > 0 {
			w = Times(t.field, w, stride)
		}
		part := dst[start:min(start+block.Cols, len(dst))]
		t.field.AddRows(part, w, block.Slice(0, block.Rows, 0, len(part)))
	}
}

// ReedSolomonDual returns, for n distinct points x, the weights vⱼ = 1/∏(xⱼ − xₗ) over l ≠ j. With them,
// Σ vⱼ·xⱼⁱ is 0 for i < n − 1, and 1 for i = n − 1.
//
// It takes O(n²) operations. Its error is the context's, or that of an inversion.
func ReedSolomonDual[E any](ctx context.Context, f algebra.Field[E], points []E) ([]E, error) {
	ones := slices.Repeat([]E{f.One()}, len(points))
	weights, differences := slices.Clone(ones), make([]E, len(points))
	for l, x := range points {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		copy(differences, points)
		f.AddScaled(differences, algebra.Neg(f, x), ones)
		differences[l] = ones[l]
		f.MulEach(weights, weights, differences)
	}
	return Inverses(f, weights)
}

// powers returns the matrix whose row i is first[j]·points[j]ⁱ.
func powers[E any](f algebra.Field[E], first, points []E, rows int) algebra.Matrix[E] {
	m := algebra.NewMatrix[E](rows, len(first))
	copy(m.Data, first)
	for i := 1; i < rows; i++ {
		f.MulEach(m.Row(i), m.Row(i-1), points)
	}
	return m
}
