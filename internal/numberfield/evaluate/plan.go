package evaluate

import (
	"context"
	"math"
	"math/big"
	"slices"
	"sync"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/arith/modvec"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/coding/skewring"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/lanes"
	"github.com/rankrm/rankrm/internal/pipeline"
)

// Plan is a linear map that takes some elements cᵢ to one sum Σ cᵢ·g(x) for each point, where g(x) is a
// conjugate of a fixed element. It is safe for concurrent use.
type Plan struct {
	points *Points
	inputs int
	bound  func(context.Context) (bound, error)
	// exact is the map in the field itself.
	exact func(c []numberfield.Element) []numberfield.Element
	// modular is the map modulo the prime of the evaluator's ring, on the coordinates in the ring's grid.
	modular func(e *Evaluator)
	// roots is set for a plan from [Points.Plan] on the product basis whose values need no prime.
	roots *modvec.Roots
}

// bound describes the results of a plan. If the inputs have integer coordinates below 2^b, then scale
// times each result has integer coordinates below 2^(b+growth). Such integers follow from their residues
// modulo enough split primes, lucky or not.
type bound struct {
	scale  *big.Int
	growth int
	// terms estimates how many coordinates are not zero in the conjugates that one input multiplies.
	terms int
}

// newPlan starts a plan whose sums have the given length, and take conjugates of the fixed elements.
func (p *Points) newPlan(inputs int, fixed func() []numberfield.Element) *Plan {
	return &Plan{points: p, inputs: inputs, bound: pipeline.Once(func() bound {
		elements := fixed()
		den, numerators := commonDenominator(elements), make([]rational.Vector, len(elements))
		least := den.BitLen()
		for j, x := range elements {
			v := x.Vector()
			least = min(least, v.Denominator().BitLen())
			v.Den, v.BigDen = 1, big.NewInt(1)
			numerators[j] = v
		}
		scale, bits := p.Field.ConjugateBound(numerators)
		if den.BitLen() > 1 { // den·x is x's numerator times den over x's own denominator.
			bits += float64(den.BitLen() - least + 1)
		}
		growth := int(math.Ceil(bits + math.Log2(float64(inputs))))
		return bound{new(big.Int).Mul(scale, den), growth, p.Field.ConjugateTerms(numerators)}
	})}
}

// Plan returns the map from the coefficients of the given monomials to the values at the points.
func (p *Points) Plan(monomials []int) *Plan {
	plan := p.newPlan(len(monomials), func() []numberfield.Element { return p.Elements })
	plan.exact = func(c []numberfield.Element) []numberfield.Element {
		poly := skewring.Scatter(make([]numberfield.Element, p.Field.Group().Order()), monomials, c)
		return poly.Evaluate(p.Field, p.Elements...)
	}
	if p.OnProductBasis {
		plan.roots = rootsOf(p.Field, monomials)
	}
	diagonals := sync.OnceValue(func() *modvec.Diagonals { return p.Primes.Layout.Diagonals(monomials) })
	plan.modular = func(e *Evaluator) {
		ring, grid, terms := e.ring, &e.ring.Grid, e.terms[:len(monomials)]
		if p.OnProductBasis {
			grid.Evaluate(ring.Embedding().V, diagonals())
			return
		}
		if p.OnRelativeBasis {
			ring.EvaluateOverBase(grid, monomials)
			return
		}
		ring.In(terms, grid)
		poly := skewring.Scatter(e.poly, monomials, terms)
		ring.Out(grid, poly.Evaluate(ring.Ring, e.reduce(p.Elements)...))
	}
	return plan
}

// rootsOf returns the description of a field of square roots, or of a root of unity of prime order, or nil.
func rootsOf(f *numberfield.Field, monomials []int) *modvec.Roots {
	// The rotations take N³ additions, and past this degree a change of basis is quicker.
	const mostRotations = 400
	if squares, negated, ok := f.SquareRoots(monomials); ok {
		return modvec.NewSquareRoots(squares, negated)
	}
	if exponents, ok := f.RootOfUnity(monomials); ok && f.Degree() <= mostRotations {
		return modvec.NewRootsOfUnity(f.Degree(), exponents)
	}
	return nil
}

