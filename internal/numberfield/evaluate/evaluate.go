// Package evaluate finds the exact values of θ-polynomials over a number field, which is to say that it
// encodes. It works modulo split primes, and takes enough of them for a bound on the values.
package evaluate

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/rankrm/rankrm/internal/arith/modvec"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/arith/simd"
	"github.com/rankrm/rankrm/internal/coding"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/lanes"
)

// Points is a list of evaluation points, with the primes that serve them. It is immutable.
type Points struct {
	Field    *numberfield.Field
	Elements []numberfield.Element
	// Primes divide no denominator of the elements.
	Primes *lanes.Primes
	Level  simd.Level
	// ProductBasis is set if K = Q and the points are the product basis. Then the matrix of the values
	// is similar to that of the θ-polynomial on lanes, and two changes of basis give it.
	ProductBasis bool
}

// Plan bounds the values of θ-polynomials with given monomials. If the coefficients have integer
// coordinates below 2^b, then scale times each value has integer coordinates below 2^(b+growth). Such
// integers follow from their residues modulo enough split primes, lucky or not.
type Plan struct {
	monomials []int
	scale     *big.Int
	growth    int
	terms     int // the coordinates that are not zero, in all the conjugates of the points
}

// Plan returns the plan for some monomials.
func (p *Points) Plan(monomials []int) *Plan {
	// A value is Σ c_g·g(x), so its size is at most that of the c_g, times Σ‖g(x)‖₁, times the field's
	// own factor for a product.
	den, largest, terms := big.NewInt(1), new(big.Int), 0
	conjugates := make([]numberfield.Element, len(p.Elements))
	for _, g := range monomials {
		p.Field.ApplyEach(conjugates, g, p.Elements)
		for _, v := range numberfield.AppendVectors(nil, conjugates) {
			den, terms = rational.LCM(den, v.Denominator()), terms+v.Terms()
			if norm := v.NormAbove(); norm.Cmp(largest) > 0 {
				largest = norm
			}
		}
	}
	productGrowth, productDen := p.Field.ProductBound()
	growth := big.NewInt(int64(len(monomials)))
	growth.Mul(growth, largest).Mul(growth, den).Mul(growth, productGrowth)
	return &Plan{monomials: monomials, scale: new(big.Int).Mul(den, productDen), growth: growth.BitLen(), terms: terms}
}

// plainIsCheaper compares, for one coordinate of every value, the cost in word operations of
// multiplying out with that of Chinese remaindering, which is quadratic in the length of the numbers.
func (p *Plan) plainIsCheaper(points, bits int) bool {
	const perTerm, perPrime = 60, 40
	limbs := bits / 64
	return limbs > 1 && p.terms*(perTerm+limbs) < points*limbs*(perPrime+2*limbs)
}

// Buffer is the storage of one list of values.
type Buffer struct {
	Coordinates []int64
	Elements    []numberfield.Element
}

// NewBuffer returns storage for a value at each point.
func (p *Points) NewBuffer() Buffer {
	n := len(p.Elements)
	return Buffer{Coordinates: make([]int64, n*p.Field.Degree()), Elements: make([]numberfield.Element, n)}
}

// Evaluator is scratch space. It serves one goroutine at a time.
type Evaluator struct {
	points       *Points
	ring         *lanes.Reducer
	coefficients modvec.Integers
	images       modvec.Images
	terms, poly  []lanes.Element
	factors      []uint64
	vectors      []rational.Vector
	scratch      [2]big.Int
}

// NewEvaluator returns an evaluator at the points.
func (p *Points) NewEvaluator() *Evaluator {
	n := p.Field.Group().Order()
	return &Evaluator{
		points: p, ring: lanes.NewReducer(p.Level, p.Primes.Layout), coefficients: modvec.Integers{Level: p.Level},
		terms: make([]lanes.Element, n), poly: make([]lanes.Element, n), factors: make([]uint64, n),
	}
}

// Evaluate returns the values of the θ-polynomial whose coefficients, one for each of the plan's
// monomials, have the given coordinates. The values may be stored in dst.
func (e *Evaluator) Evaluate(ctx context.Context, dst Buffer, plan *Plan, coefficients rational.Vector) ([]numberfield.Element, error) {
	field, points := e.points.Field, e.points.Elements
	e.coefficients.Set(field.Degree(), coefficients)
	if plan.plainIsCheaper(len(points), e.coefficients.Bits()) {
		terms := e.Cut(make([]numberfield.Element, len(plan.monomials)), coefficients.Clone(), coefficients.Denominator())
		poly := coding.Scatter(make([]numberfield.Element, len(e.poly)), plan.monomials, terms)
		return poly.Evaluate(field, points...), nil
	}
	e.images.Reset()
	// The product of the primes must pass twice the bound, to tell the signs.
	for missing := e.coefficients.Bits() + plan.growth + 1; missing > 0; {
		have := len(e.images.Primes)
		var err error
		if e.images.Primes, err = e.points.Primes.Values(ctx, e.images.Primes, have, (missing-1)/lanes.PrimeBits+1); err != nil {
			return nil, err
		}
		for _, p := range e.images.Primes[have:] {
			missing -= bits.Len64(p) - 1
		}
	}
	e.coefficients.Use(e.images.Primes)

	var values rational.Vector
	for i := range e.images.Primes {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		e.evaluateModP(plan, i)
		if len(e.images.Primes) > 1 {
			e.images.Residues = e.ring.Grid.AppendTo(e.images.Residues)
		}
	}
	if len(e.images.Primes) == 1 {
		values = e.ring.Grid.Center(dst.Coordinates)
	} else {
		var err error
		if values, err = e.images.Integers(dst.Coordinates); err != nil {
			return nil, err
		}
	}
	return e.Cut(dst.Elements, values, e.scratch[0].Mul(plan.scale, coefficients.DenominatorIn(&e.scratch[1]))), nil
}

// evaluateModP leaves scale times the values, modulo the i-th prime, in the ring's grid.
func (e *Evaluator) evaluateModP(plan *Plan, i int) {
	ring, grid := e.ring, &e.ring.Grid
	ring.Use(e.points.Primes.Embedding(i))
	e.coefficients.Load(grid, i)
	if plan.scale.BitLen() > 1 {
		factor := e.scratch[0].Mod(plan.scale, e.scratch[1].SetUint64(ring.Prime())).Uint64()
		for row := range plan.monomials {
			e.factors[row] = factor
		}
		grid.Scale(e.factors)
	}
	ring.In(e.terms[:len(plan.monomials)], grid)
	poly := coding.Scatter(e.poly, plan.monomials, e.terms)
	if e.points.ProductBasis {
		ring.Evaluate(grid, poly)
		return
	}
	points, _ := ring.Reduce(numberfield.AppendVectors(nil, e.points.Elements)) // The primes avoid their denominators.
	ring.Out(grid, poly.Evaluate(ring.Ring, points...))
}

// Cut fills dst with the elements whose coordinates are num's numerators over den, in num's storage.
func (e *Evaluator) Cut(dst []numberfield.Element, num rational.Vector, den *big.Int) []numberfield.Element {
	e.vectors = rational.Cut(e.vectors[:0], num, den, e.points.Field.Degree())
	for i := range e.vectors {
		dst[i] = e.points.Field.Element(e.vectors[i])
	}
	return dst
}
