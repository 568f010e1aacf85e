package evaluate

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/arith/modvec"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/lanes"
)

// Evaluator is scratch space for the plans of one list of points. It serves one goroutine at a time.
type Evaluator struct {
	points      *Points
	ring        *lanes.Reducer
	inputs      modvec.Integers
	images      modvec.Images
	terms, poly []lanes.Element
	factors     []uint64
	vectors     []rational.Vector
	scratch     [2]big.Int
	// Matrices in machine words: the inputs, the same over a common factor, and the results.
	short, cancelled, results modvec.Words
}

// NewEvaluator returns an evaluator at the points.
func (p *Points) NewEvaluator() *Evaluator {
	n := p.Field.Group().Order()
	words := modvec.Words{Level: p.Level}
	return &Evaluator{
		short: words, cancelled: words, results: words,
		points: p, ring: lanes.NewReducer(p.Level, p.Primes.Layout), inputs: modvec.Integers{Level: p.Level},
		terms: make([]lanes.Element, n), poly: make([]lanes.Element, n), factors: make([]uint64, n),
	}
}

// Evaluate applies a plan to inputs that are given as one vector of coordinates. The results may be stored
// in dst. It fails if the context ends, or for want of primes: with split.ErrRare or algebra.ErrNotInvertible.
func (e *Evaluator) Evaluate(ctx context.Context, dst Buffer, plan *Plan, inputs rational.Vector) ([]numberfield.Element, error) {
	b, err := plan.bound(ctx)
	if err != nil {
		return nil, err
	}
	if inputs.IsSmall() {
		if plan.squareRoots != nil && e.short.Set(inputs.Small, e.points.Field.Degree()) && plan.fitsWords(b, &e.short) {
			e.results.Entries = dst.Coordinates
			e.results.Evaluate(plan.squareRoots, &e.short, nil)
			e.points.Field.SetWords(dst.Elements, e.results.Entries, inputs.Den)
			return dst.Elements, ctx.Err()
		}
		return e.byPrimes(ctx, dst, plan, b, inputs, inputs.DenominatorIn(&e.scratch[1]))
	}

	// The map is linear, so the long coordinates and the short ones can each go their own way.
	field := e.points.Field
	short := slices.Clone(inputs.Big)
	parts := slices.Collect(slices.Chunk(short, field.Degree()))
	limit := plan.longestForPrimes(b, parts)
	long, zeros := make([]numberfield.Element, plan.inputs), slices.Repeat([]*big.Int{new(big.Int)}, field.Degree())
	anyLong := false
	for i, part := range parts {
		if longest(part) > limit {
			taken := slices.Clone(zeros)
			for j, x := range part {
				if x.BitLen() > limit {
					taken[j], part[j] = x, zeros[j]
				}
			}
			long[i], anyLong = field.Element(rational.FromBig(taken, inputs.BigDen)), true
		}
	}
	if limit == 0 {
		return plan.exact(long), nil
	}
	results, err := e.byPrimes(ctx, dst, plan, b, rational.FromBig(short, big.NewInt(1)), inputs.BigDen)
	if err == nil && anyLong {
		field.AddScaled(results, field.One(), plan.exact(long))
	}
	return results, err
}

// byPrimes is Evaluate for the numerators of num over den, by Chinese remaindering.
func (e *Evaluator) byPrimes(ctx context.Context, dst Buffer, plan *Plan, b bound, num rational.Vector, den *big.Int) ([]numberfield.Element, error) {
	e.inputs.Set(e.points.Field.Degree(), num)
	// The product of the primes must pass twice the bound, to tell the signs.
	if err := e.takePrimes(ctx, e.inputs.Bits()+b.growth+1); err != nil {
		return nil, err
	}
	e.inputs.Use(e.images.Primes)
	for i := range e.images.Primes {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if !e.load(i, b.scale) {
			return nil, algebra.ErrNotInvertible
		}
		plan.modular(e)
		if len(e.images.Primes) > 1 {
			e.images.Residues = e.ring.Grid.AppendTo(e.images.Residues)
		}
	}
	var results rational.Vector
	if len(e.images.Primes) == 1 {
		results = e.ring.Grid.Center(dst.Coordinates)
	} else {
		var err error
		if results, err = e.images.Integers(dst.Coordinates); err != nil {
			return nil, err
		}
	}
	return e.Cut(dst.Elements, results, e.scratch[0].Mul(b.scale, den)), nil
}

// takePrimes starts the images again, with the first primes whose product has more than so many bits.
func (e *Evaluator) takePrimes(ctx context.Context, missing int) (err error) {
	for e.images.Reset(); missing > 0; {
		have := len(e.images.Primes)
		if e.images.Primes, err = e.points.Primes.Values(ctx, e.images.Primes, have, (missing-1)/lanes.PrimeBits+1); err != nil {
			return err
		}
		for _, p := range e.images.Primes[have:] {
			missing -= bits.Len64(p) - 1
		}
	}
	return nil
}

// load moves the ring to the i-th prime, and sets its grid to scale times the inputs. It returns false if
// the prime divides scale, which only the dual of a basis other than the field's own can bring about.
func (e *Evaluator) load(i int, scale *big.Int) bool {
	ring, grid := e.ring, &e.ring.Grid
	ring.Use(e.points.Primes.Embedding(i))
	e.inputs.Load(grid, i)
	if scale.BitLen() > 1 {
		factor := modvec.Modulus(ring.Prime()).Int(scale)
		if factor == 0 {
			return false
		}
		for row := range grid.Rows() {
			e.factors[row] = factor
		}
		grid.Scale(e.factors)
	}
	return true
}

// Cut fills dst with the elements whose coordinates are num's numerators over den, in num's storage.
func (e *Evaluator) Cut(dst []numberfield.Element, num rational.Vector, den *big.Int) []numberfield.Element {
	e.vectors = rational.Cut(e.vectors[:0], num, den, e.points.Field.Degree())
	for i := range e.vectors {
		dst[i] = e.points.Field.Element(e.vectors[i])
	}
	return dst
}
