package algebra

import (
	"errors"
	"math/bits"
	"math/rand/v2"

	"github.com/rankrm/rankrm/internal/check"
)

// ErrNotInvertible is the error of inverting zero.
var ErrNotInvertible = errors.New("the element has no inverse")

// Scalars is the arithmetic of L and the action of G on it: the least that a field must supply.
// [Extend] derives the rest. The zero value of E must be accepted as 0, and no method may change an
// element that it was given or has returned.
type Scalars[E any] interface {
	// Group returns G, the Galois group of L over K.
	Group() *Group
	One() E
	IsZero(a E) bool
	Add(a, b E) E
	Sub(a, b E) E
	Mul(a, b E) E
	// Inv returns 1/a, or ErrNotInvertible.
	Inv(a E) (E, error)
	// Apply returns the conjugate g(a), for an element g of G.
	Apply(g int, a E) E
}

// Field adds to [Scalars] the loops in which the algorithms spend their time, so that an implementation
// can handle a whole row in one call. [Loops] has a plain version of each.
//
// Vectors in one call have equal lengths. The destination of an entrywise loop may be the very slice
// that is an operand; a destination overlaps no operand otherwise.
type Field[E any] interface {
	Scalars[E]
	// Dot returns Σ a[i]·b[i].
	Dot(a, b []E) E
	// SubDots subtracts from each dst[i] the dot product of row i of a and row i of b.
	SubDots(dst []E, a, b Matrix[E])
	// AddScaled adds c·a to dst.
	AddScaled(dst []E, c E, a []E)
	// AddRows adds to dst the product of the row vector c and the matrix m.
	AddRows(dst, c []E, m Matrix[E])
	// Scale sets dst to c·a.
	Scale(dst []E, c E, a []E)
	// MulEach sets dst[i] to a[i]·b[i].
	MulEach(dst, a, b []E)
	// ApplyEach sets dst[i] to g(a[i]).
	ApplyEach(dst []E, g int, a []E)
}

// Extension is a [Field] seen as a vector space over K: all that a code needs. It is safe for
// concurrent use.
type Extension[E any] interface {
	Field[E]
	// Basis returns a basis β of L over K, in a slice of the caller's own.
	Basis() []E
	// DualBasis returns the basis β* with Tr(βᵢβ*ⱼ) = 1 if i = j, and 0 otherwise.
	DualBasis() []E
	// Rank returns the dimension over K of the span of v.
	Rank(v []E) int
	// Contains reports whether a belongs to this field.
	Contains(a E) bool
	// Random draws an element of L. An infinite field takes its size from bits: in a number field
	// the coordinates are signed integers of that many bits.
	Random(rng *rand.Rand, bits int) E
	// RandomScalar draws an element of K, likewise.
	RandomScalar(rng *rand.Rand, bits int) E
}

// Loops makes a [Field] of any [Scalars]. Embed it, and override the loops that can be faster.
type Loops[E any] struct{ Scalars[E] }

// Dot implements [Field].
func (l Loops[E]) Dot(a, b []E) E {
	check.SameLength(len(a), len(b))
	var sum E
	for i := range a {
		sum = l.addProduct(sum, a[i], b[i])
	}
	return sum
}

// SubDots implements [Field].
func (l Loops[E]) SubDots(dst []E, a, b Matrix[E]) {
	check.SameLength(len(dst), a.Rows, b.Rows)
	for i := range dst {
		dst[i] = l.Sub(dst[i], l.Dot(a.Row(i), b.Row(i)))
	}
}

// AddScaled implements [Field].
func (l Loops[E]) AddScaled(dst []E, c E, a []E) {
	check.SameLength(len(dst), len(a))
	for i := range dst {
		dst[i] = l.addProduct(dst[i], c, a[i])
	}
}

// AddRows implements [Field].
func (l Loops[E]) AddRows(dst, c []E, m Matrix[E]) {
	check.SameLength(len(c), m.Rows)
	for i := range c {
		l.AddScaled(dst, c[i], m.Row(i))
	}
}

// Scale implements [Field].
func (l Loops[E]) Scale(dst []E, c E, a []E) {
	check.SameLength(len(dst), len(a))
	for i := range dst {
		dst[i] = l.Mul(c, a[i])
	}
}

// MulEach implements [Field].
func (l Loops[E]) MulEach(dst, a, b []E) {
	check.SameLength(len(dst), len(a), len(b))
	for i := range dst {
		dst[i] = l.Mul(a[i], b[i])
	}
}

// ApplyEach implements [Field].
func (l Loops[E]) ApplyEach(dst []E, g int, a []E) {
	check.SameLength(len(dst), len(a))
	for i := range dst {
		dst[i] = l.Apply(g, a[i])
	}
}

func (l Loops[E]) addProduct(sum, a, b E) E {
	if l.IsZero(a) || l.IsZero(b) {
		return sum
	}
	return l.Add(sum, l.Mul(a, b))
}

// Neg returns −a.
func Neg[E any](f Scalars[E], a E) E {
	var zero E
	return f.Sub(zero, a)
}

// Equal reports whether a = b.
func Equal[E any](f Scalars[E], a, b E) bool { return f.IsZero(f.Sub(a, b)) }

// Div returns a/b, or [ErrNotInvertible] if b is 0.
func Div[E any](f Scalars[E], a, b E) (E, error) {
	inverse, err := f.Inv(b)
	if err != nil {
		return inverse, err
	}
	return f.Mul(a, inverse), nil
}

// Pow returns aⁿ, where 0⁰ is 1. Its only error is [ErrNotInvertible], for a negative power of 0.
func Pow[E any](f Scalars[E], a E, n int) (E, error) {
	exponent := uint(n)
	if n < 0 {
		var err error
		if a, err = f.Inv(a); err != nil {
			return a, err
		}
		exponent = -exponent
	}
	power := f.One()
	for i := bits.Len(exponent) - 1; i >= 0; i-- {
		power = f.Mul(power, power)
		if exponent>>i&1 == 1 {
			power = f.Mul(power, a)
		}
	}
	return power, nil
}

// Trace returns the sum of the conjugates of a, which lies in K.
func Trace[E any](f Scalars[E], a E) E { return foldConjugates(f, a, f.Add) }

// Norm returns the product of the conjugates of a, which lies in K.
func Norm[E any](f Scalars[E], a E) E { return foldConjugates(f, a, f.Mul) }

// foldConjugates combines all the conjugates of a. It does so for one generator at a time, which takes
// n₁ + … + nₘ operations where going through G would take N.
func foldConjugates[E any](f Scalars[E], a E, combine func(E, E) E) E {
	group := f.Group()
	for i, n := range group.orders {
		conjugate := a
		for range n - 1 {
			conjugate = f.Apply(group.Generator(i), conjugate)
			a = combine(a, conjugate)
		}
	}
	return a
}
