package search

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/mathext"

	"github.com/rankrm/rankrm/decode/internal/dense"
	"github.com/rankrm/rankrm/decode/internal/engine"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/inner"
	"github.com/rankrm/rankrm/numfield"
)

// Near an error of rank r, with P and Q the projectors across its columns and rows, P·X·Q is the noise plus what is wrong with
// the codeword, to first order. So the message is a linear regression, with (rows − r)·(columns − r) observations.

const (
	// risk is the chance allowed for noise to carry one coordinate halfway to the next integer: six standard errors.
	risk = 2e-9
	// A coordinate is taken for an integer only if it is this near to one, whatever its standard error.
	maxOffset = 1.0 / 3
	// An offset this small raises no doubt, even if its standard error is smaller still. Noise is seldom quite even.
	harmlessOffset = 1.0 / 64
	// The standard errors are measured on so many samples of noise, or on a few if that settles the matter.
	manySamples, fewSamples = 256, 16
)

// regression is that linear model, at one X. Its sizes are in the units of the word and of the message.
type regression struct {
	*attempt
	projectors weights
	rank       int // over K
	rng        *rand.Rand
	// observed is the word's own fit, and sum adds the squares of those of the samples, whose noise is 1.
	observed, sum fit
	samples       int
}

// fit is the least-squares change to the message, and the norm of P·X·Q before and after it.
type fit struct {
	step          []float64
	before, after float64
}

// regress sets up the regression at x·2^exponent, to which so many unknowns have been fitted.
func (a *attempt) regress(ctx context.Context, x *mat.Dense, exponent, fitted int) (*regression, error) {
	svd := dense.Decompose(x, nil, 0x1p-44)
	r := &regression{attempt: a, rank: a.rankAboveNoise(svd, fitted), rng: rand.New(rand.NewPCG(1, 2))}
	zeros := make([]float64, r.rank*len(a.view.scalars))
	r.projectors = weights{along(svd.Left, zeros), along(svd.Right, zeros)}
	if err := a.space.normal(ctx, a.normal, r.projectors); err != nil {
		return nil, err
	}
	r.observed = r.fit(x, exponent)
	// Noise that doubles cannot see is taken to be as large as it could be.
	unseen := math.Ldexp(norm(x), exponent-54)
	r.observed.before, r.observed.after = max(r.observed.before, unseen), max(r.observed.after, unseen)
	r.sum.step = make([]float64, len(r.observed.step))
	return r, nil
}

// rankAboveNoise returns the last rank whose singular value is apart from the next, and twice what noise would give if it
// were all that follows. Noise of size s in an m×n matrix has the norm s·(√m + √n).
//
// Rounding to so many digits is uneven, and its largest cells can stand apart too. So a narrow gap counts for nothing after
// a far wider one.
func (a *attempt) rankAboveNoise(svd *dense.SVD, fitted int) int {
	_, rows := svd.Left.Dims()
	_, columns := svd.Right.Dims()
	scalars, floor := len(a.view.scalars), svd.Values[0]*0x1p-48
	const wide = 16
	found, widest := 0, 1.0
	for rank := 1; rank <= a.Reach; rank++ {
		r := rank * scalars
		m, n, last := float64(rows-r), float64(columns-r), svd.Values[r-1]
		noise := floats.Norm(svd.Values[r:], 2) / math.Sqrt(m*n-float64(fitted*scalars))
		gap := last / max(svd.Values[r], floor)
		if gap > max(1.5, min(wide, math.Pow(widest, 0.25))) && last > 2*noise*(math.Sqrt(m+1)+math.Sqrt(n+1)) {
			found, widest = rank, max(widest, gap)
		}
	}
	return found
}

func (r *regression) fit(x *mat.Dense, exponent int) fit {
	across := func(x *mat.Dense) *mat.Dense { return dense.Mul(r.projectors.p, x, r.projectors.q) }
	residual := across(x)
	z := r.space.adjoint(across(residual))
	r.normal.Solve(z)
	f := fit{r.messageOf(z), math.Ldexp(norm(residual), exponent), math.Ldexp(norm(across(r.space.less(residual, z))), exponent)}
	for i, x := range f.step {
		f.step[i] = math.Ldexp(x, exponent)
	}
	return f
}

// sample fits words of pure noise, until there are so many. They pass through the view as the word did, which mixes the
// cells if K is larger than Q or a direction is erased.
func (r *regression) sample(ctx context.Context, count int) error {
	const bits, variance = 20, 1.0 / 12 // of a uniform number in a unit interval
	noise := make([]element, len(r.word.Elements))
	for ; r.samples < count && ctx.Err() == nil; r.samples++ {
		for j := range noise {
			noise[j] = r.field.Random(r.rng, bits)
		}
		f := r.fit(r.view.matrix(noise, bits), 0)
		r.sum.before += f.before * f.before / variance
		r.sum.after += f.after * f.after / variance
		for i, x := range f.step {
			r.sum.step[i] += x * x / variance
		}
	}
	return ctx.Err()
}

