package search

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/dense"
	"github.com/rankrm/rankrm/decode/internal/engine"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/inner"
	"github.com/rankrm/rankrm/internal/status"
	"github.com/rankrm/rankrm/numfield"
)

// attempt is the search for one word. Its methods return nil if they leave an answer in the outcome, and solver.ErrNotFound
// to go on.
type attempt struct {
	*Searcher
	Outcome[numfield.Element]
	word      codes.Word[numfield.Element] // as a vector
	den       *big.Int                     // of the word
	view      *view
	embedding *embedding
	space     *space
	normal    *dense.Cholesky // scratch
	// tried is the last of so many different proposals.
	tried     []element
	proposals int
}

const tooSkewed = "the basis of this field is too skewed for a search in doubles"

// goesOn reports whether an error only says that there is no answer yet.
func goesOn(err error) bool {
	return errors.Is(err, solver.ErrNotFound) || errors.Is(err, dense.ErrSingular)
}

// run tries each schedule in turn.
func (a *attempt) run(ctx context.Context) error {
	t, err := a.tables(ctx)
	if err != nil {
		return err
	}
	a.embedding, a.space = t.embedding, t.whole
	ok := t.embedding != nil
	if ok && solver.Erased(&a.word) > 0 {
		a.space, ok = newSpace(t.embedding, a.view, t.generator)
	}
	if !ok {
		a.Remark = tooSkewed
		return solver.ErrNotFound
	}
	a.normal = dense.NewCholesky(a.space.unknowns())
	if a.Noisy {
		if err := a.tryRounded(ctx, t.grid); !goesOn(err) {
			return err
		}
	}
	at := a.anchorAt(make([]element, len(t.generator)), inner.Slice[element](a.word.Elements))
	a.den = denominator(a.field, at.rest)
	plan := schedules
	if a.Noisy {
		plan = noisySchedules
	}
	for _, s := range plan {
		d := &descent{frame: a.space.reframed(s.straightness), schedule: s, normal: a.normal, rank: a.Reach * len(a.view.scalars)}
		at, err = a.begin(ctx, d, at)
		if err == nil {
			err = a.descend(ctx, d, at)
		}
		if !goesOn(err) {
			return err
		}
		if a.Message != nil {
			return nil
		}
		if a.Noise > a.Tolerance && d.clearest.rank > 0 { // The error was found, and another descent would meet the same noise.
			break
		}
	}
	if a.Remark == "" && a.space.skew() > skewedField {
		a.Remark = tooSkewed
	}
	return solver.ErrNotFound
}

// tryRounded rounds the cells to multiples of 1/grid, as a codeword's are, and tries the message within the radius of that.
// Rounding clears small noise from every cell that the error spares. So this serves errors in a few cells, rows or columns, which
// a descent can miss: in a skewed basis some of them are nearly codewords.
func (a *attempt) tryRounded(ctx context.Context, grid *big.Int) error {
	cells, w := inner.Slice[element](a.word.Elements), a.word
	onGrid := nearestMultiples(a.field, cells, grid)
	if slices.EqualFunc(onGrid, cells, element.Equal) {
		return solver.ErrNotFound
	}
	w.Elements = inner.Slice[numfield.Element](onGrid)
	message, err := a.Correct(ctx, w)
	if err != nil {
		return err
	}
	return a.try(ctx, inner.Slice[element](message))
}

// begin starts a descent at the codeword nearest to the word, and returns the anchor that it is measured from.
func (a *attempt) begin(ctx context.Context, d *descent, at anchor) (anchor, error) {
	plain := weights{along(d.left, nil), along(d.right, nil)}
	if err := d.space.normal(ctx, a.normal, plain); err != nil {
		return at, err
	}
	at, z, err := a.approach(ctx, d.frame, at, -a.den.BitLen()-64)
	if err != nil {
		return at, err
	}
	return at, d.start(at.x, z)
}

// descend runs a descent to its end, and tries to round each iterate.
func (a *attempt) descend(ctx context.Context, d *descent, at anchor) error {
	for {
		earlier := a.proposals
		err := a.tryIntegers(ctx, at, d.z)
		if err != nil && !goesOn(err) {
			return err
		}
		// A sparse error has many codewords within the limit, and the descent may pass some on its way to the nearest. So an
		// answer is final only once the iterate has its rank, or stays with it.
		if err == nil && (a.Unproved || a.Rank*len(a.view.scalars) == d.large() || a.proposals == earlier) {
			return nil
		}
		if d.converged() || d.stalled() {
			break
		}
		status.Report(ctx, "search step %d", len(d.epsilons)+1)
		err = d.step(ctx, d.nextEpsilon())
		if goesOn(err) {
			break
		}
		if err != nil {
			return err
		}
	}
	err := a.tryFractions(ctx, *d, at)
	if goesOn(err) && a.Noisy && a.Message == nil && a.Tolerance == 0 {
		return a.measureNoise(ctx, at, d.clearest.z)
	}
	return err
}

// tryIntegers tries the message of an iterate, if every coordinate is near an integer. That ends most descents early.
func (a *attempt) tryIntegers(ctx context.Context, at anchor, z []float64) error {
	whole, offsets := a.offsets(at, z, big.NewInt(1))
	if !(largest(offsets) < maxWhole) || slices.ContainsFunc(offsets, func(x float64) bool { return math.Abs(x-math.Round(x)) > 0.4 }) {
		return solver.ErrNotFound
	}
	return a.try(ctx, combine(whole, rounded(a.field, offsets), a.field.Add))
}

// try is the only way to an answer. It has a message proved, or failing that judged, and keeps the nearest.
func (a *attempt) try(ctx context.Context, message []element) error {
	if slices.EqualFunc(message, inner.Slice[element](a.Message), element.Equal) {
		return nil
	}
	if slices.EqualFunc(message, a.tried, element.Equal) || a.RulesOut(inner.Slice[numfield.Element](message)) {
		return solver.ErrNotFound
	}
	a.tried, a.proposals = message, a.proposals+1
	limit := a.Reach
	if a.Message != nil {
		limit = a.Rank - 1
	}
	result, err := engine.Verify(a.code, a.word, inner.Slice[numfield.Element](message), limit)
	if err == nil {
		a.Result = result
	}
	if goesOn(err) && a.Noisy && a.Message == nil {
		return a.judge(ctx, message)
	}
	return err
}
