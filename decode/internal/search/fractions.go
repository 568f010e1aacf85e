package search

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/inner"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/numfield"
)

const (
	// errorBits is the length of an error's entries, over their common denominator, up to which doubles leave bits to spare.
	errorBits = 40
	// lowRank is the drop in the singular values that is worth refining.
	lowRank = 0x1p12
	// margin is how many times its last move a descent that has converged may be from the answer.
	margin = 8
)

// tryFractions takes a descent that has ended. If that came near an error of low rank, it gets all the precision that doubles
// have, and looks for fractions in the message and in the error. It tries each as it is, and times the word's denominator.
func (a *attempt) tryFractions(ctx context.Context, d descent, at anchor) error {
	if d.clearest.gap < lowRank && !d.converged() {
		return solver.ErrNotFound
	}
	at, err := a.refine(ctx, &d, at)
	if err != nil {
		return err
	}
	for _, scale := range slices.CompactFunc([]*big.Int{big.NewInt(1), a.den}, func(x, y *big.Int) bool { return x.Cmp(y) == 0 }) {
		for _, try := range []func(context.Context, *descent, anchor, *big.Int) error{a.tryMessage, a.tryError} {
			err = try(ctx, &d, at, scale)
			if !goesOn(err) {
				return err
			}
		}
	}
	if d.svd.Values[d.rank] <= 0x1p-36*d.svd.Values[0] && a.Tolerance == 0 {
		a.Remark = fmt.Sprintf("to the precision of doubles there is an error of rank %d, but its entries are rounded, or longer than the %d bits that the search takes",
			d.rank/len(a.view.scalars), errorBits)
	}
	return solver.ErrNotFound
}

// refine holds the rank of the clearest iterate, and moves the anchor up to the descent again and again. The rounding errors of
// the embeddings then multiply almost nothing.
func (a *attempt) refine(ctx context.Context, d *descent, at anchor) (anchor, error) {
	const rounds, steps = 4, 2
	if d.clearest.gap >= lowRank {
		d.z, d.rank = d.clearest.z, d.clearest.rank
	}
	for range rounds {
		at = a.movedBy(at, d.z, false)
		err := d.start(at.x, make([]float64, len(d.z)))
		for i := 0; i < steps && err == nil; i++ {
			err = d.step(ctx, d.svd.Values[d.rank])
		}
		if err != nil || d.converged() {
			return at, err
		}
	}
	return at, nil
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
	if err != nil {
		return err
	}
	return a.try(ctx, inner.Slice[element](message))
}

// fractions returns the elements whose coordinates are the simplest fractions within a tolerance of the values. It
// fails if one is no simpler than chance would make it.
func fractions(f *numberfield.Field, values []float64, tolerance float64) ([]element, bool) {
	if !(largest(values) < maxWhole) {
		return nil, false
	}
	v, entries := make([]element, 0, len(values)/f.Degree()), make([]*big.Rat, 0, f.Degree())
	for _, x := range values {
		whole := math.RoundToEven(x)
		num, den, ok := convergent(x-whole, min(tolerance, 0.4))
		if !ok {
			return nil, false
		}
		entry := big.NewRat(num, den)
		entries = append(entries, entry.Add(entry, big.NewRat(int64(whole), 1)))
		if len(entries) == f.Degree() {
			v, entries = append(v, f.Element(rational.FromRats(entries))), entries[:0]
		}
	}
	return v, true
}

// convergent returns the first convergent of x's continued fraction that is within the tolerance of x. Two fractions with
// denominators up to q are 1/q² apart, so it fails once 2·q²·tolerance is past 1.
func convergent(x, tolerance float64) (num, den int64, ok bool) {
	tolerance = max(tolerance, 0x1p-52)
	p, q, earlierP, earlierQ := 0.0, 1.0, math.Copysign(1, x), 0.0
	for rest := math.Abs(x); 2*q*q*tolerance <= 1; {
		if math.Abs(x-p/q) <= tolerance {
			return int64(p), int64(q), true
		}
		var term float64
		term, rest = math.Modf(1 / rest)
		p, q, earlierP, earlierQ = term*p+earlierP, term*q+earlierQ, p, q
	}
	return 0, 0, false
}
