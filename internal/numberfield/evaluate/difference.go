package evaluate

import (
	"context"
	"math/bits"

	"github.com/rankrm/rankrm/internal/arith/modvec"
	"github.com/rankrm/rankrm/internal/arith/rational"
)

// Difference sets dst to y less the values C of a θ-polynomial, exactly, or returns false. It succeeds if
// those differences are integers that are shorter than a prime. The plan must be from [Points.Plan] on the
// product basis or the relative one. The rows of coefficients, y and dst are coordinates.
func (e *Evaluator) Difference(ctx context.Context, dst, y *modvec.Words, plan *Plan, coefficients *modvec.Words) (exact bool, err error) {
	b, err := plan.bound(ctx)
	if err != nil {
		return false, err
	}
	if plan.fitsWords(b, coefficients) {
		dst.Evaluate(plan.roots, coefficients, y)
		return true, ctx.Err()
	}

	// The first prime proposes dst. Then scale·(y − dst − C) is a matrix of integers with a known bound, so
	// it is zero once it is zero modulo primes whose product passes the bound. C itself is never lifted.
	scaleBits, valueBits := e.cancelledBound(b, coefficients)
	values := &e.ring.Grid
	for i, have, needed := 0, 0, 1; have < needed; i++ {
		embedding, err := e.points.Primes.At(ctx, i)
		if err != nil {
			return false, err
		}
		e.ring.Use(embedding)
		coefficients.Load(values, embedding.P)
		plan.modular(e)
		primeBits := bits.Len64(uint64(embedding.P)) - 1
		if i == 0 {
			// A difference that is too long leaves entries of the prime's own length.
			dst.Subtract(y, values)
			if dst.Bits() >= primeBits {
				return false, nil
			}
			needed = residualBits(scaleBits, max(y.Bits(), dst.Bits()), valueBits)
		} else if !dst.IsDifference(y, values) {
			return false, nil
		}
		have += primeBits
	}
	return true, nil
}

// residualBits bounds the length of scale·(y − e) − v, given those of scale, of y and e, and of v.
func residualBits(scaleBits, entryBits, valueBits int) int {
	return 1 + max(scaleBits+entryBits+1, valueBits)
}

// fitsWords reports whether the values can be found in machine words, with no prime.
func (p *Plan) fitsWords(b bound, coefficients *modvec.Words) bool {
	return p.roots != nil && coefficients.Bits()+b.growth <= modvec.MaxWordBits
}

// cancelledBound returns the length of a number that makes the values integers, and that of those integers.
// It is the bound's scale over its common factor h with the coefficients c, since the values of c times
// scale/h are those of c/h times scale.
func (e *Evaluator) cancelledBound(b bound, coefficients *modvec.Words) (scaleBits, valueBits int) {
	if b.scale.BitLen() == 1 || !b.scale.IsInt64() {
		return b.scale.BitLen(), coefficients.Bits() + b.growth
	}
	e.cancelled.Entries = append(e.cancelled.Entries[:0], coefficients.Entries...)
	scale := rational.Cancel(e.cancelled.Entries, b.scale.Int64())
	e.cancelled.Set(e.cancelled.Entries, e.points.Field.Degree())
	return bits.Len64(uint64(scale)), e.cancelled.Bits() + b.growth
}
