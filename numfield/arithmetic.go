package numfield

import (
	"math/rand/v2"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/inner"
	"github.com/rankrm/rankrm/internal/numberfield"
)

func elements(v []Element) []numberfield.Element { return inner.Slice[numberfield.Element](v) }

func matrix(m algebra.Matrix[Element]) algebra.Matrix[numberfield.Element] {
	return inner.Matrix[numberfield.Element](m)
}

// Group returns G, or nil for a Field that no constructor made.
func (f *Field) Group() *algebra.Group {
	if f == nil || f.inner == nil {
		return nil
	}
	return f.inner.Group()
}

// One returns 1.
func (f *Field) One() Element { return Element(f.inner.One()) }

// IsZero reports whether a = 0.
func (f *Field) IsZero(a Element) bool { return f.inner.IsZero(numberfield.Element(a)) }

// Add returns a + b.
func (f *Field) Add(a, b Element) Element {
	return Element(f.inner.Add(numberfield.Element(a), numberfield.Element(b)))
}

// Sub returns a − b.
func (f *Field) Sub(a, b Element) Element {
	return Element(f.inner.Sub(numberfield.Element(a), numberfield.Element(b)))
}

// Mul returns a·b.
func (f *Field) Mul(a, b Element) Element {
	return Element(f.inner.Mul(numberfield.Element(a), numberfield.Element(b)))
}

// Inv returns 1/a, or [algebra.ErrNotInvertible] for 0.
func (f *Field) Inv(a Element) (Element, error) {
	inverse, err := f.inner.Inv(numberfield.Element(a))
	return Element(inverse), err
}

// Apply returns the conjugate g(a), for an element g of G.
func (f *Field) Apply(g int, a Element) Element {
	return Element(f.inner.Apply(g, numberfield.Element(a)))
}

// Dot implements [algebra.Field].
func (f *Field) Dot(a, b []Element) Element {
	return Element(f.inner.Dot(elements(a), elements(b)))
}

// SubDots implements [algebra.Field].
func (f *Field) SubDots(dst []Element, a, b algebra.Matrix[Element]) {
	f.inner.SubDots(elements(dst), matrix(a), matrix(b))
}

// AddScaled implements [algebra.Field].
func (f *Field) AddScaled(dst []Element, c Element, a []Element) {
	f.inner.AddScaled(elements(dst), numberfield.Element(c), elements(a))
}

// AddRows implements [algebra.Field].
func (f *Field) AddRows(dst, c []Element, m algebra.Matrix[Element]) {
	f.inner.AddRows(elements(dst), elements(c), matrix(m))
}

// Scale implements [algebra.Field].
func (f *Field) Scale(dst []Element, c Element, a []Element) {
	f.inner.Scale(elements(dst), numberfield.Element(c), elements(a))
}

// MulEach implements [algebra.Field].
func (f *Field) MulEach(dst, a, b []Element) {
	f.inner.MulEach(elements(dst), elements(a), elements(b))
}

// ApplyEach implements [algebra.Field].
func (f *Field) ApplyEach(dst []Element, g int, a []Element) {
	f.inner.ApplyEach(elements(dst), g, elements(a))
}

// Basis returns the default basis of L over K: the product basis, less each monomial in the
// K-span of the earlier ones.
func (f *Field) Basis() []Element { return inner.Slice[Element](f.inner.Basis()) }

// DualBasis returns the dual of [Field.Basis] for the trace to K.
func (f *Field) DualBasis() []Element { return inner.Slice[Element](f.inner.DualBasis()) }

// Rank returns the exact dimension over K of the span of v.
func (f *Field) Rank(v []Element) int { return f.inner.Rank(elements(v)) }

// Contains reports whether a is 0 or was made by this Field.
func (f *Field) Contains(a Element) bool { return f.inner.Contains(numberfield.Element(a)) }

// Random draws an element whose coordinates are uniform in −2^(bits−1) … 2^(bits−1) − 1, for bits ≥ 1.
func (f *Field) Random(rng *rand.Rand, bits int) Element { return Element(f.inner.Random(rng, bits)) }

// RandomScalar draws an element of K, whose coordinates in a basis of K are as in [Field.Random].
func (f *Field) RandomScalar(rng *rand.Rand, bits int) Element {
	return Element(f.inner.RandomScalar(rng, bits))
}
