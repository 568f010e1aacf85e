package finitefield

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/text/expr"
)

// PrimitiveElement returns the generator of the units with the least packed integer.
func (f *Field) PrimitiveElement() (Element, error) { return f.primitive() }

func (f *Field) findPrimitive() (Element, error) {
	// A generator lies in no subfield, so it involves every variable. Their sum is the least that does.
	c := make([]uint64, f.degree)
	for _, v := range f.variables {
		if v.degree() > 1 {
			c[v.stride] = 1
		}
	}
	if f.degree == 1 {
		c[0] = 1
	} else if f.toPowers.Rows == 0 && slices.Equal(f.modulus, cflint.Conway(f.residues.p, f.degree)) {
		return f.fromProduct(c), nil // the root of a Conway polynomial is primitive
	}

	units := new(big.Int).Sub(f.size, big.NewInt(1))
	primes, err := f.unitPrimes()
	var budget expr.Budget
	for ; err == nil; increment(c, f.residues.p) {
		candidate, one := f.fromProduct(c), f.One()
		short := func(q *big.Int) bool {
			err = budget.Spend(f.powerCost(units))
			return err != nil || power(f, candidate, new(big.Int).Quo(units, q)) == one
		}
		if !slices.ContainsFunc(primes, short) {
			return candidate, nil
		}
	}
	return Element{}, fmt.Errorf("cannot find a primitive element of GF(%d^%d), so give alpha or the points: %w",
		f.residues.p, f.degree, err)
}

// increment steps digits in base p, lowest first, to the next integer.
func increment(digits []uint64, p uint64) {
	for i := range digits {
		if digits[i]++; digits[i] < p {
			return
		}
		digits[i] = 0
	}
}

// unitPrimes returns the prime factors of pᵐ − 1. It takes the cyclotomic factors Φ_d(p) one by one,
// with an effort that falls as they grow.
func (f *Field) unitPrimes() ([]*big.Int, error) {
	const mostBits = 2048
	errHard := errors.New("the number of its units is too hard to factor")
	if f.size.BitLen() > mostBits {
		return nil, errHard
	}
	var primes []*big.Int
	cyclotomic, p := map[int]*big.Int{}, new(big.Int).SetUint64(f.residues.p)
	for d := 1; d <= f.degree; d++ {
		if f.degree%d != 0 {
			continue
		}
		phi := new(big.Int).Exp(p, big.NewInt(int64(d)), nil)
		phi.Sub(phi, big.NewInt(1))
		for e, factor := range cyclotomic {
			if d%e == 0 {
				phi.Quo(phi, factor)
			}
		}
		cyclotomic[d] = phi
		effort := 32
		if phi.BitLen() <= 256 {
			effort = 56
		}
		factors, complete := cflint.SmoothFactors(phi, effort)
		if !complete {
			return nil, errHard
		}
		primes = append(primes, factors...)
	}
	// Small primes reject the most candidates.
	slices.SortFunc(primes, (*big.Int).Cmp)
	return primes, nil
}

// Powers returns 1, α, …, αⁿ⁻¹, which must be distinct. If n is 0 it returns all the powers of α.
func (f *Field) Powers(alpha Element, n int) ([]Element, error) {
	switch {
	case !f.Contains(alpha):
		return nil, errors.New("alpha belongs to another field")
	case f.IsZero(alpha):
		return nil, errors.New("alpha is zero")
	case n < 0:
		return nil, fmt.Errorf("length %d is negative", n)
	case n > check.MaxLength:
		return nil, check.Exceeded("the length", check.MaxLength)
	}
	if n == 0 {
		var err error
		if n, err = f.order(alpha); err != nil {
			return nil, err
		}
	}
	powers := f.powers(alpha, n)
	if i := slices.Index(powers[1:], powers[0]); i >= 0 {
		return nil, fmt.Errorf("alpha has order %d, so %d of its powers would repeat points", i+1, n)
	}
	return powers, nil
}

// order returns the order of a unit, if it is within the limit on lengths, by baby and giant steps.
func (f *Field) order(alpha Element) (int, error) {
	const step = 256
	babies := f.powers(alpha, step+1)
	if i := slices.Index(babies[1:], babies[0]); i >= 0 {
		return i + 1, nil
	}
	for e, giant := step, babies[step]; e <= check.MaxLength; e, giant = e+step, f.Mul(giant, babies[step]) {
		if i := slices.Index(babies[:step], giant); i >= 0 {
			return e - i, nil
		}
	}
	return 0, fmt.Errorf("%w: give a length", check.Exceeded("the number of powers of alpha", check.MaxLength))
}
