package codes

import (
	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/coding/skewring"
)

// newMonomialDual returns the θ-polynomials on some monomials, evaluated on the dual basis β*. The dot product of
// g(β) and h(β*) is 1 if g = h and otherwise 0, so this is the dual of the code on the other monomials.
//
// Transposing a K-linear map keeps its rank and inverts its monomials. So the distance is that of the monomials
// θ^(n−1−u): the least ∏(uᵢ + 1).
func newMonomialDual[E any](field algebra.Extension[E], monomials []int) *Code[E] {
	group := field.Group()
	p := parameters[E]{family: MonomialDual, points: field.DualBasis(), monomials: monomials}
	s := onBasis(newCode(field, p, skewring.Distance(group, skewring.Reflect(group, monomials))), field.Basis)
	return s.code.finish(monomialDualScheme[E]{s}, rankMetric[E]{s.code})
}

func (p parameters[E]) monomialDual(field algebra.Extension[E]) (*Code[E], error) {
	primal, err := NewMonomial(field, p.monomials) // It checks the field and the monomials.
	if err != nil {
		return nil, err
	}
	return newMonomialDual(field, primal.monomials), nil
}

type monomialDualScheme[E any] struct{ monomialScheme[E] }

func (s monomialDualScheme[E]) name(sizes string) string {
	return "dual " + s.monomialScheme.name(sizes)
}

func (s monomialDualScheme[E]) dual() (*Code[E], error) { return NewMonomial(s.code.field, s.absent) }

func (s monomialDualScheme[E]) evaluateAt(basis []E, dual func() []E) {
	s.monomialScheme.evaluateAt(dual(), func() []E { return basis })
}
