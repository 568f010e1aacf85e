package numberfield

import (
	"math/big"
	"slices"

	"github.com/rankrm/rankrm/internal/arith/rational"
)

// newTraceForm returns the matrix of Tr(βᵢβⱼ), for the product basis β and the trace to Q.
func (f *Field) newTraceForm() *matrix {
	sums := make([][]*big.Rat, len(f.variables))
	for k, v := range f.variables {
		sums[k] = v.powerSums(2*v.degree - 1)
	}
	return newMatrix(f.degree, f.degree, func(j int) rational.Vector {
		column, zero := []*big.Rat{big.NewRat(1, 1)}, new(big.Rat)
		for k, v := range f.variables {
			below := column
			column = make([]*big.Rat, 0, len(below)*v.degree)
			for _, sum := range sums[k][v.digit(j):][:v.degree] {
				for _, c := range below {
					if c.Sign() == 0 || sum.Sign() == 0 {
						column = append(column, zero)
					} else {
						column = append(column, new(big.Rat).Mul(c, sum))
					}
				}
			}
		}
		return rational.FromRats(column)
	})
}

// powerSums returns the sum of the e-th powers of the roots of v's polynomial, for each e < count, by
// Newton's identities.
func (v variable) powerSums(count int) []*big.Rat {
	c, sums := v.topDown(), []*big.Rat{big.NewRat(int64(v.degree), 1)}
	var term big.Rat
	for e := 1; e < count; e++ {
		sum := new(big.Rat)
		for i := 1; i <= min(e, v.degree); i++ {
			if i == e {
				sum.Sub(sum, term.Mul(c[i], big.NewRat(int64(e), 1)))
			} else if c[i].Sign() != 0 {
				sum.Sub(sum, term.Mul(c[i], sums[e-i]))
			}
		}
		sums = append(sums, sum)
	}
	return sums
}

// topDown returns the coefficients of v's polynomial, the leading 1 first.
func (v variable) topDown() []*big.Rat {
	c := make([]*big.Rat, v.degree+1)
	for i := range c {
		c[i] = v.polynomial.Rat(v.degree - i)
	}
	return c
}

// reciprocalPolynomial returns the characteristic polynomial of 1/a on Q(x), the leading 1 first, for
// an element a ≠ 0 of the field of one variable x. Newton's identities give that of a from the traces of
// its powers.
func (f *Field) reciprocalPolynomial(v variable, a Element) []*big.Rat {
	tracesOfX, traces, c := v.powerSums(v.degree), []*big.Rat{nil}, []*big.Rat{big.NewRat(1, 1)}
	var term big.Rat
	for n, power := 1, f.One(); n <= v.degree; n++ {
		power = f.Mul(power, a)
		trace, sum := new(big.Rat), new(big.Rat)
		eachTerm(power.vector, func(j int) { trace.Add(trace, term.Mul(power.vector.Rat(j), tracesOfX[v.digit(j)])) })
		traces = append(traces, trace)
		for i := range n {
			sum.Add(sum, term.Mul(c[i], traces[n-i]))
		}
		c = append(c, sum.Quo(sum, big.NewRat(int64(-n), 1)))
	}
	slices.Reverse(c)
	for i := v.degree; i >= 0; i-- {
		c[i].Quo(c[i], c[0])
	}
	return c
}
