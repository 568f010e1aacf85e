package reedmuller

import (
	"context"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/decode/internal/solver"
)

// locator recovers a typical error past the radius, up to the reach of a known block D[I, J] of the Dickson
// matrix. It is not in the paper, and follows the error-locating pairs of codes in the Hamming metric.
//
// If the columns J span the column space of D, as they typically do when there are enough of them, a
// vector λ in the block's left kernel annihilates every column: Σ λᵢ·gⱼ(e at i−j) = 0 for all j. As a
// θ-polynomial, λ locates the error. Applying gⱼ⁻¹ makes each equation linear in the coefficients of
// the error, and k independent equations give the k unknown ones.
type locator[E any] struct {
	*partial[E]
	block
}

func newLocator[E any](p *partial[E]) *locator[E] {
	return &locator[E]{partial: p, block: knownBlock(p.group, p.monomials)}
}

func (l *locator[E]) complete(ctx context.Context, _ *solver.Tracer[E]) (solver.Solution[E], error) {
	columns, err := l.eliminate(ctx, l.reach())
	if err != nil {
		return solver.Solution[E]{}, err
	}
	found := solver.Solution[E]{Rank: columns.Rank()}
	// One kernel vector may give too few independent equations, so all of them take part.
	kernel, k := columns.Kernel(), len(l.monomials)
	system, equation := algebra.NewEchelon(l.field, k+1), make([]E, k+1)
	conjugates, known := make([]E, len(l.rows)), make([]E, len(l.rows))
	for r := range kernel.Rows {
		for h := range l.group.Order() {
			if err := ctx.Err(); err != nil {
				return found, err
			}
			// Σ h(λᵢ)·e at i+h = 0, with the known terms gathered in the last entry.
			l.field.ApplyEach(conjugates, h, kernel.Row(r))
			if !l.split(h, conjugates, equation[:k], known) {
				continue
			}
			equation[k] = l.field.Dot(conjugates, known)
			pivot, err := system.Insert(equation)
			switch {
			case err != nil:
				return found, err
			case pivot == k:
				return found, solver.ErrNotFound
			case system.Rank() == k:
				for m, x := range system.Kernel().Row(0)[:k] {
					l.e[l.monomials[m]] = x
				}
				return found, nil
			}
		}
	}
	return found, solver.ErrNotFound
}

// split separates the terms of Σ factorsᵢ·e at i+h. It sets unknowns to the factor of each unknown
// coefficient, and known to the coefficient in each term, or 0. It reports whether any unknown appears.
func (l *locator[E]) split(h int, factors, unknowns, known []E) bool {
	clear(unknowns)
	appears := false
	for r, i := range l.rows {
		g := l.group.Add(i, h)
		known[r] = l.e[g] // zero while unknown
		if m, ok := slices.BinarySearch(l.monomials, g); ok {
			unknowns[m], appears = factors[r], true
		}
	}
	return appears
}

// eliminate returns the echelon form of the block's columns. It stops once their rank is past the limit.
func (l *locator[E]) eliminate(ctx context.Context, limit int) (*algebra.Echelon[E], error) {
	columns, column := algebra.NewEchelon(l.field, len(l.rows)), make([]E, len(l.rows))
	for _, j := range l.columns {
		if columns.Rank() > limit {
			break
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for r, i := range l.rows {
			column[r] = l.entry(i, j)
		}
		if _, err := columns.Insert(column); err != nil {
			return nil, err
		}
	}
	return columns, nil
}

// refuter proves refusals, and recovers nothing. It returns ErrTooFar if the known block's rank is past the
// radius, and otherwise ErrNotFound.
type refuter[E any] struct{ *locator[E] }

func (r refuter[E]) complete(ctx context.Context, _ *solver.Tracer[E]) (solver.Solution[E], error) {
	if len(r.columns) <= r.radius {
		return solver.Solution[E]{}, solver.ErrNotFound
	}
	columns, err := r.eliminate(ctx, r.radius)
	switch {
	case err != nil:
		return solver.Solution[E]{}, err
	case columns.Rank() > r.radius:
		return solver.Solution[E]{}, solver.ErrTooFar
	default:
		return solver.Solution[E]{}, solver.ErrNotFound
	}
}
