package numberfield

import (
	"math/big"
	"slices"

	"github.com/rankrm/rankrm/internal/arith/rational"
)

// newTraceForm returns the matrix of Tr(βᵢβⱼ), for the product basis β and the trace to Q.
func (f *Field) newTraceForm() *Matrix {
	sums := make([][]*big.Rat, len(f.variables))
	for k, v := range f.variables {
		sums[k] = v.powerSums(2*v.Degree - 1)
	}
	return newMatrix(f.degree, f.degree, func(j int) rational.Vector {
		column, zero := []*big.Rat{big.NewRat(1, 1)}, new(big.Rat)
		for k, v := range f.variables {
			below := column
			column = make([]*big.Rat, 0, len(below)*v.Degree)
			for _, sum := range sums[k][v.Digit(j):][:v.Degree] {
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
func (v Variable) powerSums(count int) []*big.Rat {
	c, sums := v.topDown(), []*big.Rat{big.NewRat(int64(v.Degree), 1)}
	var term big.Rat
	for e := 1; e < count; e++ {
		sum := new(big.Rat)
		for i := 1; i <= min(e, v.Degree); i++ {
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
func (v Variable) topDown() []*big.Rat {
	c := make([]*big.Rat, v.Degree+1)
	for i := range c {
		c[i] = v.Polynomial.Rat(v.Degree - i)
	}
	return c
}

// reciprocalPolynomial returns the characteristic polynomial of 1/a on Q(x), the leading 1 first, for
// an element a ≠ 0 of the field of one variable x. Newton's identities give that of a from the traces of
// its powers.
func (f *Field) reciprocalPolynomial(v Variable, a Element) []*big.Rat {
	traces, c := f.powerTraces(v, a), []*big.Rat{big.NewRat(1, 1)}
	var term big.Rat
	for n := 1; n <= v.Degree; n++ {
		sum := new(big.Rat)
		for i := range n {
			sum.Add(sum, term.Mul(c[i], traces[n-i]))
		}
		c = append(c, sum.Quo(sum, big.NewRat(int64(-n), 1)))
	}
	slices.Reverse(c)
	for i := v.Degree; i >= 0; i-- {
		c[i].Quo(c[i], c[0])
	}
	return c
}

// powerTraces returns the trace from Q(x) to Q of each power of a, at least up to the degree d of the
// variable x. Those powers are long, so it computes only about 2√d of them: for m near √d, Tr(aⁱ⁺ʲᵐ) is the
// linear form y ↦ Tr(aⁱ·y) at aʲᵐ.
func (f *Field) powerTraces(v Variable, a Element) (traces []*big.Rat) {
	d, z := v.Degree, new(integers)
	coefficients := func(y Element) ([]*big.Int, *big.Int) {
		all, den := f.Coordinates(y).Ints()
		num := make([]*big.Int, d)
		for e := range num {
			num[e] = all[e*v.Stride]
		}
		return num, den
	}
	tracesOfX, tracesDen := rational.FromRats(v.powerSums(2*d - 1)).Ints()
	var forms [][]*big.Int // the values of each form at the powers of x
	var formDens []*big.Int
	step := f.One()
	for ; len(forms)*len(forms) <= d; step = f.Mul(step, a) {
		num, den := coefficients(step)
		form := rational.Zeros(d)
		for e, c := range num {
			z.addScaled(form, tracesOfX[e:e+d], c)
		}
		forms, formDens = append(forms, form), append(formDens, new(big.Int).Mul(den, tracesDen))
	}
	for power := f.One(); ; power = f.Mul(power, step) {
		num, den := coefficients(power)
		for i, form := range forms {
			trace := new(big.Int)
			for e, c := range num {
				z.addProduct(trace, form[e], c)
			}
			traces = append(traces, new(big.Rat).SetFrac(trace, new(big.Int).Mul(den, formDens[i])))
		}
		if len(traces) > d {
			return traces
		}
	}
}
