package construct

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/internal/arith/abelian"
	"github.com/rankrm/rankrm/internal/arith/modscalar"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/coding/skewring"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/cost"
	"github.com/rankrm/rankrm/internal/numberfield/split"
	"github.com/rankrm/rankrm/internal/pipeline"
	"github.com/rankrm/rankrm/internal/text/expr"
)

// randomPrime draws a 62-bit prime. It is random so that no input can be built to be divisible by it.
func randomPrime() cflint.Prime {
	for {
		if p, ok := cflint.NewPrime(1<<61 | rand.Uint64N(1<<61)); ok {
			return p
		}
	}
}

// modulo returns a monic polynomial as cflint.Prime takes it, if it is squarefree modulo p.
func (b *builder) modulo(p cflint.Prime, f rational.Vector) ([]uint64, bool) {
	modulus, d := modscalar.Modulus(p.Uint64()), float64(f.Len())
	if !b.Spend(d*(100+4*d+8*cost.Limbs(f.Big))) || modulus.Den(f) == 0 {
		return nil, false
	}
	c := modulus.Vector(f)[:f.Len()-1]
	return c, p.Squarefree(c)
}

// checkPolynomials makes sure that the polynomials are squarefree, so that they define a product of
// fields, and that those of degree 2 define one field.
func (b *builder) checkPolynomials() error {
	var quadratics []numberfield.Variable
	for _, v := range b.Adjoined() {
		if v.Degree == 2 {
			quadratics = append(quadratics, v)
			continue
		}
		_, first := b.modulo(randomPrime(), v.Polynomial)
		_, second := b.modulo(randomPrime(), v.Polynomial)
		if !first && !second {
			return reducible(v)
		}
	}
	return b.checkSquareRoots(quadratics)
}

func reducible(v numberfield.Variable) error {
	return fmt.Errorf("the polynomial %s is reducible over Q, so it defines no field", expr.Quote(v.String()))
}

// checkSquareRoots looks for a product of discriminants that is a square. Quadratic characters rule
// out the other products, so nothing is factored.
func (b *builder) checkSquareRoots(quadratics []numberfield.Variable) error {
	discriminants := make([]*big.Int, len(quadratics))
	for i, v := range quadratics {
		length := cost.Limbs(v.Polynomial.Big)
		if !b.Spend(2 * cost.Mul(length, length)) {
			return b.Err
		}
		discriminants[i] = split.Discriminant(v.Polynomial)
		if discriminants[i].Sign() == 0 {
			return reducible(v)
		}
	}
	// A set of discriminants, as a bit mask, is a suspect until some prime shows that its product is no square.
	suspects := slices.Collect(pipeline.Indices(1 << len(quadratics)))[1:]
	for round := 1; len(suspects) > 0; round++ {
		p, nonSquares := randomPrime(), 0
		m := modscalar.Modulus(p.Uint64())
		for i, d := range discriminants {
			if m.Pow(m.Int(d), p.Uint64()/2) > 1 {
				nonSquares |= 1 << i
			}
		}
		divides := slices.ContainsFunc(discriminants, func(d *big.Int) bool { return m.Int(d) == 0 })
		suspects = slices.DeleteFunc(suspects, func(set int) bool { return !divides && bits.OnesCount(uint(set&nonSquares))%2 == 1 })
		if round > 40 && len(suspects) > 0 && must(cflint.IsSquare(abelian.Subset(discriminants, suspects[0])...)) {
			return dependent(abelian.Subset(quadratics, suspects[0]))
		}
	}
	return nil
}

func dependent(quadratics []numberfield.Variable) error {
	if len(quadratics) == 1 {
		return fmt.Errorf("%w: its roots are rational", reducible(quadratics[0]))
	}
	var texts []string
	for _, v := range quadratics {
		texts = append(texts, expr.Quote(v.String()))
	}
	return fmt.Errorf("the square roots are dependent, so they define no field: the discriminants of %s multiply to a square",
		strings.Join(texts, ", "))
}

