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
	if highest := group.Degree(group.Order() - 1); order < 0 || order > highest {
		return nil, fmt.Errorf("order %d is outside 0…%d, the range for type %v", order, highest, group.Type())
	}
	s := newMonomialScheme(ReedMuller, field, skewring.ReedMuller(group, order))
	return s.code.finish(reedMullerScheme[E]{s}, rankMetric[E]{s.code}), nil
}

func (p parameters[E]) reedMuller(field algebra.Extension[E]) (*Code[E], error) {
	return NewReedMuller(field, p.order)
}

// reedMullerScheme is a monomial code with a name of its own.
type reedMullerScheme[E any] struct{ monomialScheme[E] }

func (s reedMullerScheme[E]) name(sizes string) string {
	return fmt.Sprintf("Reed–Muller %s of order %d and type %s", sizes, s.code.order, s.groupType())
}
