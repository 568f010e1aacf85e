package construct

import (
	"fmt"
	"math"
	"math/big"

	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/internal/arith/modscalar"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/text/expr"
)

// maxConductor bounds the prime of a Gaussian period, whose residues are tabulated.
const maxConductor = 1 << 22

// Period returns the minimal polynomial of the Gaussian period of degree n in Q(ζₚ).
func Period(budget *expr.Budget, p, n int) (rational.Vector, error) {
	switch {
	case p > maxConductor:
		return rational.Vector{}, check.Exceeded("the conductor", maxConductor)
	case n > check.MaxDegree:
		return rational.Vector{}, ErrDegree
	case !big.NewInt(int64(p)).ProbablyPrime(0):
		return rational.Vector{}, fmt.Errorf("the conductor %d is not prime, and may have several such fields: give the polynomial of one", p)
	case (p-1)%n != 0:
		return rational.Vector{}, fmt.Errorf("the degree %d does not divide %d", n, p-1)
	}
	b := &builder{Draft: numberfield.NewDraft(budget)}
	polynomial, _ := b.period(p, n)
	return polynomial, b.Err
}

// RealCyclotomic returns the minimal polynomial of y = ζₙ + 1/ζₙ.
func RealCyclotomic(n int) (rational.Vector, error) {
	if n > math.MaxUint16 || modscalar.Modulus(n).Totient() > 2*check.MaxDegree {
		return rational.Vector{}, ErrDegree
	}
	one := big.NewInt(1)
	if n <= 2 {
		return rational.FromBig([]*big.Int{big.NewInt(int64(4*n - 6)), one}, one), nil
	}
	// Φₙ is palindromic, so Φₙ(ζ)/ζᵐ = c₀ + Σ cₖ·(ζᵏ + ζ⁻ᵏ). Those sums satisfy sₖ₊₁ = y·sₖ − sₖ₋₁.
	phi := cflint.Cyclotomic(uint16(n))
	m := len(phi) / 2
	total, before, sum := rational.Zeros(m+1), rational.Zeros(m+2), rational.Zeros(m+2)
	total[0].Set(phi[m])
	before[0].SetInt64(2)
	sum[1].SetInt64(1)
	for _, c := range phi[m+1:] {
		for e := range total {
			total[e].Add(total[e], new(big.Int).Mul(c, sum[e]))
			before[e+1].Sub(sum[e], before[e+1])
		}
		before[0].Neg(before[0])
		before, sum = sum, before
	}
	return rational.FromBig(total, one), nil
}
