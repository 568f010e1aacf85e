package evaluate

import (
	"context"
	"math/bits"

	"github.com/rankrm/rankrm/internal/arith/modvec"
)

// Difference sets dst to y less the values C of a θ-polynomial, exactly, if those differences are integers
// of less than a prime's length. Otherwise it returns false. The plan must be from [Points.Plan] on the
// product basis. The rows of coefficients, y and dst are coordinates.
//
// The first prime proposes dst. Then scale·(y − dst − C) is a matrix of integers with a known bound, so it is
// zero once it is zero modulo primes whose product passes the bound. C itself is never lifted.
func (e *Evaluator) Difference(ctx context.Context, dst, y *modvec.Words, plan *Plan, coefficients *modvec.Words) (exact bool, err error) {
	b, err := plan.bound(ctx)
	if err != nil {
		return false, err
	}
	values := &e.ring.Grid
	for i, have, needed := 0, 0, 1; have < needed; i++ {
		embedding, err := e.points.Primes.At(ctx, i)
		if err != nil {
			return false, err
		}
		coefficients.Load(values, embedding.P)
		values.Evaluate(embedding.V, plan.diagonals())
		primeBits := bits.Len64(uint64(embedding.P)) - 1
		if i == 0 {
			// A difference that is too long leaves entries of the prime's own length.
			if dst.Subtract(y, values); dst.Bits() >= primeBits {
				return false, nil
			}
			needed = 1 + max(b.scale.BitLen()+max(y.Bits(), dst.Bits())+1, coefficients.Bits()+b.growth)
		} else if !dst.IsDifference(y, values) {
			return false, nil
		}
		have += primeBits
	}
	return true, nil
}