// proveField shows that Q[x₁, …]/(f₁, …), which is a product of fields, has only one factor.
//
// If the part K that G fixes is a field, G permutes the factors transitively. An element of G that
// acts as the Frobenius modulo some prime ideal keeps that ideal's factor in place, and so every
// factor, as G is Abelian. When such elements generate G, there is only one factor. Failing that,
// polynomials are factored.
func (b *builder) proveField() error {
	higher := slices.DeleteFunc(slices.Clone(b.Adjoined()), func(v numberfield.Variable) bool { return v.Degree == 1 })
	switch {
	case b.isField || !slices.ContainsFunc(higher, func(v numberfield.Variable) bool { return v.Degree > 2 }):
		return nil
	case len(higher) == 1 && split.CyclotomicIndex(higher[0].Polynomial) > 0:
		return nil
	case len(higher) == 1 && b.Group().Order()*b.Group().Order() < b.Degree():
		// K's polynomial would be no easier to factor.
	case b.Group().Order() > 1 && b.frobeniusGenerates() && b.fixedPartIsField():
		return nil
	}
	for _, v := range higher {
		if v.Degree > 2 && !b.irreducible(v.Polynomial) {
			return reducible(v)
		}
	}
	if len(higher) == 1 {
		return nil
	}
	if _, polynomial := b.FindPrimitive(); b.Err == nil && !b.irreducible(polynomial) {
		return errors.New("the polynomials define no field: one of them factors over the field of the others")
	}
	return nil
}

// frobeniusGenerates reports whether Frobenius elements that generate G turn up among small primes.
func (b *builder) frobeniusGenerates() bool {
	subgroup := []int{0}
	p, _ := cflint.NewPrime(127)
	// About one prime in [K:Q] has a Frobenius element in G. A part of the budget is left for factoring.
	reserve := b.Budget.Left() / 2
	for tries := 40 * b.Degree() / b.Group().Order(); tries > 0 && b.Budget.Left() > max(reserve, 0); tries-- {
		p = p.Next()
		subgroup = skewring.Adjoin(b.Group(), subgroup, b.frobenius(p))
		if len(subgroup) == b.Group().Order() {
			return true
		}
	}
	return false
}

// frobenius returns a g with g(x) ≡ xᵖ for every variable x, modulo p and one factor of each
// polynomial; or the identity if there is none, or p is not a good prime.
func (b *builder) frobenius(p cflint.Prime) int {
	m := modscalar.Modulus(p.Uint64())
	factors, size := make([][]uint64, len(b.Adjoined())), 1
	for k, v := range b.Adjoined() {
		f, good := b.modulo(p, v.Polynomial)
		if !good || slices.ContainsFunc(b.Images(), func(images []numberfield.Element) bool { return m.Den(images[k].Vector()) == 0 }) {
			return 0
		}
		// Over Q all the prime ideals have the same Frobenius element, and none need be chosen.
		if b.Group().Order() < b.Degree() && b.Spend(factorsCost(v.Degree, p)) {
			f = p.Factors(f)[0]
		}
		factors[k], size = f, size*len(f)
	}
	// powers[k] is the p-th power of variable k, and target that of γ.
	powers, target, stride := make([][]uint64, len(factors)), make([]uint64, size), 1
	for k, f := range factors {
		b.Spend(2000 * float64(len(f)))
		powers[k] = make([]uint64, size)
		for e, c := range p.Frobenius(f) {
			powers[k][e*stride] = c
			target[e*stride] = m.MulAdd(c, m.Pow(2, uint64(k)), target[e*stride])
		}
		stride *= len(f)
	}
	for g, conjugate := range b.orbit {
		matches := slices.Equal(b.project(m, factors, conjugate), target)
		for k, v := range b.Adjoined() {
			matches = matches && slices.Equal(b.project(m, factors, b.Conjugate(g, b.Root(v))), powers[k])
		}
		if matches && b.Err == nil {
			return g
		}
	}
	return 0
}

