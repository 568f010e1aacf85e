package codes

import (
	"slices"
	"sync"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/coding/skewring"
	"github.com/rankrm/rankrm/internal/inner"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/evaluate"
	"github.com/rankrm/rankrm/internal/pipeline"
)

// skewMaps goes between the θ-polynomials of a rank-metric code and their values at its points. At full length
// those are two views of one K-linear map of L (Theorem 2.3 of the paper).
type skewMaps[E any] struct {
	// encode takes the coefficients of the code's monomials to the values, and values does so for all of G.
	encode, values func(coefficients []E) []E
	// coefficients undoes values. Only a code of full length has it.
	coefficients func(values []E) []E
	// modular is set over a number field, where the maps work modulo primes and compute no conjugate.
	modular bool
}

// newSkewMaps returns the maps of a code whose points and monomials are set.
func newSkewMaps[E any](c *Code[E]) skewMaps[E] {
	n := c.field.Group().Order()
	m := skewMaps[E]{
		values:       func(poly []E) []E { return algebra.Poly[E](poly).Evaluate(c.field, c.points...) },
		coefficients: func(values []E) []E { return algebra.Interpolate(c.field, c.dualPoints(), values) },
	}
	m.encode = func(message []E) []E { return m.values(skewring.Scatter(make([]E, n), c.monomials, message)) }
	field, ok := inner.Field[*numberfield.Field](c.field)
	if !ok {
		return m
	}

	m.modular = true
	in := inner.Slice[numberfield.Element, E]
	points := sync.OnceValue(func() *evaluate.Points { return evaluate.NewPoints(field, in(c.points), nil) })
	apply := func(newPlan func() *evaluate.Plan) func([]E) []E {
		plan := sync.OnceValue(newPlan)
		return func(v []E) []E { return inner.Slice[E](plan().Apply(in(v))) }
	}
	m.encode = apply(func() *evaluate.Plan { return points().Plan(c.monomials) })
	m.values = apply(func() *evaluate.Plan { return points().Plan(slices.Collect(pipeline.Indices(n))) })
	m.coefficients = apply(func() *evaluate.Plan {
		return points().Interpolation(func() []numberfield.Element { return in(c.dualPoints()) })
	})
	return m
}

// absentCoefficients returns the syndrome of a vector of full length: the coefficients that a codeword
// lacks. A Gabidulin code checks them from the top down.
func (c *Code[E]) absentCoefficients(values []E) []E {
	poly := c.skew.coefficients(values)
	for _, g := range slices.Backward(c.monomials) {
		poly = slices.Delete(poly, g, g+1)
	}
	if c.family == Gabidulin {
		slices.Reverse(poly)
	}
	return poly
}
