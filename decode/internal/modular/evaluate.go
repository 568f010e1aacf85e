package modular

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/rankrm/rankrm/decode/internal/engine"
	"github.com/rankrm/rankrm/internal/arith/modvec"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/numberfield/lanes"
)

// evaluator bounds the values, at the code's points, of θ-polynomials with given monomials. If the
// coefficients have integer coordinates below 2^b, then scale times each value has integer coordinates
// below 2^(b+growth). Such integers follow from their residues modulo enough split primes, lucky or
// not, so evaluating that way is exact.
type evaluator struct {
	monomials []int
	scale     *big.Int
	growth    int
	terms     int // the coordinates that are not zero, in all the conjugates of the points
}

func (e *modular) newEvaluator(monomials []int) *evaluator {
	// A value is Σ c_g·g(x), so its size is at most that of the c_g, times Σ‖g(x)‖₁, times the field's
	// own factor for a product.
	den, largest, terms := big.NewInt(1), new(big.Int), 0
	points, conjugates := e.code.Points(), make([]number, e.code.Length())
	for _, g := range monomials {
		e.code.Field().ApplyEach(conjugates, g, points)
		for _, v := range coordinates(nil, conjugates) {
			den, terms = rational.LCM(den, v.Denominator()), terms+v.Terms()
			if norm := v.NormAbove(); norm.Cmp(largest) > 0 {
				largest = norm
			}
		}
	}
	productGrowth, productDen := e.field.ProductBound()
	growth := big.NewInt(int64(len(monomials)))
	growth.Mul(growth, largest).Mul(growth, den).Mul(growth, productGrowth)
	return &evaluator{monomials: monomials, scale: new(big.Int).Mul(den, productDen), growth: growth.BitLen(), terms: terms}
}

// plainIsCheaper compares, for one coordinate of every value, the cost in word operations of
// multiplying out with that of Chinese remaindering, which is quadratic in the length of the numbers.
func (e *evaluator) plainIsCheaper(points, bits int) bool {
	const perTerm, perPrime = 60, 40
	limbs := bits / 64
	return limbs > 1 && e.terms*(perTerm+limbs) < points*limbs*(perPrime+2*limbs)
}

// evaluation is the scratch space of session.evaluate.
type evaluation struct {
	outer        *reducer // apart from the solver's ring, which must keep its proposal
	coefficients modvec.Integers
	images       modvec.Images
	terms, poly  []lanes.Element
	factors      []uint64
	scratch      [2]big.Int
}

func newEvaluation(e *modular) evaluation {
	n := e.field.Group().Order()
	return evaluation{
		outer: newReducer(e), coefficients: modvec.Integers{Level: e.form},
		terms: make([]lanes.Element, n), poly: make([]lanes.Element, n), factors: make([]uint64, n),
	}
}

// evaluate returns the exact values at the code's points of the θ-polynomial whose coefficients, one
// for each of the evaluator's monomials, have the given coordinates.
func (s *session) evaluate(ctx context.Context, dst *room, by *evaluator, coefficients rational.Vector) ([]number, error) {
	s.coefficients.Set(s.field.Degree(), coefficients)
	if by.plainIsCheaper(s.code.Length(), s.coefficients.Bits()) {
		terms := s.cut(make([]number, len(by.monomials)), coefficients.Clone(), coefficients.Denominator())
		poly := engine.Scatter(make([]number, len(s.poly)), by.monomials, terms)
		return poly.Evaluate(s.code.Field(), s.code.Points()...), nil
	}
	s.images.Reset()
	// The product of the primes must pass twice the bound, to tell the signs.
	for missing := s.coefficients.Bits() + by.growth + 1; missing > 0; {
		have := len(s.images.Primes)
		var err error
		if s.images.Primes, err = s.primes.values(ctx, s.images.Primes, have, (missing-1)/primeBits+1); err != nil {
			return nil, err
		}
		for _, p := range s.images.Primes[have:] {
			missing -= bits.Len64(p) - 1
		}
	}
	s.coefficients.Use(s.images.Primes)

	var values rational.Vector
	for i := range s.images.Primes {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		s.evaluateModP(by, i)
		if len(s.images.Primes) > 1 {
			s.images.Residues = s.outer.grid.AppendTo(s.images.Residues)
		}
	}
	if len(s.images.Primes) == 1 {
		values = s.outer.grid.Center(dst.coordinates)
	} else {
		var err error
		if values, err = s.images.Integers(dst.coordinates); err != nil {
			return nil, err
		}
	}
	return s.cut(dst.elements, values, s.scratch[0].Mul(by.scale, coefficients.DenominatorIn(&s.scratch[1]))), nil
}

// evaluateModP leaves scale times the values, modulo the i-th prime, in the outer ring's grid.
func (s *session) evaluateModP(by *evaluator, i int) {
	ring, grid := s.outer, &s.outer.grid
	ring.use(s.primes.embedding(i))
	s.coefficients.Load(grid, i)
	if by.scale.BitLen() > 1 {
		factor := s.scratch[0].Mod(by.scale, s.scratch[1].SetUint64(ring.prime[0])).Uint64()
		for row := range by.monomials {
			s.factors[row] = factor
		}
		grid.Scale(s.factors)
	}
	ring.In(s.terms[:len(by.monomials)], grid)
	poly := engine.Scatter(s.poly, by.monomials, s.terms)
	if s.similar {
		ring.Evaluate(grid, poly)
	} else {
		ring.Out(grid, poly.Evaluate(ring.Ring, ring.reduce(s.code.Points())...))
	}
}