// project reduces a modulo a prime and a monic factor of each polynomial.
func (b *builder) project(m modscalar.Modulus, factors [][]uint64, a numberfield.Element) []uint64 {
	steps := 12.0
	for k, v := range b.Adjoined() {
		steps += 5 * float64(min(len(factors[k]), v.Degree-len(factors[k])))
	}
	if !b.Spend(500 + steps*float64(b.Degree()) + 4*float64(a.Vector().Terms())*cost.Of(a.Vector()).Num + 4*cost.Of(a.Vector()).Den) {
		return nil
	}
	c, stride := m.Vector(b.Coordinates(a)), 1
	for k, v := range b.Adjoined() {
		f, kept := factors[k], c[:0]
		for block := range slices.Chunk(c, stride*v.Degree) {
			for top := len(block) - 1; top >= stride*len(f); top-- {
				minus := m.Neg(block[top])
				for e := 0; minus != 0 && e < len(f); e++ {
					at := top - (len(f)-e)*stride
					block[at] = m.MulAdd(minus, f[e], block[at])
				}
			}
			kept = append(kept, block[:stride*len(f)]...)
		}
		c, stride = kept, stride*len(f)
	}
	return c
}

// fixedPartIsField reports whether it could show that K is a field, of degree Degree/|G|.
func (b *builder) fixedPartIsField() bool {
	// K lies in the kernel of Σ rᵢ·(θᵢ − 1), whose dimension is no larger over Q than modulo p.
	p, n := numberfield.LargePrime(), b.Degree()/b.Group().Order()
	rng := rand.New(rand.NewPCG(1, 2))
	m := modscalar.Modulus(p.Uint64())
	entries := make([]uint64, b.Degree()*b.Degree())
	for i := range b.Images() {
		r := rng.Uint64N(p.Uint64())
		for j := range b.Degree() {
			column := entries[j*b.Degree():][:b.Degree()]
			image := b.Coordinates(b.Step(i, b.Monomial(j)))
			if m.Den(image) == 0 {
				return false
			}
			for row, c := range m.Vector(image) {
				column[row] = m.MulAdd(r, c, column[row])
			}
			column[j] = m.MulAdd(r, m.Neg(1), column[j])
		}
	}
	if !b.Spend(math.Pow(float64(b.Degree()), 3)/3) || b.Degree()-len(p.Independent(entries, b.Degree())) != n {
		return false
	}
	if n == 1 {
		return true
	}
	for bits := 2; bits < 12; bits += 3 {
		if powers, polynomial := b.PolynomialOf(b.trace(b.Random(rng, bits)), n, p); powers != nil {
			return b.irreducible(polynomial)
		}
	}
	return false
}

// trace returns a small multiple of the trace of a to K.
func (b *builder) trace(a numberfield.Element) numberfield.Element {
	for i, n := range b.Group().Type() {
		conjugate := a
		for range n - 1 {
			conjugate = b.Step(i, conjugate)
			a = b.Sum(a, conjugate)
		}
	}
	if b.IsZero(a) {
		return a
	}
	return b.WithoutContent(a)
}

// irreducible factors a squarefree polynomial, if the budget allows. FLINT cannot be interrupted, so
// the price is set beforehand, from the factors modulo the first three good primes: FLINT lifts and
// recombines the fewest of those.
func (b *builder) irreducible(f rational.Vector) bool {
	degree := f.Len() - 1
	count := degree
	for p, good := (cflint.Prime{}), 0; good < 3 && count > 1 && b.Err == nil; p = p.Next() {
		if c, ok := b.modulo(p, f); ok && b.Spend(factorsCost(degree, p)) {
			count = min(count, len(p.Factors(c)))
			if c[0] != 0 {
				good++
			}
		}
	}
	if count == 1 {
		return true
	}
	num, _ := f.Ints()
	return b.Spend(recombineCost(degree, count, cost.Limbs(num))) && must(cflint.Irreducible(num))
}

// factorsCost is the cost of factoring modulo a small prime.
func factorsCost(degree int, p cflint.Prime) float64 {
	return 5000 + 120*float64(degree*degree)*math.Log2(float64(p.Uint64()))
}

// recombineCost is the cost of factoring over Q, given the number of factors modulo a prime and the
// length of the coefficients.
func recombineCost(degree, factors int, length float64) float64 {
	d, r := float64(degree), float64(factors)
	precision := length + d/64
	return 2000*d*precision*math.Log2(2*precision)*math.Log2(2*r) + 100*r*r*r*(precision+r/16)
}
