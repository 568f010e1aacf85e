package codes

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/coding/encoders"
	"github.com/rankrm/rankrm/internal/coding/skewring"
)

// NewGabidulin returns the code of the θ-polynomials of degree below the dimension, evaluated at
// points that are independent over K. θ is the one generator of the field's group, so a twisted
// Frobenius is a choice of field. The usual points are the first few of field.Basis().
func NewGabidulin[E any](field algebra.Extension[E], points []E, dimension int) (*Code[E], error) {
	if err := checkField(field); err != nil {
		return nil, err
	}
	group := field.Group()
	if generators := len(group.Type()); generators > 1 {
		return nil, fmt.Errorf("a Gabidulin code needs a field with one generator θ, this one has %d", generators)
	}
	if len(points) > group.Order() {
		return nil, fmt.Errorf("length %d is more than %d, the degree of the field over its base", len(points), group.Order())
	}
	c, err := newOptimal(Gabidulin, field, points, dimension)
	if err != nil {
		return nil, err
	}
	if rank := field.Rank(points); rank < len(points) {
		return nil, fmt.Errorf("the points are dependent over the base field: %d of them have rank %d", len(points), rank)
	}

	theta := skewring.Theta(group)
	c.evaluate = encoders.Lazily(func() encoders.LinearMap[E] {
		if f, convert, ok := overFinite(field); ok {
			return convert.Map(f.EvaluateGabidulin(convert.In(c.points), dimension))
		}
		return encoders.EvaluateGabidulin(field, c.points, dimension)
	})
	if c.skew = newSkewMaps(c); c.skew.modular {
		c.evaluate = c.skew.encode
	}
	c.dualPoints = sync.OnceValue(func() []E {
		if slices.EqualFunc(c.points, field.Basis(), func(x, y E) bool { return algebra.Equal(field, x, y) }) {
			return field.DualBasis()
		}
		return c.dualVector(skewring.GabidulinDual[E])
	})
	// Row i is θ⁻ⁱ⁻¹(h). Its product with θᵃ(points) is a conjugate of Σ θᵃ⁺ⁱ⁺¹(gⱼ)·hⱼ, which is zero.
	c.checks = func(yield func([]E) bool) {
		row := slices.Clone(c.dualPoints())
		for range c.Length() - dimension {
			if field.ApplyEach(row, group.Neg(theta), row); !yield(row) {
				return
			}
		}
	}
	return c, nil
}

// newOptimal starts a code with the first k monomials and the distance n − k + 1.
func newOptimal[E any](family Family, field algebra.Extension[E], points []E, k int) (*Code[E], error) {
	n := len(points)
	if n == 0 {
		return nil, errors.New("the code has no points")
	}
	if k < 1 || k > n {
		return nil, fmt.Errorf("dimension %d is outside 1…%d, the length", k, n)
	}
	c := &Code[E]{family: family, field: field, points: slices.Clone(points), order: k - 1, distance: n - k + 1}
	for i := range k {
		c.monomials = append(c.monomials, i)
	}
	return c, c.checkElements("list of points", points, n)
}

// dualVector runs a function of package coding on points that are known to be valid.
func (c *Code[E]) dualVector(find func(context.Context, algebra.Field[E], []E) ([]E, error)) []E {
	v, err := find(context.Background(), c.field, c.points)
	if err != nil {
		panic("codes: the code's Extension is not a field: " + err.Error())
	}
	return v
}