// Interpolation returns the map from the values at the points to all the coefficients of their
// θ-polynomial. The points must be a basis of L over K.
func (p *Points) Interpolation(dualBasis func() []numberfield.Element) *Plan {
	plan := p.newPlan(len(p.Elements), dualBasis)
	plan.exact = func(values []numberfield.Element) []numberfield.Element {
		return algebra.Interpolate(p.Field, dualBasis(), values)
	}
	plan.modular = func(e *Evaluator) {
		ring, grid := e.ring, &e.ring.Grid
		if p.OnProductBasis {
			ring.Interpolate(e.poly, grid)
			ring.Out(grid, e.poly)
			return
		}
		if p.OnRelativeBasis {
			ring.InterpolateOverBase(e.poly, grid)
			ring.Out(grid, e.poly)
			return
		}
		ring.In(e.terms, grid)
		ring.Out(grid, algebra.Interpolate(ring.Ring, e.reduce(dualBasis()), e.terms))
	}
	return plan
}

// reduce returns the lanes of elements whose denominators divide the plan's scale.
func (e *Evaluator) reduce(elements []numberfield.Element) []lanes.Element {
	images, _ := e.ring.Reduce(numberfield.AppendVectors(nil, elements))
	return images
}

// Apply returns the image of c, in storage of its own.
func (p *Plan) Apply(c []numberfield.Element) []numberfield.Element {
	if !p.points.PrimesBeat(context.Background(), float64(p.inputs*len(p.points.Elements))) {
		return p.exact(c)
	}
	e := p.points.evaluators.Get().(*Evaluator)
	defer p.points.evaluators.Put(e)
	joined := rational.Join(numberfield.AppendVectors(nil, c), p.points.Field.Degree())
	results, err := e.Evaluate(context.Background(), p.points.NewBuffer(), p, joined)
	if err != nil { // There are no primes to be had.
		return p.exact(c)
	}
	return results
}

// suitsFlat reports whether the results are short enough for a [rational.Flat], and all best left to the primes.
func (p *Plan) suitsFlat(b bound, inputs rational.Vector) bool {
	const most = modvec.MaxFlatPrimes * lanes.PrimeBits
	if inputs.IsSmall() {
		return 64+b.growth < most
	}
	size := longest(inputs.Big)
	return size+b.growth < most && p.longestForPrimes(b, slices.Collect(slices.Chunk(inputs.Big, p.points.Field.Degree()))) == size
}

// longestForPrimes returns a number of bits: inputs with longer coordinates are best multiplied out, and
// the others left to the primes. Chinese remaindering is quadratic in the length of the longest input that
// it serves, and charges that length to every coordinate of every result.
func (p *Plan) longestForPrimes(b bound, inputs [][]*big.Int) int {
	// The costs are roughly in nanoseconds; BenchmarkEncode has a case for each way that the choice can go.
	const perProduct, perPrime = 60, 40
	coordinates := len(p.points.Elements) * p.points.Field.Degree()
	byPrimes := func(bits int) int {
		limbs := (bits + b.growth) / 64
		return coordinates * limbs * (perPrime + 2*limbs)
	}
	type input struct{ bits, cost int }
	sorted := make([]input, len(inputs))
	for i, c := range inputs {
		sorted[i].bits = longest(c)
		for _, x := range c {
			if x.Sign() != 0 {
				sorted[i].cost += b.terms * (perProduct + len(x.Bits())*(1+b.growth/64))
			}
		}
	}
	slices.SortFunc(sorted, func(x, y input) int { return y.bits - x.bits })

	// Multiply out the longest input, then the next, and keep the cheapest place to stop.
	best, leastCost := sorted[0].bits, byPrimes(sorted[0].bits)
	multiplied := coordinates * perProduct // to add the two parts
	for i, in := range sorted {
		multiplied += in.cost
		next, rest := 0, 0
		if i+1 < len(sorted) {
			next, rest = sorted[i+1].bits, byPrimes(sorted[i+1].bits)
		}
		if multiplied+rest < leastCost {
			best, leastCost = next, multiplied+rest
		}
	}
	return best
}

// longest returns the bit length of the largest integer.
func longest(v []*big.Int) (bits int) {
	for _, x := range v {
		bits = max(bits, x.BitLen())
	}
	return bits
}
