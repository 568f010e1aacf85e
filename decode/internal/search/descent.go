package search

import (
	"context"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/rankrm/rankrm/decode/internal/dense"
)

const (
	fall = 0.4 // the least ratio of one ε to the one before
	// A descent has stalled if ε keeps this share of itself over so many steps.
	stallShare, stallSteps = 0.9, 20
)

// descent minimises Σ log max(σ, ε) over the singular values σ of X = Y − C, while ε falls. As ε goes to 0, that counts the
// rank. A step takes the codeword nearest to Y in a norm that discounts the directions in which X is large now.
type descent struct {
	frame
	normal *dense.Cholesky
	rank   int // the most singular values that may stay large
	y      *mat.Dense
	// z is the unknowns of C, and move their last change.
	z, move []float64
	x       *mat.Dense
	svd     *dense.SVD
	// epsilons has the ε of each step.
	epsilons []float64
}

// orthogonality is the tolerance of the singular vectors. They only weigh the residual, so it limits no answer's precision.
const orthogonality = 0x1p-14

// look decomposes X.
func (d *descent) look() error {
	d.x = d.less(d.y, d.z)
	if !isTame(d.x) {
		return dense.ErrSingular
	}
	d.svd = dense.Decompose(d.x, d.svd, orthogonality)
	return nil
}

// nextEpsilon lets ε fall by a fixed factor, or across a gap in the singular values, but not below the first that must vanish.
func (d *descent) nextEpsilon() float64 {
	values := d.svd.Values
	if len(d.epsilons) == 0 {
		return max(fall*values[0], values[d.rank])
	}
	last := d.epsilons[len(d.epsilons)-1]
	below := 0
	for below < d.rank && values[below] > last {
		below++
	}
	return min(last, max(min(fall*last, 2*values[below]), values[d.rank]))
}

// step moves C once. Its error is the context's, or [dense.ErrSingular] if doubles cannot tell codewords apart any more.
func (d *descent) step(ctx context.Context) error {
	epsilon := d.nextEpsilon()
	d.epsilons = append(d.epsilons, epsilon)
	discounts := make([]float64, len(d.svd.Values))
	for i, value := range d.svd.Values {
		if value > epsilon {
			discounts[i] = 1 - epsilon/value
		}
	}
	w := discounted(d.svd, discounts)
	if err := d.space.normal(ctx, d.normal, w); err != nil {
		return err
	}
	d.move = d.nearest(d.normal, w, d.x)
	floats.Add(d.z, d.move)
	return d.look()
}

// discounted returns the weights that are 1 − discounts[i] along the i-th singular vectors, and 1 across them.
func discounted(svd *dense.SVD, discounts []float64) weights {
	side := func(vectors *mat.Dense) *mat.Dense {
		scaled := mat.DenseCopyOf(vectors)
		for i, discount := range discounts {
			floats.Scale(-discount, scaled.RawRowView(i))
		}
		weight := dense.Mul(vectors.T(), scaled)
		for i := range weight.RawMatrix().Rows {
			weight.Set(i, i, weight.At(i, i)+1)
		}
		return weight
	}
	return weights{side(svd.Left), side(svd.Right)}
}

// precision is the size, beside X, of what rounding leaves of a singular value that should vanish.
const precision = 0x1p-46

// converged reports whether X has the rank as far as doubles can tell.
func (d *descent) converged() bool { return d.svd.Values[d.rank] <= precision*norm(d.y) }

// stalled reports whether ε has all but stopped falling.
func (d *descent) stalled() bool {
	n := len(d.epsilons)
	return n > stallSteps && d.epsilons[n-1] > stallShare*d.epsilons[n-1-stallSteps] ||
		n > 3 && d.epsilons[n-1] < 0x1p-30*d.svd.Values[0] && d.epsilons[n-1] > d.epsilons[n-3]/2
}

// gap returns the rank after which the singular values drop by the largest factor, and that factor.
func (d *descent) gap() (rank int, factor float64) {
	floor := precision * norm(d.y)
	for r := 1; r <= d.rank; r++ {
		if drop := d.svd.Values[r-1] / max(d.svd.Values[r], floor); drop > factor {
			rank, factor = r, drop
		}
	}
	return rank, factor
}
