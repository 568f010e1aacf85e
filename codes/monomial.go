package codes

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/coding/skewring"
)

// NewMonomial returns the code of the θ-polynomials on some monomials, evaluated on the basis of L over K. The
// monomials are elements of G, in any order: θᵘ is Σ uᵢ·group.Generator(i). A message is their coefficients, in
// the order of G.
//
// The code's distance is taken as the least ∏(nᵢ − uᵢ). That is exact if the monomials are closed under
// division, and otherwise a lower bound.
func NewMonomial[E any](field algebra.Extension[E], monomials []int) (*Code[E], error) {
	if err := checkField(field); err != nil {
		return nil, err
	}
	if len(monomials) == 0 {
		return nil, errors.New("the code has no monomials")
	}
	group, sorted := field.Group(), slices.Sorted(slices.Values(monomials))
	for i, g := range sorted {
		switch {
		case g < 0 || g >= group.Order():
			return nil, fmt.Errorf("monomial %d is outside 0…%d, the elements of the group", g, group.Order()-1)
		case i > 0 && g == sorted[i-1]:
			return nil, fmt.Errorf("the monomial %s is listed twice", group.Monomial(g))
		}
	}
	s := newMonomialScheme(Monomial, field, sorted)
	return s.code.finish(s, rankMetric[E]{s.code}), nil
}

// NewHyperbolic returns the largest monomial code of at least the given distance: it has every θᵘ with
// ∏(nᵢ − uᵢ) ≥ distance. It holds each Reed–Muller code of that distance, and often more.
func NewHyperbolic[E any](field algebra.Extension[E], distance int) (*Code[E], error) {
	if err := checkField(field); err != nil {
		return nil, err
	}
	if n := field.Group().Order(); distance < 1 || distance > n {
		return nil, fmt.Errorf("distance %d is outside 1…%d, the length", distance, n)
	}
	return NewMonomial(field, skewring.Hyperbolic(field.Group(), distance))
}

func (p parameters[E]) monomial(field algebra.Extension[E]) (*Code[E], error) {
	return NewMonomial(field, p.monomials)
}

// monomialScheme evaluates θ-polynomials at a basis of L over K. Its syndrome is the coefficients that a
// codeword lacks.
type monomialScheme[E any] struct {
	code   *Code[E]
	absent []int
}

// newMonomialScheme starts a code on the field's own basis.
func newMonomialScheme[E any](family Family, field algebra.Extension[E], monomials []int) monomialScheme[E] {
	p := parameters[E]{family: family, points: field.Basis(), monomials: monomials}
	return onBasis(newCode(field, p, skewring.Distance(field.Group(), monomials)), field.DualBasis)
}

// onBasis returns the scheme of a code whose points have the given dual basis.
func onBasis[E any](c *Code[E], dualPoints func() []E) monomialScheme[E] {
	group := c.field.Group()
	for _, g := range c.monomials {
		c.order = max(c.order, group.Degree(g))
	}
	c.newSkewMaps(dualPoints)
	return monomialScheme[E]{c, skewring.Complement(group, c.monomials)}
}

func (s monomialScheme[E]) evaluateAt(basis []E, dual func() []E) {
	s.code.points = basis
	s.code.newSkewMaps(dual)
}

func (s monomialScheme[E]) groupType() string {
	return strings.NewReplacer("[", "(", " ", ",", "]", ")").Replace(fmt.Sprint(s.code.field.Group().Type()))
}

func (s monomialScheme[E]) name(sizes string) string {
	return fmt.Sprintf("monomial %s of type %s", sizes, s.groupType())
}

func (s monomialScheme[E]) encode(message []E) []E { return s.code.poly.encode(message) }

func (s monomialScheme[E]) message(codeword Word[E]) ([]E, error) {
	return s.code.polyMessage(codeword)
}

// checks follows [algebra.Interpolate].
func (s monomialScheme[E]) checks(yield func([]E) bool) {
	row, dual := make([]E, s.code.Length()), s.code.poly.dualPoints()
	for _, g := range s.absent {
		s.code.field.ApplyEach(row, g, dual)
		if !yield(row) {
			return
		}
	}
}

func (s monomialScheme[E]) syndrome(vector []E) []E {
	if s.code.fast.Evaluator == nil {
		return s.code.dotChecks(vector)
	}
	_, absent := s.code.splitPoly(Word[E]{Elements: vector})
	return absent
}

func (s monomialScheme[E]) preimage(syndrome []E) ([]E, error) {
	return s.code.poly.values(skewring.Scatter(make([]E, s.code.Length()), s.absent, syndrome)), nil
}

func (s monomialScheme[E]) dual() (*Code[E], error) {
	return newMonomialDual(s.code.field, s.absent), nil
}
