package reedmuller

import (
	"cmp"
	"context"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/coding/collect"
)

// beyond recovers a typical error past the radius, up to the reach of a known block D[I, J] of the Dickson
// matrix. It is not in the paper, and follows the error-locating pairs of codes in the Hamming metric.
type beyond[E any] struct {
	*partial[E]
	block
}

func newBeyond[E any](p *partial[E]) *beyond[E] {
	return &beyond[E]{partial: p, block: knownBlock(p.group, p.monomials, 1)}
}

func (b *beyond[E]) complete(ctx context.Context, _ *solver.Tracer[E]) (solver.Solution[E], error) {
	rank, err := locate(ctx, b.field, b.block, b.monomials, algebra.Repeat(b.e, 1))
	return solver.Solution[E]{Rank: rank}, err
}

// locate fills in the coefficients at the monomials, which are zero at first, of some errors whose Dickson
// matrices share a column space. Each row of errs is a θ-polynomial. It returns the rank of their blocks, side by side.
//
// If the blocks' columns span that space, as they typically do when there are enough of them, a vector λ in their
// left kernel annihilates every column: Σ λᵢ·gⱼ(e at i−j) = 0 for all j. As a θ-polynomial, λ locates the errors.
// Applying gⱼ⁻¹ makes each equation linear in the coefficients of an error, and k independent equations give the k
// unknown ones.
func locate[E any](ctx context.Context, f algebra.Field[E], b block, monomials []int, errs algebra.Matrix[E]) (rank int, err error) {
	columns, err := eliminateBlocks(ctx, f, b, errs)
	if err != nil {
		return 0, err
	}
	// One kernel vector may give too few independent equations, so all of them take part. An equation has the factors
	// of the unknowns, and then a right-hand side for each error.
	group, kernel, k := f.Group(), columns.Kernel(), len(monomials)
	system, equation := algebra.NewEchelon(f, k+errs.Rows), make([]E, k+errs.Rows)
	conjugates, factors := make([]E, len(b.rows)), make([]E, group.Order())
	var pivots []int
	for trial := 0; len(pivots) < k; trial++ {
		if trial == kernel.Rows*group.Order() {
			return 0, solver.ErrNotFound
		}
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		h := trial % group.Order() // Σ h(λᵢ)·e at i+h = 0
		f.ApplyEach(conjugates, h, kernel.Row(trial/group.Order()))
		clear(factors)
		for r, i := range b.rows {
			factors[group.Add(i, h)] = conjugates[r]
		}
		for m, g := range monomials {
			equation[m] = factors[g]
		}
		if !slices.ContainsFunc(equation[:k], func(x E) bool { return !f.IsZero(x) }) {
			continue
		}
		clear(equation[k:])
		f.SubDots(equation[k:], errs, algebra.Repeat(factors, errs.Rows))
		pivot, err := system.Insert(equation)
		switch {
		case err != nil:
			return 0, err
		case pivot >= k:
			return 0, solver.ErrNotFound
		case pivot >= 0:
			pivots = append(pivots, pivot)
		}
	}

	// Substitute backwards. The unknowns that are not yet found are zero in solved, and add nothing.
	solved, minusOne := algebra.NewMatrix[E](k, errs.Rows), algebra.Neg(f, f.One())
	for q, m := range slices.Backward(pivots) {
		copy(equation, system.Row(q))
		f.Scale(equation[:k], minusOne, equation[:k])
		f.AddRows(equation[k:], equation[:k], solved)
		copy(solved.Row(m), equation[k:])
		for l, x := range solved.Row(m) {
			errs.Row(l)[monomials[m]] = x
		}
	}
	return columns.Rank(), nil
}

// eliminateBlocks returns the echelon form of the columns of each error's block. It fails if their rank is past the reach.
func eliminateBlocks[E any](ctx context.Context, f algebra.Field[E], b block, errs algebra.Matrix[E]) (*algebra.Echelon[E], error) {
	columns, column := algebra.NewEchelon(f, len(b.rows)), make([]E, len(b.rows))
	collector := collect.New(f)
	for l := range errs.Rows {
		for _, j := range b.columns {
			for r, i := range b.rows {
				column[r] = errs.At(l, f.Group().Sub(i, j))
			}
			f.ApplyEach(column, j, column)
			pivot, err := columns.Insert(column)
			if err = cmp.Or(err, ctx.Err()); err != nil {
				return nil, err
			}
			if columns.Rank() > b.reach() {
				return nil, solver.ErrNotFound
			}
			if pivot >= 0 {
				collector = collect.New(f)
			}
			collector.Keep() // A column without a pivot leaves nothing behind.
		}
	}
	return columns, nil
}
