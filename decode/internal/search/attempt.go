package search

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/dense"
	"github.com/rankrm/rankrm/decode/internal/engine"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/inner"
	"github.com/rankrm/rankrm/internal/status"
	"github.com/rankrm/rankrm/numfield"
)

// attempt is the search for one word. Its methods return nil once the outcome has an answer, and solver.ErrNotFound to go on.
type attempt struct {
	*Searcher
	Outcome[numfield.Element]
	word      codes.Word[numfield.Element] // as a vector
	den       *big.Int                     // of the word
	view      *view
	embedding *embedding
	space     *space
	normal    *dense.Cholesky // scratch
	refuted   []element       // the last message that was tried in vain
}

func (a *attempt) run(ctx context.Context) error {
	t, err := a.tables(ctx)
	if err != nil {
		return err
	}
	a.view, a.embedding, a.space = newView(a.field, a.word), t.embedding, t.whole
	ok := t.embedding != nil
	if ok && solver.Erased(&a.word) > 0 {
		a.space, ok = newSpace(t.embedding, a.view, t.generator)
	}
	if !ok {
		return dense.ErrSingular
	}
	a.normal = dense.NewCholesky(a.space.unknowns())
	at := a.anchorAt(make([]element, len(t.generator)), inner.Slice[element](a.word.Elements))
	a.den = denominator(a.field, at.rest)
	return a.descend(ctx, a.space.reframed(0), at)
}

func identity(n int) *mat.Dense {
	m := mat.NewDense(n, n, nil)
	for i := range n {
		m.Set(i, i, 1)
	}
	return m
}

// descend runs one descent, from the codeword nearest to the word, and tries to round each iterate.
func (a *attempt) descend(ctx context.Context, f frame, at anchor) error {
	rows, columns := f.of(at.x).Dims()
	err := f.normal(ctx, a.normal, weights{identity(rows), identity(columns)})
	if err != nil {
		return err
	}
	d := &descent{frame: f, normal: a.normal, rank: a.Reach * len(a.view.scalars)}
	if at, d.z, err = a.approach(ctx, f, at, -a.den.BitLen()-64); err != nil {
		return err
	}
	d.y = f.of(at.x)
	if err = d.look(); err != nil {
		return err
	}
	for {
		err = a.tryIntegers(ctx, at, d.z)
		if !errors.Is(err, solver.ErrNotFound) {
			return err
		}
		if d.converged() || d.stalled() {
			break
		}
		status.Report(ctx, "search step %d", len(d.epsilons)+1)
		err = d.step(ctx)
		if errors.Is(err, dense.ErrSingular) {
			return solver.ErrNotFound
		}
		if err != nil {
			return err
		}
	}
	err = a.finish(ctx, *d, at)
	if a.Noisy && f.leftBasis == nil && errors.Is(err, solver.ErrNotFound) {
		return a.measureNoise(ctx, at, d.z)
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

// try is the only way to an answer: it has a message proved, or else judged.
func (a *attempt) try(ctx context.Context, message []element) (err error) {
	if slices.EqualFunc(message, a.refuted, element.Equal) {
		return solver.ErrNotFound
	}
	a.refuted = message
	a.Result, err = engine.Verify(a.code, a.word, inner.Slice[numfield.Element](message), a.Reach)
	if a.Noisy && errors.Is(err, solver.ErrNotFound) && denominator(a.field, message).BitLen() == 1 {
		return a.judge(ctx, message)
	}
	return err
}

// lowRank is the drop in the singular values that is taken for an error of low rank, and not for a dead end.
const lowRank = 0x1p20

// finish takes a descent that has ended. If X is of low rank, it gets all the precision that doubles have, and looks for
// fractions in the message and in the error.
func (a *attempt) finish(ctx context.Context, d descent, at anchor) error {
	if d.svd.Values[d.rank]*lowRank > norm(d.y) {
		return solver.ErrNotFound
	}
	// With the anchor at the iterate, the rounding errors of the embeddings multiply almost nothing.
	exponent := at.exponent
	at = a.movedBy(at, d.z, false)
	d.y, d.z = d.of(at.x), make([]float64, len(d.z))
	d.epsilons = []float64{math.Ldexp(d.svd.Values[d.rank], exponent-at.exponent)}
	err := d.look()
	for i := 0; i < 3 && err == nil; i++ {
		err = d.step(ctx)
	}
	if errors.Is(err, dense.ErrSingular) {
		return solver.ErrNotFound
	}
	if err != nil {
		return err
	}
	scales := slices.CompactFunc([]*big.Int{big.NewInt(1), a.den}, func(x, y *big.Int) bool { return x.Cmp(y) == 0 })
	for _, scale := range scales {
		for _, try := range []func(context.Context, *descent, anchor, *big.Int) error{a.tryMessage, a.tryError} {
			if err = try(ctx, &d, at, scale); !errors.Is(err, solver.ErrNotFound) {
				return err
			}
		}
	}
	rank, _ := d.gap()
	a.Remark = fmt.Sprintf("to the precision of doubles there is an error of rank %d, but it is not exact, or its entries are longer than the search's %d bits",
		rank/len(a.view.scalars), ErrorBits)
	return solver.ErrNotFound
}

// ErrorBits is the length of an error's entries, over their common denominator, up to which doubles leave bits to spare.
const ErrorBits = 40

// margin is how many times the last move of a descent that has converged its distance from the answer may be.
const margin = 8

// timesScale returns x·scale·2^exponent.
func timesScale(x float64, scale *big.Int, exponent int) float64 {
	mantissa, shift := split(scale)
	return math.Ldexp(x*mantissa, exponent+shift)
}

// tryMessage looks for small denominators in the message times a scale. It serves errors with any denominators.
func (a *attempt) tryMessage(ctx context.Context, d *descent, at anchor, scale *big.Int) error {
	whole, offsets := a.offsets(at, d.z, scale)
	parts, ok := fractions(a.field, offsets, timesScale(margin*largest(a.messageOf(d.move)), scale, at.exponent)+0x1p-50)
	if !ok {
		return solver.ErrNotFound
	}
	return a.try(ctx, scaled(a.field, combine(whole, parts, a.field.Add), new(big.Rat).SetFrac(big.NewInt(1), scale)))
}

// tryError looks for small denominators in the error times a scale. It serves messages with any denominators.
func (a *attempt) tryError(ctx context.Context, d *descent, at anchor, scale *big.Int) error {
	values := a.view.vector(a.space.less(at.x, d.z))
	for i, x := range values {
		values[i] = timesScale(x, scale, at.exponent)
	}
	doubt := margin*largest(a.space.word(d.move).RawMatrix().Data) + 0x1p-50
	e, ok := fractions(a.field, values, timesScale(doubt, scale, at.exponent))
	if !ok {
		return solver.ErrNotFound
	}
	e = scaled(a.field, e, new(big.Rat).SetFrac(big.NewInt(1), scale))
	codeword := a.word
	codeword.Elements = inner.Slice[numfield.Element](combine(inner.Slice[element](a.word.Elements), e, a.field.Sub))
	message, err := a.Correct(ctx, codeword)
	if solver.Refused(err) {
		return solver.ErrNotFound
	}
	if err != nil {
		return err
	}
	return a.try(ctx, inner.Slice[element](message))
}
