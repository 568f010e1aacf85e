package numberfield

import (
	"math/bits"
	"sync"

	"github.com/rankrm/rankrm/internal/arith/rational"
)

// matrices is the action of a group that has no special form. matrices[i][k] returns the matrix of θᵢ^(2ᵏ),
// which it builds on first use, and an element of G is applied as a product of those.
type matrices [][]func() *Matrix

// newMatrices returns the action of the generators. known has their matrices, or is nil.
func (f *Field) newMatrices(known []*Matrix) matrices {
	all := make(matrices, len(f.images))
	fromImages := func(images []Element) *Matrix { return f.matrixOf((&Meter{Field: f}).Substitute(images)) }
	for i, images := range f.images {
		all[i] = append(all[i], sync.OnceValue(func() *Matrix {
			if known != nil {
				return known[i]
			}
			return fromImages(images)
		}))
		for k := range bits.Len(uint(f.degree)) {
			// The powers of an image take N products in the field, far less than squaring a matrix.
			all[i] = append(all[i], sync.OnceValue(func() *Matrix {
				half, twice := all[i][k](), make([]Element, len(f.variables))
				for j, v := range f.variables {
					twice[j] = f.Element(half.apply(half.apply(f.Coordinates(f.Root(v)))))
				}
				return fromImages(twice)
			}))
		}
	}
	return all
}

// Substitute returns the monomials of the product basis, with each variable replaced by its image.
func (m *Meter) Substitute(images []Element) []Element {
	monomials := []Element{m.One()}
	for k, v := range m.variables {
		power := m.One()
		for range v.Degree - 1 {
			power = m.Product(power, images[k])
			for _, lower := range monomials[:v.Stride] {
				monomials = append(monomials, m.Product(lower, power))
			}
		}
	}
	return monomials
}

// matrixOf returns the matrix whose columns are the coordinates of the elements.
func (f *Field) matrixOf(columns []Element) *Matrix {
	return newMatrix(f.degree, len(columns), func(j int) rational.Vector { return columns[j].vector })
}

func (all matrices) cost(i int, a Element) float64 { return all[i][0]().cost(a) }

func (all matrices) conjugation(exponents []int) func(rational.Vector) rational.Vector {
	return func(v rational.Vector) rational.Vector {
		for i, e := range exponents {
			for ; e > 0; e &= e - 1 {
				v = all[i][bits.TrailingZeros(uint(e))]().apply(v)
			}
		}
		return v
	}
}
