package codes

import (
	"fmt"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/coding/skewring"
)

// NewReedMuller returns RM(r, n): the θ-polynomials of degree at most r = order, evaluated on the
// basis of L over K (the paper's Definition 2.7). The type n is that of the field's group, in any order.
func NewReedMuller[E any](field algebra.Extension[E], order int) (*Code[E], error) {
	if err := checkField(field); err != nil {
		return nil, err
	}
	group := field.Group()
	n := group.Order()
	if highest := group.Degree(n - 1); order < 0 || order > highest {
		return nil, fmt.Errorf("order %d is outside 0…%d, the range for type %v", order, highest, group.Type())
	}
	c := &Code[E]{family: ReedMuller, field: field, points: field.Basis(), order: order}
	c.monomials, c.distance = skewring.ReedMuller(group, order)
	var absent []int
	for g := range n {
		if group.Degree(g) > order {
			absent = append(absent, g)
		}
	}
	c.dualPoints, c.skew = field.DualBasis, newSkewMaps(c)
	c.evaluate = c.skew.encode
	// The syndrome is the coefficients that a codeword lacks; see algebra.Interpolate.
	c.checks = func(yield func([]E) bool) {
		row, dual := make([]E, n), field.DualBasis()
		for _, g := range absent {
			if field.ApplyEach(row, g, dual); !yield(row) {
				return
			}
		}
	}
	return c, nil
}
