// Package rebase changes the basis of a field over its prime field.
package rebase

import (
	"fmt"
	"slices"

	"github.com/rankrm/rankrm/algebra"
)

// Prime gives a field's own coordinates over its prime field.
type Prime[E any] interface {
	// Units returns the basis that they are taken in.
	Units() []E
	// Coordinates returns those of x from one index up to another, as elements.
	Coordinates(x E, from, to int) []E
}

// Change goes between a field's own coordinates and those in another basis. It stands for the linear map φ that
// takes each unit to the element of the new basis in its place. A nil Change is the identity.
type Change[E any] struct {
	field algebra.Field[E]
	prime Prime[E]
	// basis is the images of the units under φ, and inverse those under φ⁻¹.
	basis, inverse []E
}

// New returns the change to a basis, or an error if it is none.
func New[E any](f algebra.Field[E], prime Prime[E], basis []E) (*Change[E], error) {
	units := prime.Units()
	if len(basis) != len(units) {
		return nil, fmt.Errorf("the basis has %d elements, the field needs %d", len(basis), len(units))
	}
	// This is Gauss–Jordan elimination with whole elements for rows. It keeps images[i] = φ(preimages[i]), and ends
	// with the units for images.
	images, preimages := slices.Clone(basis), units
	column := make([]E, len(basis))
	for k := range images {
		for i, x := range images {
			column[i] = prime.Coordinates(x, k, k+1)[0]
		}
		pivot := k + slices.IndexFunc(column[k:], func(x E) bool { return !f.IsZero(x) })
		if pivot < k {
			return nil, fmt.Errorf("the %d elements of the basis are dependent over the prime field", len(basis))
		}
		scale, err := f.Inv(column[pivot])
		if err != nil {
			return nil, err
		}
		column[pivot], column[k] = column[k], column[pivot]
		for _, v := range [][]E{images, preimages} {
			row := f.Mul(scale, v[pivot])
			v[pivot] = v[k]
			f.AddScaled(v, algebra.Neg(f, row), column)
			v[k] = row
		}
	}
	return &Change[E]{f, prime, slices.Clone(basis), preimages}, nil
}

// From returns the element whose coordinates in the new basis are x's own.
func (c *Change[E]) From(x E) E {
	if c == nil {
		return x
	}
	return c.field.Dot(c.prime.Coordinates(x, 0, len(c.basis)), c.basis)
}

// To undoes From: it returns the element whose own coordinates are those of x in the new basis.
func (c *Change[E]) To(x E) E {
	if c == nil {
		return x
	}
	return c.field.Dot(c.prime.Coordinates(x, 0, len(c.basis)), c.inverse)
}

// Dual returns the dual of the new basis for the trace to the prime field, given that of the units. Coordinate i
// of φ⁻¹(x) is Σ Tr(dualⱼ·x)·φ⁻¹(unitⱼ)ᵢ.
func (c *Change[E]) Dual(ofUnits []E) []E {
	dual := make([]E, len(c.basis))
	for j, x := range c.inverse {
		c.field.AddScaled(dual, ofUnits[j], c.prime.Coordinates(x, 0, len(dual)))
	}
	return dual
}
