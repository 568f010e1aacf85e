package construct

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/internal/arith/modscalar"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/cost"
	"github.com/rankrm/rankrm/internal/text/expr"
)

// lifter is the frobeniusSource of any irreducible polynomial f(x). It refuses a field that is not Abelian.
//
// The polynomial is scaled to F(y), monic over Z, with y = scale·x. For an automorphism σ, Lagrange's
// formula gives F′(y)·σ(y) = Σ σ(yᵢ)·F(y)/(y − yᵢ), over the roots yᵢ. So this numerator has integer
// coefficients, hardly longer than F's, while those of σ(y) can be as long as the discriminant. An
// automorphism is kept as its numerator, and only the chosen generators are ever divided out.
type lifter struct {
	*builder
	scale                *big.Int
	integral, derivative []*big.Int
	// numeratorBits bounds the coefficients of an automorphism's numerator.
	numeratorBits int
	// numerators has those of the Frobenius elements found so far.
	numerators map[cflint.Prime][]*big.Int
	// split is a good prime modulo which F has all its roots. Each root is labelled by its residue there.
	split cflint.Prime
}

func (b *builder) newLifter() *lifter {
	f, n := b.Adjoined()[0].Polynomial, b.Degree()
	s := &lifter{builder: b, scale: big.NewInt(1), numerators: map[cflint.Prime][]*big.Int{}}
	// Coefficient n − k of F is that of f times scaleᵏ.
	scaled := func(k int) *big.Rat {
		length := float64(k)*cost.Limbs(nil, s.scale) + cost.Limbs(f.Big)
		if !b.Spend(cost.Reduce(1, cost.Extent{Num: length, Den: cost.Of(f).Den}) + cost.Mul(length, length)) {
			return new(big.Rat)
		}
		power := new(big.Rat).SetInt(new(big.Int).Exp(s.scale, big.NewInt(int64(k)), nil))
		return power.Mul(power, f.Rat(n-k))
	}
	for k := 1; k <= n; k++ {
		s.scale.Mul(s.scale, scaled(k).Denom())
	}
	// A root is at most 2·max |F[n−k]|^(1/k) (Fujiwara), and a coefficient of F(y)/(y − yᵢ) at most Σ |F[j]|.
	rootBits, sum := 0, new(big.Int)
	for j := range n + 1 {
		c := scaled(n - j).Num()
		s.integral = append(s.integral, c)
		sum.Add(sum, new(big.Int).Abs(c))
		if j < n {
			rootBits = max(rootBits, c.BitLen()/(n-j)+2)
		}
		if j > 0 {
			s.derivative = append(s.derivative, new(big.Int).Mul(c, big.NewInt(int64(j))))
		}
	}
	s.numeratorBits = rootBits + sum.Mul(sum, big.NewInt(int64(n))).BitLen()
	return s
}

func (s *lifter) goodPrimes(yield func(cflint.Prime) bool) {
	for p := (cflint.Prime{}); s.Err == nil; p = p.Next() {
		if _, good := s.modulo(p, s.Adjoined()[0].Polynomial); good && !yield(p) {
			return
		}
	}
}

// findSplitPrime finds the least good prime modulo which F has a root, and returns the root. In a Galois
// field every root is a polynomial in that one, so F must split there.
func (s *lifter) findSplitPrime() (root uint64, err error) {
	for s.split = range s.goodPrimes {
		if roots, err := s.roots(s.split); len(roots) > 0 {
			return slices.Min(roots), err
		}
	}
	return 0, s.Err
}

// roots returns the roots of F modulo a good prime, and an error if there are some but not all.
func (s *lifter) roots(p cflint.Prime) ([]uint64, error) {
	roots := s.rootsModulo(p, reduce(p, s.integral[:s.Degree()]))
	if len(roots) > 0 && len(roots) < s.Degree() {
		return roots, fmt.Errorf("the field of %s is %w: modulo %d, that polynomial has only %d of its %d roots",
			expr.Quote(s.Adjoined()[0].String()), errNotGalois, p.Uint64(), len(roots), s.Degree())
	}
	return roots, nil
}

