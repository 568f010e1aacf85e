package numberfield

import (
	"math"
	"math/big"

	"github.com/rankrm/rankrm/internal/arith/rational"
)

// ConjugateBound bounds the products c·g(x) that make up the values of a θ-polynomial. Let x be one of
// the points, whose coordinates are integers, let g be in G, and let c have integer coordinates of
// magnitude at most 1. Then scale·c·g(x) has integer coordinates, of magnitude below 2^bits.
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
		scale, bits, weights = f.boundByTraces()
	}
	largest := 0.0
	for _, x := range points {
		norm := math.Inf(-1)
		eachTerm(x, func(j int) { norm = addLogs(norm, log2(numerator(x, j))+weights[j]) })
		largest = max(largest, norm)
	}
	const roundingErrors = 0.01
	return scale, bits + largest + roundingErrors
}

// longestPower returns log₂ of the largest sum of magnitudes of the coordinates of a power of ζ.
func (c *cyclotomic) longestPower() float64 {
	longest := 0.0
	for k := range int(c.n) {
		longest = max(longest, log2(c.table.column(k).NormAbove()))
	}
	return longest
}

// boundByTraces is ConjugateBound for any field, less the part that depends on the points.
//
// Every y is Σ Tr(βᵢ·y)·β*ᵢ, where β is the product basis, β* its dual, and Tr the trace to Q. The house
// of y is its largest absolute value in the complex embeddings. G keeps houses, and keeps algebraic
// integers integral. So for y = c·g(x), the houses of the monomials bound the traces, and β* holds the
// denominators. Both are products over the variables. houses[j] bounds log₂ of the house of βⱼ.
func (f *Field) boundByTraces() (scale *big.Int, bits float64, houses []float64) {
	scale, houses = big.NewInt(1), []float64{0}
	for _, v := range f.variables {
		house, den := f.house(v), big.NewInt(1)
		// rows[e] bounds Σ house(xⁱ)·|coefficient of xᵉ in β*ᵢ|, and factor bounds the house of c.
		rows, factor := make([]float64, v.degree), math.Inf(-1)
		for e := range rows {
			rows[e] = math.Inf(-1)
		}
		for i, dual := range f.dualOverQ(v) {
			own := dual.vector.Denominator()
			weight := float64(i)*house - log2(own)
			eachTerm(dual.vector, func(j int) {
				rows[v.digit(j)] = addLogs(rows[v.digit(j)], weight+log2(numerator(dual.vector, j)))
			})
			den, factor = rational.LCM(den, own), addLogs(factor, float64(i)*house)
		}
		largest := math.Inf(-1)
		for _, row := range rows {
			largest = max(largest, row)
		}
		bits += math.Log2(float64(v.degree)) + largest + factor
		// Each of βᵢ, c and x may hold the variable to its highest power.
		scale.Mul(scale, den).Mul(scale, new(big.Int).Exp(v.integralMultiple(), big.NewInt(int64(3*(v.degree-1))), nil))
		for i := range (v.degree - 1) * len(houses) {
			houses = append(houses, houses[i]+house)
		}
	}
	scale = f.withoutHarmlessPrimes(scale)
	return scale, bits + log2(scale), houses
}

// house returns a bound, at least 0, on log₂ of the largest absolute value of a root of v's polynomial.
// If R ≥ 1 is that value, and xⁿ has the coordinates c, then Rⁿ ≤ ‖c‖₁·R^(degree−1).
func (f *Field) house(v variable) float64 {
	// With n so large, the bound is within a few percent.
	power, n := f.root(v), 1
	for ; n < 32*v.degree; n *= 2 {
		power = f.Mul(power, power)
	}
	return max(0, log2(f.Coordinates(power).NormAbove())/float64(n-v.degree+1))
}

// integralMultiple returns a small c for which c·x is an algebraic integer. Its minimal polynomial has
// cⁱ times the coefficient of x^(degree−i).
func (v variable) integralMultiple() *big.Int {
	c := big.NewInt(1)
	for i := 1; i <= v.degree && !v.polynomial.IsIntegral(); i++ {
		den := v.polynomial.Rat(v.degree - i).Denom()
		cleared := new(big.Int).Exp(c, big.NewInt(int64(i)), den)
		c.Mul(c, new(big.Int).Quo(den, cleared.GCD(nil, nil, cleared, den)))
	}
	return c
}

// withoutHarmlessPrimes removes from n the primes that divide no denominator of a polynomial or of a
// generator's image. Products and conjugates cannot bring those into a denominator.
func (f *Field) withoutHarmlessPrimes(n *big.Int) *big.Int {
	dens := big.NewInt(1)
	for k, v := range f.variables {
		dens = rational.LCM(dens, v.polynomial.Denominator())
		for _, images := range f.images {
			dens = rational.LCM(dens, images[k].vector.Denominator())
		}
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
