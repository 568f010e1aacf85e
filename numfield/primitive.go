package numfield

import (
	"math/big"

	"github.com/rankrm/rankrm/internal/coordinate"
)

// PrimitiveElement returns an element γ that generates L over Q: the sum of the variables if that
// does, and otherwise x₁ + t·x₂ + t²·x₃ + … for a small t.
//
// The power basis 1, γ, γ², … and its tables are built on first use. With several variables they are
// enormous at large degrees; nothing else in this package needs them.
func (f *Field) PrimitiveElement() Element { return Element(f.inner.PrimitiveElement()) }

// MinimalPolynomial returns the coefficients of γ's minimal polynomial over Q, constant term first.
func (f *Field) MinimalPolynomial() []*big.Rat { return ratsOf(f.inner.MinimalPolynomial()) }

// ToPowerBasis returns the coordinates of a in the power basis.
func (f *Field) ToPowerBasis(a Element) []*big.Rat {
	return ratsOf(f.inner.ToPowerBasis(elements([]Element{a}))[0])
}

// FromPowerBasis returns the element with the given coordinates in the power basis.
func (f *Field) FromPowerBasis(coordinates []*big.Rat) (Element, error) {
	v, err := vectorOf(coordinates, func(x *big.Rat) *big.Rat { return x })
	if err == nil {
		err = f.checkLength(v)
	}
	if err != nil {
		return Element{}, err
	}
	return Element(f.inner.FromPowerBasis(v)), nil
}

// GaloisMatrix returns, by rows, the matrix of an element g of G in the power basis: column j holds
// the coordinates of g(γʲ).
func (f *Field) GaloisMatrix(g int) [][]*big.Rat {
	return coordinate.Transpose(each(f.inner.GaloisMatrix(g), ratsOf), f.Degree())
}
