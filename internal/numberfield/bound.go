package numberfield

import (
	"math"
	"math/big"

	"github.com/rankrm/rankrm/internal/arith/rational"
)

// ConjugateBound bounds the products c·g(x) that make up the values of a θ-polynomial. Let x be one of
// the points, whose coordinates are integers, let g be in G, and let c have integer coordinates of
// magnitude at most 1. Then scale·c·g(x) has integer coordinates, of magnitude below 2^bits. The caller
// must not change scale.
//
// It computes no conjugate: over a field such as abelian(64) they have thousands of bits.
func (f *Field) ConjugateBound(points []rational.Vector) (scale *big.Int, bits float64) {
	// Each monomial of x contributes its coordinate times 2^weights[j].
	weights := make([]float64, f.degree)
	switch action := f.action.(type) {
	case *signs:
		scale, bits = f.den, log2(f.growth)
	case *cyclotomic:
		// g takes a monomial to a power of ζ.
		scale, bits = f.den, log2(f.growth)+action.longestPower()
	default:
		b := f.monomialBound()
		scale, bits, weights = b.scale, b.bits, b.weights
	}
	largest := 0.0
	for _, x := range points {
		norm := math.Inf(-1)
		x.EachTerm(func(j int) { norm = addLogs(norm, log2(numerator(x, j))+weights[j]) })
		largest = max(largest, norm)
	}
	const roundingErrors = 0.01
	return scale, bits + largest + roundingErrors
}

// ConjugateTerms estimates how many coordinates are not zero in the images of the points under one element of G.
func (f *Field) ConjugateTerms(points []rational.Vector) (terms int) {
	perTerm := f.degree
	switch action := f.action.(type) {
	case *signs:
		perTerm = 1
	case *cyclotomic:
		perTerm = int(math.Ceil(action.table.entries / float64(action.n)))
	}
	for _, x := range points {
		terms += min(f.degree, x.Terms()*perTerm)
	}
	return terms
}

// longestPower returns log₂ of the largest sum of magnitudes of the coordinates of a power of ζ.
func (c *cyclotomic) longestPower() float64 {
	longest := 0.0
	for k := range int(c.n) {
		longest = max(longest, log2(c.table.column(k).NormAbove()))
	}
	return longest
}

// monomialBound is ConjugateBound for any field, less the part that depends on the points. Monomial j contributes
// weights[j] more bits.
type monomialBound struct {
	scale   *big.Int
	bits    float64
	weights []float64
}

// newMonomialBound takes the exact bound where that is cheap.
func (f *Field) newMonomialBound() monomialBound {
	if b, ok := f.separateBound(); ok {
		return b
	}
	return f.newHouseBound()
}

// newHouseBound weighs a monomial by its house, which is its largest absolute value in the complex embeddings. It
// rests on two facts: conjugates have the same house, and those of an algebraic integer are algebraic integers.
//
// For one variable x with the polynomial h, coordinate k of y is Tr(y·bₖ/h′(x)), where bₖ is a coefficient
// of h(X)/(X − x). The house of bₖ is at most ‖h‖₁, so that of y bounds its coordinates. And if x and y are
// algebraic integers, then y·h′(x) has integer coordinates, which bounds the denominator. For several
// variables, both bounds multiply.
func (f *Field) newHouseBound() monomialBound {
	scale, bits, houses := big.NewInt(1), 0.0, []float64{0}
	for k, v := range f.variables {
		// c is a sum of powers of x, each taken at most once.
		house, houseOfInput := f.house(v), 0.0
		for e := 1; e < v.Degree; e++ {
			houseOfInput = addLogs(houseOfInput, float64(e)*house)
		}
		reciprocal := f.reciprocalPolynomial(v, f.derivative(v))
		bits += math.Log2(float64(v.Degree)) + houseOfInput + log2(v.Polynomial.NormAbove()) + rootBound(reciprocal)

		// The denominators of the images are nearly all that 1/h′(x) needs to become an algebraic integer.
		scale.Mul(scale, integralMultiple(reciprocal, f.imageDenominator(k)))
		// If x is not one, each of h′(x), c and the point may hold it to its highest power.
		multiple := integralMultiple(v.topDown(), big.NewInt(1))
		scale.Mul(scale, multiple.Exp(multiple, big.NewInt(int64(3*(v.Degree-1))), nil))
		for i := range (v.Degree - 1) * len(houses) {
			houses = append(houses, houses[i]+house)
		}
	}
	scale = f.withoutHarmlessPrimes(scale)
	return monomialBound{scale, bits + log2(scale), houses}
}

// house returns a bound, at least 0, on log₂ of the largest absolute value of a root of v's polynomial.
// If R ≥ 1 is that value, and xⁿ has the coordinates c, then Rⁿ ≤ ‖c‖₁·R^(degree−1).
func (f *Field) house(v Variable) float64 {
	// With n so large, the bound is within a few percent.
	power, n := f.Root(v), 1
	for ; n < 32*v.Degree; n *= 2 {
		power = f.Mul(power, power)
	}
	return max(0, log2(f.Coordinates(power).NormAbove())/float64(n-v.Degree+1))
}

// rootBound returns Fujiwara's bound on log₂ of the absolute value of a root of a monic polynomial, given
// from the top down.
func rootBound(c []*big.Rat) float64 {
	largest := math.Inf(-1)
	for i := 1; i < len(c); i++ {
		largest = max(largest, (log2(c[i].Num())-log2(c[i].Denom()))/float64(i))
	}
	return largest + 1
}

// integralMultiple returns a multiple m of start for which m·x is an algebraic integer, for a root x of a
// monic polynomial, given from the top down. The polynomial of m·x has the coefficients mⁱ·c[i].
func integralMultiple(c []*big.Rat, start *big.Int) *big.Int {
	m := new(big.Int).Set(start)
	for i, coefficient := range c {
		den := coefficient.Denom()
		cleared := new(big.Int).Exp(m, big.NewInt(int64(i)), den)
		m.Mul(m, new(big.Int).Quo(den, cleared.GCD(nil, nil, cleared, den)))
	}
	return m
}

// imageDenominator returns the common denominator of the generators' images of variable k.
func (f *Field) imageDenominator(k int) *big.Int {
	den := big.NewInt(1)
	for _, images := range f.images {
		den = rational.LCM(den, images[k].vector.Denominator())
	}
	return den
}

// withoutHarmlessPrimes removes from n the primes that divide no denominator of a polynomial or of a
// generator's image. Products and conjugates cannot bring those into a denominator.
func (f *Field) withoutHarmlessPrimes(n *big.Int) *big.Int {
	dens := big.NewInt(1)
	for k, v := range f.variables {
		dens = rational.LCM(dens, rational.LCM(v.Polynomial.Denominator(), f.imageDenominator(k)))
	}
	// No prime divides n to a power above its length.
	power := new(big.Int).Exp(dens, big.NewInt(int64(n.BitLen())), n)
	return power.GCD(nil, nil, power, n)
}

// log2 returns log₂|x|, which is −∞ for 0.
func log2(x *big.Int) float64 {
	const kept = 64
	dropped := max(0, x.BitLen()-kept)
	top, _ := new(big.Int).Rsh(x, uint(dropped)).Float64()
	return math.Log2(math.Abs(top)) + float64(dropped)
}

// addLogs returns log₂(2ᵃ + 2ᵇ), where b is finite.
func addLogs(a, b float64) float64 { return max(a, b) + math.Log2(1+math.Exp2(-math.Abs(a-b))) }
