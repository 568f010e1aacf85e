// Package cost estimates the work of arithmetic on long integers, for a numberfield.Meter to charge. The unit is
// about a nanosecond, and a word of memory costs at least 16, so a budget bounds memory too.
package cost

import (
	"math"
	"math/big"

	"github.com/rankrm/rankrm/internal/arith/rational"
)

// Extent is the length in limbs of a vector's longest numerator, and of its denominator. They are 0
// for numerators in machine words, and for the denominator 1.
type Extent struct{ Num, Den float64 }

// Of returns the extent of v.
func Of(v rational.Vector) Extent {
	var e Extent
	if !v.IsSmall() {
		e.Num = Limbs(v.Big)
	}
	if den := v.Denominator(); den.BitLen() > 1 {
		e.Den = Limbs(nil, den)
	}
	return e
}

// Times returns the extent of a product.
func (e Extent) Times(other Extent) Extent { return Extent{e.Num + other.Num, e.Den + other.Den} }

// Limbs returns the length of the longest integer, at least 1.
func Limbs(values []*big.Int, more ...*big.Int) float64 {
	longest := 1
	for _, list := range [][]*big.Int{values, more} {
		for _, x := range list {
			longest = max(longest, len(x.Bits()))
		}
	}
	return float64(longest)
}

// Mul is the cost of adding a product of big integers, by Karatsuba's method when they are long.
func Mul(a, b float64) float64 {
	short, long := max(min(a, b), 1), max(a, b, 1)
	return 30 + long*(1+min(short, 5*math.Pow(short, 0.585)))
}

// Reduce is the cost of storing n numerators and bringing them to lowest terms.
func Reduce(n int, e Extent) float64 {
	if e.Num == 0 && e.Den <= 2 {
		return 200 + 16*float64(n)
	}
	steps := float64(n) * (100 + 16*e.Num)
	if e.Den > 0 {
		steps += 4*float64(n)*Mul(e.Num, e.Den) + e.Den*(400+4*e.Den)
	}
	return steps
}

// Solve is the cost of solving n equations by lifting, from the lengths of their coefficients
// and of the answer.
func Solve(n int, entry, answer float64) float64 {
	k := float64(n)
	return k*k*(k+200) + 2*answer*k*k*(8+3*entry) + 4*k*Mul(answer, answer) + 4*k*answer*answer
}
