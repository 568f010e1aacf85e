package numberfield

import (
	"math/big"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/numberfield/cost"
)

// Add returns a + b.
func (f *Field) Add(a, b Element) Element { return (&sum{Field: f}).fused(a, &f.one, b) }

// Sub returns a − b.
func (f *Field) Sub(a, b Element) Element { return (&sum{Field: f}).fused(a, &f.minusOne, b) }

// Mul returns a·b.
func (f *Field) Mul(a, b Element) Element {
	x := f.measure(a)
	return (&sum{Field: f}).fused(Element{}, &x, b)
}

// fused returns a + c·b. The sum must be empty, and is left so; it only lends its scratch space.
func (s *sum) fused(a Element, c *operand, b Element) Element {
	empty := s.IsZero(a)
	if s.IsZero(b) || c.terms == 0 {
		return a
	}
	if empty && c == &s.one {
		return b
	}
	x := s.measure(b)
	s.start(a)
	s.add(c, &x)
	return s.take()
}

// Dot implements algebra.Field.
func (f *Field) Dot(a, b []Element) Element {
	check.SameLength(len(a), len(b))
	s := sum{Field: f}
	for i := range a {
		if !f.IsZero(a[i]) && !f.IsZero(b[i]) {
			x, y := f.measure(a[i]), f.measure(b[i])
			s.add(&x, &y)
		}
	}
	return s.take()
}

// SubDots implements algebra.Field.
func (f *Field) SubDots(dst []Element, a, b algebra.Matrix[Element]) {
	for i := range dst {
		dst[i] = f.Sub(dst[i], f.Dot(a.Row(i), b.Row(i)))
	}
}

// AddScaled implements algebra.Field.
func (f *Field) AddScaled(dst []Element, c Element, a []Element) {
	check.SameLength(len(dst), len(a))
	s, x := sum{Field: f}, f.measure(c)
	for i := range dst {
		dst[i] = s.fused(dst[i], &x, a[i])
	}
}

// AddRows implements algebra.Field.
func (f *Field) AddRows(dst, c []Element, m algebra.Matrix[Element]) {
	s, factors := sum{Field: f}, make([]operand, len(c))
	for i := range c {
		factors[i] = f.measure(c[i])
	}
	for j := range dst {
		s.start(dst[j])
		for i := range factors {
			if factors[i].terms > 0 {
				x := f.measure(m.At(i, j))
				s.add(&factors[i], &x)
			}
		}
		dst[j] = s.take()
	}
}

// Scale implements algebra.Field.
func (f *Field) Scale(dst []Element, c Element, a []Element) {
	check.SameLength(len(dst), len(a))
	s, x := sum{Field: f}, f.measure(c)
	for i := range dst {
		dst[i] = s.fused(Element{}, &x, a[i])
	}
}

// MulEach implements algebra.Field.
func (f *Field) MulEach(dst, a, b []Element) {
	check.SameLength(len(dst), len(a), len(b))
	s := sum{Field: f}
	for i := range dst {
		x := f.measure(a[i])
		dst[i] = s.fused(Element{}, &x, b[i])
	}
}

// Inv returns 1/a, or algebra.ErrNotInvertible.
func (f *Field) Inv(a Element) (Element, error) { return (&Meter{Field: f}).Inverse(a) }

// Inverse returns 1/a. It first removes each quadratic variable from a. If ā is a with that variable replaced by its other root,
// then 1/a = ā/(a·ā), and the variable does not occur in a·ā. It then solves the linear system a·y = 1 in the
// subfield of the variables that still occur.
func (m *Meter) Inverse(a Element) (Element, error) {
	if m.IsZero(a) {
		return Element{}, algebra.ErrNotInvertible
	}
	subfield := []int{0} // the indices of its monomials
	for _, v := range slices.Backward(m.variables) {
		occurs := false
		a.vector.EachTerm(func(j int) { occurs = occurs || v.Digit(j) > 0 })
		if !occurs {
			continue
		}
		if v.Degree == 2 {
			conjugate := m.otherRoot(v, a)
			inverse, err := m.Inverse(m.Product(a, conjugate))
			return m.Product(conjugate, inverse), err
		}
		for k := range (v.Degree - 1) * len(subfield) {
			subfield = append(subfield, subfield[k]+v.Stride)
		}
	}
	multiples := make([]Element, len(subfield))
	for i, j := range subfield {
		multiples[i] = m.Product(a, m.Monomial(j))
	}
	if !m.Spend(inverseCost(multiples)) {
		return Element{}, m.Err
	}
	solutions, err := m.solve(multiples, []Element{m.One()}, subfield)
	if err != nil {
		return Element{}, algebra.ErrNotInvertible
	}
	return m.Element(solutions[0].Spread(m.degree, func(i int) int { return subfield[i] })), nil
}

// otherRoot replaces a quadratic variable x in a = u + w·x by the other root of its polynomial.
func (m *Meter) otherRoot(v Variable, a Element) Element {
	num, den := a.vector.Ints()
	u, w := rational.Zeros(m.degree), rational.Zeros(m.degree)
	for j, c := range num {
		if v.Digit(j) == 0 {
			u[j] = c
		} else {
			w[j-v.Stride] = c
		}
	}
	minusRoot := m.Add(m.Root(v), m.Rational(v.Polynomial.Rat(1)))
	m.Spend(2 * cost.Reduce(a.vector.Terms(), cost.Of(a.vector)))
	return m.Sub(m.Element(rational.FromBig(u, den)), m.Product(m.Element(rational.FromBig(w, den)), minusRoot))
}

// solve writes each target as a rational combination of the basis, which spans a subspace that holds the
// targets. It reads only the coordinates at the given places, as many as the basis has elements, and fails if
// the basis is dependent on those.
func (f *Field) solve(basis, targets []Element, places []int) ([]rational.Vector, error) {
	numerators := func(elements []Element) [][]*big.Int {
		rows := make([][]*big.Int, len(elements))
		for i, a := range elements {
			num, _ := f.Coordinates(a).Ints()
			for _, j := range places {
				rows[i] = append(rows[i], num[j])
			}
		}
		return rows
	}
	solutions, err := cflint.Solve(numerators(basis), numerators(targets))
	vectors := make([]rational.Vector, len(solutions))
	for k, x := range solutions {
		for i, c := range x.Num {
			c.Mul(c, basis[i].vector.Denominator())
		}
		vectors[k] = rational.FromBig(x.Num, x.Den.Mul(x.Den, targets[k].vector.Denominator()))
	}
	return vectors, err
}
