package finitefield

import (
	"math/rand/v2"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/arith/rational"
)

// baseDegree returns the degree of K over F_p.
func (f *Field) baseDegree() int { return f.degree / f.group.Order() }

// relativeDegree returns the degree of v over K.
func (f *Field) relativeDegree(v variable) int {
	return v.degree() / rational.GCD(v.degree(), f.baseDegree())
}

// defaultBasis drops from the product basis each monomial in the K-span of the earlier ones.
// The variables' degrees are coprime, so that leaves the exponents below their degrees over K.
func (f *Field) defaultBasis() []Element {
	var basis []Element
	for i := range f.degree {
		dependent := func(v variable) bool { return i/v.stride%v.degree() >= f.relativeDegree(v) }
		if !slices.ContainsFunc(f.variables, dependent) {
			basis = append(basis, f.monomial(i))
		}
	}
	return basis
}

// findDualBasis multiplies out the duals of each variable's powers, as the trace factors likewise.
func (f *Field) findDualBasis() []Element {
	basis := []Element{f.One()}
	for _, v := range f.variables {
		factors := f.dualPowers(v)
		products := algebra.NewMatrix[Element](len(factors), len(basis))
		for i, c := range factors {
			f.Scale(products.Row(i), c, basis)
		}
		basis = products.Data
	}
	return basis
}

// dualPowers returns the dual of 1, v, v², … in K(v). By Euler's formula, if v has the minimal
// polynomial (X − v)·g(X) over K, that is the coefficients of g divided by g(v).
func (f *Field) dualPowers(v variable) []Element {
	minimal, root := f.minimalPolynomial(v), f.value(v)
	g := minimal[1:]
	value := f.One()
	for i := len(g) - 2; i >= 0; i-- {
		g[i] = f.Add(g[i], f.Mul(root, g[i+1]))
		value = f.Add(g[i], f.Mul(root, value))
	}
	inverse, err := f.Inv(value)
	must(err)
	f.Scale(g, inverse, g)
	return g
}

// minimalPolynomial returns that of v over K, lowest coefficient first.
func (f *Field) minimalPolynomial(v variable) []Element {
	n := f.relativeDegree(v)
	minimal := make([]Element, n+1)
	if n == v.degree() {
		for i, c := range v.polynomial {
			minimal[i] = f.constant(c)
		}
		return minimal
	}
	// The last element of the group is the inverse of the product of the generators, so it generates.
	minimal[n] = f.One()
	for low, root := n, f.value(v); low > 0; low, root = low-1, f.Apply(f.group.Order()-1, root) {
		f.AddScaled(minimal[low-1:n], algebra.Neg(f, root), slices.Clone(minimal[low:]))
	}
	return minimal
}

// findScalars returns the powers of a trace that generates K. At least half of all traces do, and the
// fixed seed makes the choice the same every time.
func (f *Field) findScalars() []Element {
	rng, powers := rand.New(rand.NewPCG(0, 0)), []Element{f.One()}
	for len(powers) < f.baseDegree() {
		powers = f.powers(algebra.Trace(f, f.Random(rng, 0)), f.baseDegree())
		coordinates := algebra.NewMatrix[uint64](len(powers), f.degree)
		for i, a := range powers {
			f.coordinates(coordinates.Row(i), a)
		}
		powers = powers[:f.residues.eliminate(coordinates).Rank()]
	}
	return powers
}

// powers returns 1, a, …, aⁿ⁻¹, for n ≥ 1.
func (f *Field) powers(a Element, n int) []Element {
	v := make([]Element, n)
	v[0] = f.One()
	for done := 1; done < n; done *= 2 {
		next := v[done:min(2*done, n)]
		f.Scale(next, f.Mul(a, v[done-1]), v[:len(next)])
	}
	return v
}
