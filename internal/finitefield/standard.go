package finitefield

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/internal/arith/simd"
	"github.com/rankrm/rankrm/internal/check"
)

// Standard returns GF(p^degree) over GF(p^base), with the standard modulus and θ = a ↦ a^(p^base).
func Standard(p uint64, degree, base int) (*Field, error) { return Choices{}.Field(p, degree, base) }

// Field is [Standard] with the chosen name and modulus.
func (c Choices) Field(p uint64, degree, base int) (*Field, error) {
	if err := checkCharacteristic(p); err != nil {
		return nil, err
	}
	switch {
	case degree < 1:
		return nil, fmt.Errorf("the degree %d is not positive", degree)
	case degree > check.MaxDegree:
		return nil, check.Exceeded("the degree", check.MaxDegree)
	case base < 1 || degree%base != 0:
		return nil, fmt.Errorf("GF(%d^%d) is not a subfield of GF(%d^%d)", p, base, p, degree)
	}
	variables, err := c.variables(p, degree)
	if err != nil {
		return nil, err
	}
	f, err := newField(p, variables, chosenLevel())
	if err != nil {
		return nil, err
	}
	return f, f.setGenerators([]int{base})
}

// chosenLevel is the fastest level if the environment names a wrong one, which decoders report.
func chosenLevel() simd.Level {
	level, _ := simd.Chosen()
	return level
}

func checkCharacteristic(p uint64) error {
	// The test is exact below 2⁶⁴.
	if !new(big.Int).SetUint64(p).ProbablyPrime(0) {
		return fmt.Errorf("the characteristic %d is not a prime", p)
	}
	return nil
}

// standardModulus returns the Conway polynomial if FLINT 2.9 has it, and otherwise the monic
// irreducible polynomial with the least packed integer.
func standardModulus(p uint64, degree int) ([]uint64, error) {
	if !hasConway(p, degree) {
		return leastIrreducible(p, degree)
	}
	if modulus := cflint.Conway(p, degree); modulus != nil {
		return modulus, nil
	}
	return nil, fmt.Errorf("this FLINT lacks the Conway polynomial of GF(%d^%d): give the field's polynomial", p, degree)
}

// searchSteps bounds the search for a modulus to a few seconds. It counts work and not time, so that
// a field is refused on every machine or on none.
const searchSteps = 6_000_000_000

func leastIrreducible(p uint64, degree int) ([]uint64, error) {
	f := make([]uint64, degree+1)
	f[degree] = 1
	if !hasBinomials(p, degree) {
		f[1] = 1 // or the search would try all p of them
	}
	// Most polynomials have a small factor. Each degree of the sieve costs a p-th power.
	const sieve, fullTest = 24, 100
	cost := productCost(p, degree) * float64(bits.Len64(p)+bits.OnesCount64(p)-2)
	cost *= 1 + float64(degree*bits.Len64(p))/(1<<15) // the largest products cost more than their size
	for spent := 0.0; spent < searchSteps; {
		increment(f, p)
		if f[0] == 0 {
			continue
		}
		least, err := cflint.LeastFactorDegree(p, f, sieve)
		if err != nil {
			return nil, err
		}
		spent += cost * float64(least)
		if least > 0 {
			continue
		}
		spent += cost * fullTest
		if spent > searchSteps {
			break
		}
		if irreducible, err := cflint.IsIrreducibleMod(p, f); irreducible || err != nil {
			return f, err
		}
	}
	return nil, fmt.Errorf("the search for the modulus of GF(%d^%d) is past its limit: give the field's polynomial", p, degree)
}

// hasBinomials reports whether some xᵐ + c is irreducible: each prime factor of m must divide p − 1,
// and so must 4 if it divides m.
func hasBinomials(p uint64, m int) bool {
	for d := 2; d <= m; d++ {
		if m%d == 0 && (p-1)%uint64(d) != 0 && (d == 4 || big.NewInt(int64(d)).ProbablyPrime(0)) {
			return false
		}
	}
	return true
}

// productCost estimates the work of one product on fq_nmod, in products of words.
func productCost(p uint64, degree int) float64 {
	length := bits.Len(uint(degree))
	return float64(200 + degree*length*(2*bits.Len64(p)+length)/2)
}

// hasConway reports whether FLINT 2.9's table has the Conway polynomial, for a degree above 1. Later
// tables may have more, and a field's modulus must not depend on the version.
func hasConway(p uint64, degree int) bool {
	i := slices.IndexFunc(conwayTable, func(row conwayRow) bool { return p <= row.upTo })
	return i >= 0 && (conwayTable[i].first <= degree && degree <= conwayTable[i].last || slices.Contains(conwayTable[i].others, degree))
}
