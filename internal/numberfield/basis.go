package numberfield

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/internal/arith/modscalar"
	"github.com/rankrm/rankrm/internal/arith/rational"
)

// Adjoining the variables one at a time gives fields K = K₀ ⊆ K₁ ⊆ … ⊆ L, with Kᵥ = Kᵥ₋₁(xᵥ). The powers
// of xᵥ below its degree over Kᵥ₋₁ are a basis of Kᵥ over Kᵥ₋₁, and their products are the default basis
// of L over K.

// conjugates returns, for each variable xᵥ, its conjugates over Kᵥ₋₁, itself first.
func (f *Field) conjugates() [][]Element {
	subgroup := indices(f.group.Order())
	all := make([][]Element, len(f.variables))
	for k, v := range f.variables {
		root := f.Root(v)
		subgroup = slices.DeleteFunc(subgroup, func(g int) bool {
			y := f.Apply(g, root)
			if !slices.ContainsFunc(all[k], y.Equal) {
				all[k] = append(all[k], y)
			}
			return !y.Equal(root)
		})
	}
	return all
}

func indices(n int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = i
	}
	return list
}

// relativeDegrees returns the degree of each Kᵥ over Kᵥ₋₁.
func (f *Field) relativeDegrees() []int {
	degrees := f.Degrees()
	if f.group.Order() < f.degree {
		for k, conjugates := range f.conjugates() {
			degrees[k] = len(conjugates)
		}
	}
	return degrees
}

// Basis returns the default basis of L over K: the monomials that do not depend, over K, on those before them.
func (f *Field) Basis() []Element {
	places := []int{0}
	for k, degree := range f.relative() {
		for i := range (degree - 1) * len(places) {
			places = append(places, places[i]+f.variables[k].Stride)
		}
	}
	basis := make([]Element, len(places))
	for i, j := range places {
		basis[i] = f.Monomial(j)
	}
	return basis
}

// BaseBasis returns a basis of K over Q, with integer coordinates and 1 first.
func (f *Field) BaseBasis() []Element { return slices.Clone(f.scalars()) }

// DualBasis returns the dual of Basis for the trace to K.
func (f *Field) DualBasis() []Element { return slices.Clone(f.dual()) }

// newDual multiplies out the dual bases of the extensions Kᵥ/Kᵥ₋₁. If x has the minimal polynomial h,
// the dual of its powers is the coefficients of h(X)/(X − x), divided by h′(x) (Euler's formula).
func (f *Field) newDual() []Element {
	dual := []Element{f.One()}
	for k, v := range f.variables {
		var own []Element
		if f.relative()[k] == v.Degree {
			own = f.dualOverQ(v)
		} else {
			own = f.dualFromConjugates(f.conjugates()[k])
		}
		below := dual
		dual = make([]Element, len(below)*len(own))
		for i, c := range own {
			f.Scale(dual[i*len(below):][:len(below)], c, below)
		}
	}
	return dual
}

// derivative returns h′(x), for a variable x with the polynomial h.
func (f *Field) derivative(v Variable) Element {
	num, den := v.Polynomial.Ints()
	slopes := rational.Zeros(v.Degree)
	for e, c := range slopes {
		c.Mul(num[e+1], big.NewInt(int64(e+1)))
	}
	return f.Element(rational.FromBig(slopes, den).Spread(f.degree, func(e int) int { return e * v.Stride }))
}

// dualOverQ returns the dual of the powers of a variable x, for the trace from Q(x) to Q.
func (f *Field) dualOverQ(v Variable) []Element {
	// Synthetic division by X − x, with every coefficient already divided by h′(x).
	x, inverse, dual := f.Root(v), must(f.Inv(f.derivative(v))), make([]Element, v.Degree)
	dual[v.Degree-1] = inverse
	for i := v.Degree - 1; i > 0; i-- {
		dual[i-1] = f.Dot([]Element{dual[i], inverse}, []Element{x, f.Rational(v.Polynomial.Rat(i))})
	}
	return dual
}

