package finitefield

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/rankrm/rankrm/algebra"
)

// StandardBase returns the images in L of 1, a, a², …, for the variable a of K in its standard form. Under a Conway
// polynomial, a is the norm of L's variable. Otherwise it is the root of K's modulus whose packed form is least.
func (f *Field) StandardBase() ([]Element, error) {
	degree := f.degree / f.group.Order()
	k, err := Standard(f.residues.p, degree, 1)
	if err != nil || degree == 1 {
		return []Element{f.One()}, err
	}
	conway, err := (&elementRing{field: f}).conwayRoot(k.size)
	root := conway.Element
	if err != nil || !hasConway(f.residues.p, degree) {
		root = f.leastConjugate(f.rootOfModulus(k), degree)
	}
	powers := []Element{f.One()}
	for len(powers) < degree {
		powers = append(powers, f.Mul(powers[len(powers)-1], root))
	}
	return powers, nil
}

func (f *Field) frobenius(x Element) Element {
	return power(f, x, new(big.Int).SetUint64(f.residues.p))
}

func (f *Field) leastConjugate(x Element, degree int) Element {
	conjugates := []Element{x}
	for len(conjugates) < degree {
		conjugates = append(conjugates, f.frobenius(conjugates[len(conjugates)-1]))
	}
	return slices.MinFunc(conjugates, func(a, b Element) int { return f.Packed(a).Cmp(f.Packed(b)) })
}

// rootOfModulus returns a root in L of the modulus h of k, a field of the size of K. It is Berlekamp's trace
// algorithm: for c in K, T(X) = Σ (cX)^(pⁱ) takes each root to the prime field, and a test of T's value splits h.
func (f *Field) rootOfModulus(k *Field) Element {
	lift := func(coefficients []uint64) (v []Element) {
		for _, c := range coefficients {
			v = append(v, f.constant(c))
		}
		return v
	}
	powersOfX := algebra.NewMatrix[Element](k.degree, k.degree) // Row i is X^(pⁱ) modulo h.
	for i := range k.degree {
		copy(powersOfX.Row(i), lift(k.AppendCoordinates(nil, k.Apply(i, k.value(k.variables[0])))))
	}
	rng, factor := rand.New(rand.NewPCG(1, 1)), lift(k.modulus)
	for len(factor) > 2 {
		conjugates := []Element{f.RandomScalar(rng, 0)}
		for len(conjugates) < k.degree {
			conjugates = append(conjugates, f.frobenius(conjugates[len(conjugates)-1]))
		}
		test := make([]Element, k.degree)
		test[0] = f.constant(rng.Uint64N(f.residues.p))
		f.AddRows(test, conjugates, powersOfX)
		if f.residues.p > 2 { // Euler's criterion parts the squares from the rest.
			test = append(f.powerModulo(test, f.residues.p/2, factor), Element{})
			test[0] = f.Sub(test[0], f.One())
		}
		a, b := factor, f.remainder(test, factor)
		for len(b) > 0 {
			a, b = b, f.remainder(a, b)
		}
		if len(a) > 1 {
			factor = a
		}
	}
	root, _ := algebra.Div(f, algebra.Neg(f, factor[0]), factor[1]) // A leading coefficient is not zero.
	return root
}

// remainder returns a modulo b, without leading zeros. b has none either.
func (f *Field) remainder(a, b []Element) []Element {
	a = slices.Clone(a)
	scale, _ := f.Inv(algebra.Neg(f, b[len(b)-1]))
	for len(a) >= len(b) || len(a) > 0 && f.IsZero(a[len(a)-1]) {
		if len(a) >= len(b) {
			f.AddScaled(a[len(a)-len(b):], f.Mul(scale, a[len(a)-1]), b)
		}
		a = a[:len(a)-1]
	}
	return a
}

func (f *Field) powerModulo(a []Element, exponent uint64, modulus []Element) []Element {
	times := func(x, y []Element) []Element {
		product := make([]Element, len(x)+len(y))
		for i, c := range x {
			f.AddScaled(product[i:i+len(y)], c, y)
		}
		return f.remainder(product, modulus)
	}
	result := []Element{f.One()}
	for ; exponent > 0; exponent /= 2 {
		if exponent%2 == 1 {
			result = times(result, a)
		}
		a = times(a, a)
	}
	return result
}

// Units returns the product basis.
func (f *Field) Units() []Element {
	units, c := make([]Element, f.degree), make([]uint64, f.degree)
	for i := range units {
		c[i] = 1
		units[i], _ = f.FromCoordinates(c) // It has the right length.
		c[i] = 0
	}
	return units
}

// Scalars returns some coordinates of x, as elements.
func (f *Field) Scalars(x Element, from, to int) []Element {
	scalars, one := make([]Element, to-from), f.One()
	for i, c := range f.AppendCoordinates(nil, x)[from:to] {
		if c == 1 {
			scalars[i] = one
		} else if c > 1 {
			scalars[i] = f.constant(c)
		}
	}
	return scalars
}