func reduce(p cflint.Prime, polynomial []*big.Int) []uint64 {
	residues := make([]uint64, len(polynomial))
	for i, c := range polynomial {
		residues[i] = modscalar.Modulus(p.Uint64()).Int(c)
	}
	return residues
}

// numerator returns F′(y)·σ(y) for the Frobenius element σ of a good prime p. That is the one root of F
// over Z/pᵏ with σ(y) ≡ yᵖ modulo p. If it is past the bound, no automorphism acts as the Frobenius map
// at every prime ideal above p, as one does in an Abelian field.
func (s *lifter) numerator(p cflint.Prime) ([]*big.Int, error) {
	// With this many spare bits, the lift of a map that is no automorphism stays within the bound only about once
	// in 2^(64·degree) times. The exact check of the generators would catch it.
	const margin = 64
	if known := s.numerators[p]; known != nil {
		return known, nil
	}
	bits := float64(s.numeratorBits + margin)
	if !s.Spend(liftCost(s.Degree(), bits)) {
		return nil, s.Err
	}
	numerator := must(p.LiftFrobenius(s.integral, int(bits/math.Log2(float64(p.Uint64())))+1))
	if slices.ContainsFunc(numerator, func(c *big.Int) bool { return c.BitLen() > s.numeratorBits }) {
		return nil, s.whyNotAbelian(p)
	}
	s.numerators[p] = numerator
	return numerator, nil
}

// liftCost is the cost of Newton's method: a few compositions, each of 2√n products and a matrix product.
func liftCost(degree int, bits float64) float64 {
	n, length := float64(degree), bits/64
	return 1e5 + (500*n*math.Sqrt(n)+10*n*n)*cost.Mul(length, length)
}

// whyNotAbelian is the refusal once the Galois group of F is known not to be Abelian. If the field is
// not even Galois, at least one prime in 2·degree shows it, and that is the better reason to give.
func (s *lifter) whyNotAbelian(witness cflint.Prime) error {
	tries, reserve := 50*s.Degree(), s.Budget.Left()/4
	for p := range s.goodPrimes {
		if _, err := s.roots(p); err != nil {
			return err
		}
		tries--
		if tries == 0 || s.Budget.Left() < reserve {
			break
		}
	}
	return fmt.Errorf("the Galois group of %s is not Abelian: no automorphism is x ↦ xᵖ modulo p = %d",
		expr.Quote(s.Adjoined()[0].String()), witness.Uint64())
}

// mayHaveOrder compares the order with the degree of F's factors modulo p, unless the element is known.
func (s *lifter) mayHaveOrder(p cflint.Prime, order int) bool {
	return s.numerators[p] != nil ||
		s.Spend(factorsCost(s.Degree(), p)) && len(p.Factors(reduce(p, s.integral[:s.Degree()]))[0]) == order
}

func (s *lifter) frobenius(p cflint.Prime) (func(root uint64) uint64, error) {
	numerator, err := s.numerator(p)
	m, top, bottom := modscalar.Modulus(s.split.Uint64()), reduce(s.split, numerator), reduce(s.split, s.derivative)
	return func(root uint64) uint64 { return m.Mul(m.Eval(top, root), m.Inv(m.Eval(bottom, root))) }, err
}

// images returns σ(x) for the Frobenius elements σ of primes that have been lifted.
func (s *lifter) images(primes []cflint.Prime) ([]numberfield.Element, error) {
	inX := func(polynomial []*big.Int, factor *big.Int) numberfield.Element {
		c, power := make([]*big.Int, len(polynomial)), new(big.Int).Set(factor)
		for j := range c {
			c[j] = new(big.Int).Mul(polynomial[j], power)
			power.Mul(power, s.scale)
		}
		return s.Element(rational.FromBig(c, big.NewInt(1)))
	}
	inverse, err := s.Inverse(inX(s.derivative, s.scale))
	images := make([]numberfield.Element, len(primes))
	for i, p := range primes {
		images[i] = s.Product(inX(s.numerators[p], big.NewInt(1)), inverse)
	}
	return images, err
}