// dualFromConjugates returns the dual of the powers of conjugates[0], given all the roots of its
// minimal polynomial.
func (f *Field) dualFromConjugates(conjugates []Element) []Element {
	quotient, derivative := []Element{f.One()}, f.One()
	for _, y := range conjugates[1:] {
		above := slices.Clone(quotient)
		quotient = append(quotient, Element{})
		f.AddScaled(quotient[1:], f.Sub(Element{}, y), above)
		derivative = f.Mul(derivative, f.Sub(conjugates[0], y))
	}
	slices.Reverse(quotient)
	f.Scale(quotient, must(f.Inv(derivative)), quotient)
	return quotient
}

// newScalars returns a basis of K over Q, with integer coordinates and 1 first. The traces of the
// monomials span K, and those that are independent modulo a prime are independent.
func (f *Field) newScalars() []Element {
	want := f.degree / f.group.Order()
	scalars, p := []Element{f.One()}, LargePrime()
	for j := 1; len(scalars) < want; p = p.Next() {
		for end := j + max(want, j); j < end; j++ {
			if trace := algebra.Trace(f, f.Monomial(j%f.degree)); !f.IsZero(trace) {
				scalars = append(scalars, f.WithoutContent(trace))
			}
		}
		kept := p.Independent(f.numeratorsModulo(p, scalars), f.degree)
		for i, k := range kept {
			scalars[i] = scalars[k]
		}
		scalars = scalars[:len(kept)]
	}
	return scalars
}

// WithoutContent returns the multiple of a whose coordinates are coprime integers.
func (f *Field) WithoutContent(a Element) Element {
	num, _ := a.vector.Ints()
	content := new(big.Int)
	for _, x := range num {
		content.GCD(nil, nil, content, x)
	}
	return f.Element(rational.FromBig(slices.Clone(num), content))
}

// LargePrime returns a prime to start a reproducible search from.
func LargePrime() cflint.Prime {
	p, _ := cflint.NewPrime(1<<61 - 1)
	return p
}

// numeratorsModulo returns the elements' numerators modulo p, one element after another.
func (f *Field) numeratorsModulo(p cflint.Prime, elements []Element) []uint64 {
	entries := make([]uint64, 0, len(elements)*f.degree)
	for _, a := range elements {
		v := f.Coordinates(a)
		v.Den, v.BigDen = 1, big.NewInt(1)
		entries = append(entries, modscalar.Modulus(p.Uint64()).Vector(v)...)
	}
	return entries
}

// Random draws an element whose coordinates are signed integers of the given number of bits.
func (f *Field) Random(rng *rand.Rand, bits int) Element {
	return f.Element(randomIntegers(rng, f.degree, bits))
}

// RandomScalar draws an element of K: a combination of a basis of K, with integers as in Random.
func (f *Field) RandomScalar(rng *rand.Rand, bits int) Element {
	scalars := f.scalars()
	integers, factors := randomIntegers(rng, len(scalars), bits), make([]Element, len(scalars))
	for i := range factors {
		factors[i] = f.Rational(integers.Rat(i))
	}
	if len(factors) == 1 {
		return factors[0]
	}
	return f.Dot(factors, scalars)
}

// randomIntegers draws n integers uniformly from −2^(bits−1) … 2^(bits−1) − 1.
func randomIntegers(rng *rand.Rand, n, bits int) rational.Vector {
	if bits < 1 {
		panic("numfield: a random number needs at least 1 bit")
	}
	if bits <= 64 {
		num := make([]int64, n)
		for i := range num {
			num[i] = int64(rng.Uint64()) >> (64 - bits)
		}
		return rational.FromInt64(num, 1)
	}
	num, one := rational.Zeros(n), big.NewInt(1)
	half := new(big.Int).Lsh(one, uint(bits-1))
	for _, x := range num {
		limbs := make([]big.Word, (bits+63)/64)
		for i := range limbs {
			limbs[i] = big.Word(rng.Uint64())
		}
		x.SetBits(limbs).Rsh(x, uint(64*len(limbs)-bits)).Sub(x, half)
	}
	return rational.FromBig(num, one)
}
