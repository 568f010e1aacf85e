package numberfield

import (
	"math/big"
	"slices"
	"sync"

	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/numberfield/cost"
)

// primitive is an element γ that generates the field over Q, with its power basis.
type primitive struct {
	// powers holds γ⁰ … γ^Degree.
	powers     []Element
	polynomial rational.Vector
	// inverse takes the product basis to the power basis.
	inverse func() *Matrix
	galois  []func() []rational.Vector
}

// Combination returns x₁ + t·x₂ + t²·x₃ + …, which is primitive for all but finitely many t.
func (f *Field) Combination(t int64) Element {
	var gamma Element
	for _, v := range slices.Backward(f.variables) {
		gamma = f.Add(f.Mul(gamma, f.Rational(big.NewRat(t, 1))), f.Root(v))
	}
	return gamma
}

// FindPrimitive returns the powers and the minimal polynomial of the first primitive combination.
func (m *Meter) FindPrimitive() (powers []Element, polynomial rational.Vector) {
	for t, p := int64(1), LargePrime(); powers == nil && m.Err == nil; t, p = t+1, p.Next() {
		powers, polynomial = m.PolynomialOf(m.Combination(t), m.degree, p)
	}
	return powers, polynomial
}

// PolynomialOf returns x⁰ … xⁿ and the minimal polynomial of x, whose degree is known to be at
// most n. It returns nothing unless it sees modulo p that the degree is n.
func (m *Meter) PolynomialOf(x Element, n int, p cflint.Prime) ([]Element, rational.Vector) {
	powers := []Element{m.One()}
	for k := range n {
		powers = append(powers, m.Product(powers[k], x))
	}
	length := longest(powers)
	if !m.Spend(float64(n*n*m.degree) + cost.Solve(n, length/2, length)) {
		return nil, rational.Vector{}
	}
	entries, transpose := m.numeratorsModulo(p, powers[:n]), make([]uint64, n*m.degree)
	for i, entry := range entries {
		transpose[i%m.degree*n+i/m.degree] = entry
	}
	places := p.Independent(transpose, n)
	if len(places) < n {
		return nil, rational.Vector{}
	}
	top := m.Sub(Element{}, powers[n])
	num, den := must(m.solve(powers[:n], []Element{top}, places))[0].Ints()
	return powers, rational.FromBig(append(num, den), den)
}

func (f *Field) newPrimitive() *primitive {
	p := new(primitive)
	if len(f.variables) == 1 {
		x := f.Root(f.variables[0])
		p.powers, p.polynomial = f.Monomials(), f.variables[0].Polynomial
		p.powers = append(p.powers, f.Mul(p.powers[f.degree-1], x))
	} else {
		p.powers, p.polynomial = (&Meter{Field: f}).FindPrimitive()
	}
	p.inverse = sync.OnceValue(func() *Matrix {
		columns := must(f.solve(p.powers[:f.degree], f.Monomials(), indices(f.degree)))
		return newMatrix(f.degree, f.degree, func(j int) rational.Vector { return columns[j] })
	})
	for g := range f.group.Order() {
		p.galois = append(p.galois, sync.OnceValue(func() []rational.Vector {
			images := make([]Element, f.degree)
			f.ApplyEach(images, g, p.powers[:f.degree])
			return f.ToPowerBasis(images)
		}))
	}
	return p
}

// PowerBasis returns γ⁰ … γ^(Degree−1), for the primitive element γ.
func (f *Field) PowerBasis() []Element { return slices.Clone(f.primitive().powers[:f.degree]) }

// PrimitiveElement returns γ.
func (f *Field) PrimitiveElement() Element { return f.primitive().powers[1] }

// MinimalPolynomial returns the Degree+1 coefficients of γ's minimal polynomial, lowest first.
func (f *Field) MinimalPolynomial() rational.Vector { return f.primitive().polynomial }

// ToPowerBasis returns the coordinates of each element in the power basis.
func (f *Field) ToPowerBasis(elements []Element) []rational.Vector {
	// Past this degree, inverting the change of basis costs far more than solving for a few elements.
	const largestToInvert = 32
	several := len(f.variables) > 1
	if several && f.degree > largestToInvert && len(elements) > 0 && len(elements) < f.degree {
		return must(f.solve(f.PowerBasis(), elements, indices(f.degree)))
	}
	vectors := make([]rational.Vector, len(elements))
	for i, a := range elements {
		vectors[i] = f.Coordinates(a)
		if several {
			vectors[i] = f.primitive().inverse().apply(vectors[i])
		}
	}
	return vectors
}

// FromPowerBasis returns the element with the given Degree coordinates in the power basis.
func (f *Field) FromPowerBasis(v rational.Vector) Element {
	num, den := v.Ints()
	factors := make([]Element, len(num))
	for i, x := range num {
		factors[i] = f.Rational(new(big.Rat).SetInt(x))
	}
	return f.Mul(f.Dot(factors, f.PowerBasis()), f.Rational(new(big.Rat).SetFrac(big.NewInt(1), den)))
}

// GaloisMatrix returns the columns of g's matrix in the power basis, which must not be changed:
// column j is g(γʲ).
func (f *Field) GaloisMatrix(g int) []rational.Vector { return f.primitive().galois[g]() }