func (r *regression) rms(sum float64) float64 { return math.Sqrt(sum / float64(r.samples)) }

// noise returns the standard deviation of a cell, as seen before and after the fit.
func (r *regression) noise() (before, after float64) {
	return r.observed.before / r.rms(r.sum.before), r.observed.after / r.rms(r.sum.after)
}

// observations returns the degrees of freedom before the fit.
func (r *regression) observations() int {
	return (len(r.view.rows) - r.rank*len(r.view.scalars)) * (len(r.view.columns) - r.rank)
}

// deviations returns how many estimated standard errors are exceeded only with the risk: Student's quantile. It is near 6 if
// both the degrees of freedom and the samples are many.
func (r *regression) deviations(freedom int) float64 {
	nu := 1 / (1/float64(freedom) + 1/float64(r.samples))
	low, high := 1.0, 0x1p40 // Bisection, since gonum's inverse of the beta function can be far off in such a tail.
	for high > 1.0001*low {
		t := math.Sqrt(low * high)
		if mathext.RegIncBeta(nu/2, 0.5, nu/(nu+t*t)) > risk {
			low = t
		} else {
			high = t
		}
	}
	return high
}

// tolerance returns the most noise that leaves no doubt of any coordinate.
func (r *regression) tolerance() float64 {
	return 0.5 / (r.deviations(r.observations()) * r.rms(largest(r.sum.step)))
}

// isInteger reports whether noise explains why the fit would move the message off the integers.
func (r *regression) isInteger() bool {
	_, noise := r.noise()
	allowed := noise * r.deviations(r.observations()-len(r.sum.step))
	for i, offset := range r.observed.step {
		if !(math.Abs(offset) <= min(maxOffset, harmlessOffset+allowed*r.rms(r.sum.step[i]))) {
			return false
		}
	}
	return true
}

// judge is the only way to an answer that is not proved. It starts again from the word and an integer message. The noise is
// read before any fit, so whatever is wrong with the message counts as noise too, and against it.
func (a *attempt) judge(ctx context.Context, message []element) error {
	codeword, err := a.code.Encode(inner.Slice[numfield.Element](message))
	if err != nil {
		return err
	}
	e := engine.Subtract(a.code.Field(), a.word, codeword)
	at := a.anchorAt(message, inner.Slice[element](e.Elements))
	r, err := a.regress(ctx, at.x, at.exponent, 0)
	if err != nil {
		return err
	}
	for _, samples := range []int{fewSamples, manySamples} {
		if err := r.sample(ctx, samples); err != nil {
			return err
		}
		noise, _ := r.noise()
		if noise <= r.tolerance() && r.isInteger() {
			a.Result = engine.Result[numfield.Element]{Message: inner.Slice[numfield.Element](message), Codeword: codeword, Error: e, Rank: r.rank}
			a.Unproved, a.Noise = true, noise
			return nil
		}
		if noise > 8*r.tolerance() { // More samples would not make up for that.
			break
		}
	}
	return solver.ErrNotFound
}

// measureNoise takes a descent that has found nothing. It tries the message of one more regression, and then says what noise
// there is, and how much would do.
func (a *attempt) measureNoise(ctx context.Context, at anchor, z []float64) error {
	r, err := a.regress(ctx, a.space.less(at.x, z), at.exponent, len(z))
	if err != nil {
		return err
	}
	if err := r.sample(ctx, manySamples); err != nil {
		return err
	}
	_, noise := r.noise()
	tolerance := r.tolerance()
	whole, offsets := a.offsets(at, z, big.NewInt(1))
	floats.Add(offsets, r.observed.step)
	if largest(offsets) < maxWhole {
		err = a.try(ctx, combine(whole, rounded(a.field, offsets), a.field.Add))
		if !goesOn(err) {
			return err
		}
	}
	if !(noise < math.MaxFloat64 && tolerance > 0) {
		return solver.ErrNotFound
	}
	a.Noise, a.Tolerance = noise, tolerance
	a.Remark = fmt.Sprintf("beside an error of rank %d the noise is about %.2g, and up to %.2g would leave no doubt of an integer message", r.rank, noise, tolerance)
	if noise < tolerance {
		a.Remark += ", yet a coordinate is too far from an integer: the message has fractions, or the noise is uneven"
	}
	return solver.ErrNotFound
}
