package search

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/rankrm/rankrm/decode/internal/dense"
)

// schedule is the settings of one descent.
type schedule struct {
	// straightness chooses the frame.
	straightness float64
	// A singular value σ above ε is weighed by (ε/σ)^power. At 1 that minimises Σ log max(σ, ε). A little more takes half the
	// steps, and meets more dead ends.
	power float64
}

var (
	// Descents that differ in their schedules seldom meet the same dead end.
	schedules = []schedule{{0.4, 1.15}, {0.1, 1.05}}
	// In the word's own bases, the noise is the same in every direction. In the orthonormal ones, no error of low rank is
	// nearly a codeword.
	noisySchedules = []schedule{{0, 1.1}, {0.4, 1.15}, {1, 1.1}}
)

const (
	// fall is the ratio of one ε to the one before, while there are singular values to pass.
	fall = 0.25
	// A descent has stalled if ε keeps this share of itself over so many steps.
	stallShare, stallSteps = 0.9, 20
	// orthogonality is the tolerance of the singular vectors. They only weigh the residual, so it limits no answer's precision.
	orthogonality = 0x1p-14
	// precision is the size, beside the word, of what rounding leaves of a singular value that should vanish.
	precision = 0x1p-46
)

// descent makes the singular values σ of X = Y − C small, but for a few. A step takes the codeword nearest to Y in a norm that
// discounts the directions in which σ is above a threshold ε, and then ε falls. As it goes to 0, only the rank counts.
type descent struct {
	frame
	schedule
	normal *dense.Cholesky
	rank   int // the most singular values that may stay large
	y, x   *mat.Dense
	svd    *dense.SVD
	// z is the unknowns of C, move is their last change, and moved is the norm of that codeword.
	z, move []float64
	moved   float64
	// epsilons has the ε of each step.
	epsilons []float64
	// clearest is the last iterate that looked like a matrix of low rank plus a small rest. Later ones may only fit that rest.
	clearest iterate
}

// iterate is a codeword at which X's singular values drop, after so many, by the factor gap.
type iterate struct {
	z    []float64
	rank int
	gap  float64
}

// start puts the descent at a codeword.
func (d *descent) start(y *mat.Dense, z []float64) error {
	d.y, d.z, d.move = d.of(y), z, make([]float64, len(z))
	d.clearest = iterate{z: slices.Clone(z)}
	return d.look()
}

// look decomposes X.
func (d *descent) look() error {
	d.x = d.less(d.y, d.z)
	if !isTame(d.x) {
		return dense.ErrSingular
	}
	d.svd = dense.Decompose(d.x, d.svd, orthogonality)
	r := d.large()
	if r == 0 {
		return nil
	}
	// The descent digs a gap at its own rank in any word, so one there must be wide.
	gap := d.svd.Values[r-1] / d.svd.Values[r]
	if gap > 3 && r < d.rank || gap > 0x1p10 {
		d.clearest = iterate{slices.Clone(d.z), r, gap}
	}
	return nil
}

func (d *descent) epsilon() float64 { return d.epsilons[len(d.epsilons)-1] }

// large counts the singular values above the last ε, as far as the rank.
func (d *descent) large() (count int) {
	for len(d.epsilons) > 0 && count < d.rank && d.svd.Values[count] > d.epsilon() {
		count++
	}
	return count
}

// nextEpsilon lets ε fall by a fixed factor, or across a gap in the singular values once X has settled. It stays above the
// first singular value that must vanish.
func (d *descent) nextEpsilon() float64 {
	values := d.svd.Values
	if len(d.epsilons) == 0 {
		return max(fall*values[0], values[d.rank])
	}
	settled := 2 * max(values[d.large()], d.moved)
	return min(d.epsilon(), max(min(fall*d.epsilon(), settled), values[d.rank]))
}

// step moves C once. Its error is the context's, or [dense.ErrSingular] if doubles cannot tell codewords apart any more.
func (d *descent) step(ctx context.Context, epsilon float64) error {
	d.epsilons = append(d.epsilons, epsilon)
	var factors []float64
	for _, value := range d.svd.Values {
		if value > epsilon {
			factors = append(factors, math.Pow(epsilon/value, d.power))
		}
	}
	w := weights{along(d.svd.Left, factors), along(d.svd.Right, factors)}
	if err := d.space.normal(ctx, d.normal, w); err != nil {
		return err
	}
	d.move = d.adjoint(dense.Mul(w.p, d.x, w.q))
	d.normal.Solve(d.move)
	floats.Add(d.z, d.move)
	d.moved = norm(d.word(d.move))
	return d.look()
}

// along returns the symmetric matrix that scales each of the first rows of vectors by its factor, and is 1 across them.
func along(vectors *mat.Dense, factors []float64) *mat.Dense {
	_, n := vectors.Dims()
	m := mat.NewDense(n, n, nil)
	if len(factors) > 0 {
		first := vectors.Slice(0, len(factors), 0, n)
		scaled := mat.DenseCopyOf(first)
		for i, factor := range factors {
			floats.Scale(factor-1, scaled.RawRowView(i))
		}
		m = dense.Mul(first.T(), scaled)
	}
	for i := range n {
		m.Set(i, i, m.At(i, i)+1)
	}
	return m
}

// converged reports whether X is at rest and has the rank, as far as doubles can tell.
func (d *descent) converged() bool {
	return len(d.epsilons) > 0 && max(d.svd.Values[d.rank], d.moved) <= precision*norm(d.y)
}

// stalled reports whether ε has all but stopped falling. Far below X, where a descent converges quadratically unless it has
// reached the rounding errors, that shows at once. Otherwise ε shrinks geometrically down to there, so every descent ends.
func (d *descent) stalled() bool {
	last := len(d.epsilons) - 1
	if last >= 2 && d.epsilon() <= 0x1p-30*norm(d.y) && d.epsilon() >= d.epsilons[last-2]/2 {
		return true
	}
	return last >= stallSteps && d.epsilon() >= stallShare*d.epsilons[last-stallSteps]
}
