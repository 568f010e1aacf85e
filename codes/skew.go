package codes

import (
	"slices"
	"sync"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/coding/encoders"
	"github.com/rankrm/rankrm/internal/coding/skewring"
)

// skewMaps goes between the θ-polynomials of a rank-metric code and their values at its points. At full length
// those are two views of one K-linear map of L (Theorem 2.3 of the paper).
type skewMaps[E any] struct {
	// encode takes the coefficients of the code's monomials to the values, and values does so for all of G.
	encode, values func(coefficients []E) []E
	// coefficients undoes values, for a code of full length.
	coefficients func(values []E) []E
	dualPoints   func() []E
}

// newSkewMaps returns the maps of a code whose points and monomials are set. At full length, dualPoints returns
// the dual basis of the points, and the code gets its poly form.
func (c *Code[E]) newSkewMaps(dualPoints func() []E) *skewMaps[E] {
	group := c.field.Group()
	evaluation := sync.OnceValue(func() algebra.Evaluation[E] {
		if c.fast.Evaluator != nil {
			return c.fast.Evaluator.Evaluation(c.points)
		}
		return plainEvaluation[E]{c.field, c.points}
	})
	m := &skewMaps[E]{
		dualPoints:   dualPoints,
		encode:       encoders.Lazily(func() encoders.LinearMap[E] { return evaluation().Values(c.monomials) }),
		values:       encoders.Lazily(func() encoders.LinearMap[E] { return evaluation().Values(skewring.Complement(group, nil)) }),
		coefficients: encoders.Lazily(func() encoders.LinearMap[E] { return evaluation().Coefficients(dualPoints) }),
	}
	if c.Length() == group.Order() {
		c.poly = m
	}
	return m
}

// plainEvaluation serves a field that is no [algebra.Evaluator].
type plainEvaluation[E any] struct {
	field  algebra.Field[E]
	points []E
}

func (p plainEvaluation[E]) Values(monomials []int) func([]E) []E {
	return func(coefficients []E) []E {
		return skewring.Scatter(make([]E, p.field.Group().Order()), monomials, coefficients).Evaluate(p.field, p.points...)
	}
}

func (p plainEvaluation[E]) Coefficients(dual func() []E) func([]E) []E {
	return func(values []E) []E { return algebra.Interpolate(p.field, dual(), values) }
}

// splitPoly returns the coefficients of a word of full length: those of the code's monomials, and the others.
func (c *Code[E]) splitPoly(w Word[E]) (present, absent []E) {
	poly := w.Elements
	if w.Form == Vector {
		poly = c.poly.coefficients(poly)
	}
	present, absent = make([]E, 0, c.Dimension()), make([]E, 0, c.Length()-c.Dimension())
	for g, x := range poly {
		if _, found := slices.BinarySearch(c.monomials, g); found {
			present = append(present, x)
		} else {
			absent = append(absent, x)
		}
	}
	return present, absent
}

// polyMessage returns the message of a codeword of full length.
func (c *Code[E]) polyMessage(codeword Word[E]) ([]E, error) {
	message, rest := c.splitPoly(codeword)
	if !c.allZero(rest) {
		return nil, ErrNotCodeword
	}
	return message, nil
}
