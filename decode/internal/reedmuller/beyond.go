package reedmuller

import (
	"context"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/decode/internal/solver"
)

// beyond recovers a typical error past the radius, up to the reach of a known block D[I, J] of the Dickson
// matrix. It is not in the paper, and follows the error-locating pairs of codes in the Hamming metric.
//
// If the columns J span the column space of D, as they typically do when there are enough of them, a
// vector λ in the block's left kernel annihilates every column: Σ λᵢ·gⱼ(e at i−j) = 0 for all j. As a
// θ-polynomial, λ locates the error. Applying gⱼ⁻¹ makes each equation linear in the coefficients of
// the error, and k independent equations give the k unknown ones.
type beyond[E any] struct {
	*partial[E]
	block
}

func newBeyond[E any](p *partial[E]) *beyond[E] {
	return &beyond[E]{partial: p, block: knownBlock(p.group, p.monomials)}
}

func (b *beyond[E]) complete(ctx context.Context, _ *solver.Tracer[E]) (solver.Solution[E], error) {
	columns, err := b.eliminate(ctx, b.reach())
	if err != nil {
		return solver.Solution[E]{}, err
	}
	found := solver.Solution[E]{Rank: columns.Rank()}
	// One kernel vector may give too few independent equations, so all of them take part.
	kernel, k := columns.Kernel(), len(b.monomials)
	system, equation := algebra.NewEchelon(b.field, k+1), make([]E, k+1)
	conjugates, known := make([]E, len(b.rows)), make([]E, len(b.rows))
	for r := range kernel.Rows {
		for h := range b.group.Order() {
			if err := ctx.Err(); err != nil {
				return found, err
			}
			// Σ h(λᵢ)·e at i+h = 0, with the known terms gathered in the last entry.
			b.field.ApplyEach(conjugates, h, kernel.Row(r))
			if !b.split(h, conjugates, equation[:k], known) {
				continue
			}
			equation[k] = b.field.Dot(conjugates, known)
			pivot, err := system.Insert(equation)
			switch {
			case err != nil:
				return found, err
			case pivot == k:
				return found, solver.ErrNotFound
			case system.Rank() == k:
				for m, x := range system.Kernel().Row(0)[:k] {
					b.e[b.monomials[m]] = x
				}
				return found, nil
			}
		}
	}
	return found, solver.ErrNotFound
}

// split separates the terms of Σ factorsᵢ·e at i+h. It sets unknowns to the factor of each unknown
// coefficient, and known to the coefficient in each term, or 0. It reports whether any unknown appears.
func (b *beyond[E]) split(h int, factors, unknowns, known []E) bool {
	clear(unknowns)
	appears := false
	for r, i := range b.rows {
		g := b.group.Add(i, h)
		known[r] = b.e[g] // zero while unknown
		if m, ok := slices.BinarySearch(b.monomials, g); ok {
			unknowns[m], appears = factors[r], true
		}
	}
	return appears
}

// eliminate returns the echelon form of the block's columns. It stops once their rank is past the limit.
func (b *beyond[E]) eliminate(ctx context.Context, limit int) (*algebra.Echelon[E], error) {
	columns, column := algebra.NewEchelon(b.field, len(b.rows)), make([]E, len(b.rows))
	for _, j := range b.columns {
		if columns.Rank() > limit {
			break
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for r, i := range b.rows {
			column[r] = b.entry(i, j)
		}
		if _, err := columns.Insert(column); err != nil {
			return nil, err
		}
	}
	return columns, nil
}
