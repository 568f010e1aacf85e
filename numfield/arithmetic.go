package numfield

import (
	"math/rand/v2"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/numberfield"
)

func innerMatrix(m algebra.Matrix[Element]) algebra.Matrix[numberfield.Element] {
	return algebra.Matrix[numberfield.Element]{Rows: m.Rows, Cols: m.Cols, Stride: m.Stride, Data: numberfield.Inside(m.Data)}
}

// Group returns G.
func (f *Field) Group() *algebra.Group { return f.tower.Group() }

// One returns 1.
func (f *Field) One() Element { return Element(f.tower.One()) }

// IsZero reports whether a = 0.
func (f *Field) IsZero(a Element) bool { return f.tower.IsZero(a.inner()) }

// Add returns a + b.
func (f *Field) Add(a, b Element) Element { return Element(f.tower.Add(a.inner(), b.inner())) }

// Sub returns a − b.
func (f *Field) Sub(a, b Element) Element { return Element(f.tower.Sub(a.inner(), b.inner())) }

// Mul returns a·b.
func (f *Field) Mul(a, b Element) Element { return Element(f.tower.Mul(a.inner(), b.inner())) }

// Inv returns 1/a, or [algebra.ErrNotInvertible] for 0.
func (f *Field) Inv(a Element) (Element, error) {
	inverse, err := f.tower.Inv(a.inner())
	return Element(inverse), err
}

// Apply returns the conjugate g(a), for an element g of G.
func (f *Field) Apply(g int, a Element) Element { return Element(f.tower.Apply(g, a.inner())) }

// Dot implements [algebra.Field].
func (f *Field) Dot(a, b []Element) Element {
	return Element(f.tower.Dot(numberfield.Inside(a), numberfield.Inside(b)))
}

// SubDots implements [algebra.Field].
func (f *Field) SubDots(dst []Element, a, b algebra.Matrix[Element]) {
	f.tower.SubDots(numberfield.Inside(dst), innerMatrix(a), innerMatrix(b))
}

// AddScaled implements [algebra.Field].
func (f *Field) AddScaled(dst []Element, c Element, a []Element) {
	f.tower.AddScaled(numberfield.Inside(dst), c.inner(), numberfield.Inside(a))
}

// AddRows implements [algebra.Field].
func (f *Field) AddRows(dst, c []Element, m algebra.Matrix[Element]) {
	f.tower.AddRows(numberfield.Inside(dst), numberfield.Inside(c), innerMatrix(m))
}

// Scale implements [algebra.Field].
func (f *Field) Scale(dst []Element, c Element, a []Element) {
	f.tower.Scale(numberfield.Inside(dst), c.inner(), numberfield.Inside(a))
}

// MulEach implements [algebra.Field].
func (f *Field) MulEach(dst, a, b []Element) {
	f.tower.MulEach(numberfield.Inside(dst), numberfield.Inside(a), numberfield.Inside(b))
}

// ApplyEach implements [algebra.Field].
func (f *Field) ApplyEach(dst []Element, g int, a []Element) {
	f.tower.ApplyEach(numberfield.Inside(dst), g, numberfield.Inside(a))
}

// Basis returns the default basis of L over K: the product basis, less each monomial in the
// K-span of the earlier ones.
func (f *Field) Basis() []Element { return numberfield.Outside[Element](f.tower.Basis()) }

// DualBasis returns the dual of [Field.Basis] for the trace to K.
func (f *Field) DualBasis() []Element { return numberfield.Outside[Element](f.tower.DualBasis()) }

// Rank returns the exact dimension over K of the span of v.
func (f *Field) Rank(v []Element) int { return f.tower.Rank(numberfield.Inside(v)) }

// Contains reports whether a is 0 or was made by this Field.
func (f *Field) Contains(a Element) bool { return f.tower.Contains(a.inner()) }

// Random draws an element whose coordinates are uniform in −2^(bits−1) … 2^(bits−1) − 1, for bits ≥ 1.
func (f *Field) Random(rng *rand.Rand, bits int) Element { return Element(f.tower.Random(rng, bits)) }

// RandomScalar draws an element of K, whose coordinates in a basis of K are as in [Field.Random].
func (f *Field) RandomScalar(rng *rand.Rand, bits int) Element {
	return Element(f.tower.RandomScalar(rng, bits))
}
