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

// generator is the least element, by its packed integer, that is not an r-th power for any prime
// factor r of q − 1 that could be found. If all were found, it is proved to generate the units.
type generator struct {
	Element
	proved bool
}

var errHardToFactor = errors.New("the number of its units is too hard to factor")

// MultiplicativeGenerator returns the generator of the units with the least packed integer, or an
// error if that cannot be proved.
func (f *Field) MultiplicativeGenerator() (Element, error) {
	g, err := f.generator()
	if err == nil && !g.proved {
		return Element{}, f.noGenerator(errHardToFactor)
	}
	return g.Element, err
}

// DefaultAlpha is [Field.MultiplicativeGenerator] without the proof, which a code does not need.
//
// How far q − 1 factors depends on the version of FLINT, and whether a code file loads must not. A
// prime r that stays hidden changes the answer only if that is an r-th power, a chance of 1 in r, and
// the search leaves hardly any r below 2³⁰.
func (f *Field) DefaultAlpha() (Element, error) {
	g, err := f.generator()
	return g.Element, err
}

func (f *Field) noGenerator(reason error) error {
	return fmt.Errorf("cannot find a primitive element of GF(%d^%d), so give alpha or the points: %w", f.residues.p, f.degree, reason)
}

func (f *Field) findGenerator() (generator, error) {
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
		return generator{f.fromProduct(c), true}, nil // the root of a Conway polynomial is primitive
	}

	const mostBits = 2048
	if f.size.BitLen() > mostBits {
		return generator{}, f.noGenerator(errHardToFactor)
	}
	units := new(big.Int).Sub(f.size, big.NewInt(1))
	factors, complete := f.unitFactors()
	var budget expr.Budget
	for ; ; increment(c, f.residues.p) {
		// Most candidates fail on the first factor. Each pays for that one alone, so that the limit does not
		// depend on how many factors were found.
		if err := budget.Spend(f.powerCost(units)); err != nil {
			return generator{}, f.noGenerator(err)
		}
		candidate := f.fromProduct(c)
		isPower := func(r *big.Int) bool { return power(f, candidate, new(big.Int).Quo(units, r)) == f.One() }
		if !slices.ContainsFunc(factors, isPower) {
			return generator{candidate, complete}, nil
		}
	}
}

// increment steps digits in base p, lowest first, to the next integer.
func increment(digits []uint64, p uint64) {
	for i := range digits {
		digits[i]++
		if digits[i] < p {
			return
		}
		digits[i] = 0
	}
}

// unitFactors returns the prime factors of pᵐ − 1 that it finds, and the composite parts that are
// left, if it is not complete. It takes the cyclotomic factors Φ_d(p) one by one, with an effort that
// falls as they grow.
func (f *Field) unitFactors() (factors []*big.Int, complete bool) {
	complete = true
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
		primes, all := cflint.SmoothFactors(phi, effort)
		factors = append(factors, primes...)
		if !all {
			factors, complete = append(factors, withoutPrimes(phi, primes)), false
		}
	}
	// Small primes reject the most candidates.
	slices.SortFunc(factors, (*big.Int).Cmp)
	return factors, complete
}

// withoutPrimes returns n with every power of the primes divided out.
func withoutPrimes(n *big.Int, primes []*big.Int) *big.Int {
	n = new(big.Int).Set(n)
	for _, r := range primes {
		for new(big.Int).Rem(n, r).Sign() == 0 {
			n.Quo(n, r)
		}
	}
	return n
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
