package reedmuller

import (
	"context"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/decode/internal/solver"
)

// elimination recovers the error by majority voting. It is the paper's Algorithm 2, with the single
// elimination of Algorithm 5, and takes O(tN²) operations in L (Theorem A.2).
//
// It sweeps the diagonals Δ_ω = {(ω+j, j)} of the Dickson matrix D (Definition 5.3) from the lower left
// corner up to the main one, and eliminates as it goes: upwards, without swapping rows. That builds a
// factorisation D = lower·upperᵀ with one column for each pivot, or discrepancy (Definition 5.15 and
// Remark 5.17). The prediction for a position (i, j) is lower[i]·upper[j], and uses only earlier
// diagonals. What the entry there differs by is its residual.
type elimination[E any] struct {
	*partial[E]
	lower    algebra.Matrix[E] // lower[i][q]: the multiple of pivot q's row that is subtracted from row i
	upper    algebra.Matrix[E] // upper[j][q]: the entry of pivot q's row in column j
	inverses []E               // of the pivots
	// The pivot in each row and column, or None: there is at most one (Proposition 5.19).
	rowPivot, columnPivot []int
	digest                digest

	residuals []E
	ballot    ballot[E]
}

func newElimination[E any](p *partial[E]) *elimination[E] {
	n := p.group.Order()
	return &elimination[E]{partial: p, rowPivot: make([]int, n), columnPivot: make([]int, n), residuals: make([]E, n)}
}

func (v *elimination[E]) complete(ctx context.Context, trace *solver.Tracer[E]) (solver.Solution[E], error) {
	v.reset()
	trace.Dickson(v.group, v.unknown)
	if err := v.addErasurePivots(trace); err != nil {
		return solver.Solution[E]{}, err
	}
	for omega := v.group.Order() - 1; omega >= 0; omega-- {
		if err := ctx.Err(); err != nil {
			return solver.Solution[E]{}, err
		}
		if v.unknown[omega] {
			winner, err := v.vote(omega, trace)
			if err != nil {
				return solver.Solution[E]{}, err
			}
			v.e[omega] = winner
		}
		if err := v.eliminate(omega, trace); err != nil {
			return solver.Solution[E]{}, err
		}
	}
	return solver.Solution[E]{Rank: v.radius - v.pivotsLeft(), Pivots: uint64(v.digest)}, nil
}

// reset empties the factorisation, and gives it a column for each pivot that the word may have.
func (v *elimination[E]) reset() {
	n, pivots := v.group.Order(), v.radius+len(v.erasedRows)+len(v.erasedColumns)
	for _, m := range []*algebra.Matrix[E]{&v.lower, &v.upper} {
		*m = algebra.Matrix[E]{Rows: n, Cols: pivots, Stride: pivots, Data: slices.Grow(m.Data[:0], n*pivots)[:n*pivots]}
		clear(m.Data)
	}
	for i := range n {
		v.rowPivot[i], v.columnPivot[i] = solver.None, solver.None
	}
	v.inverses, v.digest = v.inverses[:0], 0
}

// pivotsLeft returns t − K, where K pivots have been found. Those of erasures do not count.
func (v *elimination[E]) pivotsLeft() int { return v.lower.Cols - len(v.inverses) }

// isCandidate reports whether position (ω+j, j) holds gⱼ(e_ω), with no pivot in its row or column
// (Definition 5.20).
func (v *elimination[E]) isCandidate(omega, j int) bool {
	return omega+j < v.group.Order() && v.conjugateAt(omega, j) && v.rowPivot[omega+j] == solver.None && v.columnPivot[j] == solver.None
}

// prediction returns the value of e_ω at which a candidate would not be a new pivot (Proposition 5.21).
// A candidate is true if its position turns out not to be a pivot.
func (v *elimination[E]) prediction(omega, j int) E {
	rank := len(v.inverses)
	return v.field.Apply(v.group.Neg(j), v.field.Dot(v.lower.Row(omega + j)[:rank], v.upper.Row(j)[:rank]))
}

// vote returns the e_ω that most candidates predict (Algorithms 1 and 4).
func (v *elimination[E]) vote(omega int, trace *solver.Tracer[E]) (E, error) {
	v.ballot.open(v.pivotsLeft(), trace)
	for j := range v.group.Order() - omega {
		if v.isCandidate(omega, j) && !v.ballot.full() {
			v.ballot.propose(v.prediction(omega, j))
			v.ballot.cast(j)
		}
	}
	return v.ballot.count(v.field, omega, trace)
}

// eliminate extends the factorisation over the diagonal Δ_ω, all of which is now known. It
// does the work of Algorithm 3, one diagonal at a time.
func (v *elimination[E]) eliminate(omega int, trace *solver.Tracer[E]) error {
	n, rank := v.group.Order(), len(v.inverses)
	residuals := v.residuals[:n-omega]
	for j := range residuals {
		residuals[j] = v.entry(omega+j, j)
	}
	v.field.SubDots(residuals, v.lower.Slice(omega, n, 0, rank), v.upper.Slice(0, n-omega, 0, rank))

	for j, residual := range residuals {
		if !v.field.IsZero(residual) && !v.absorb(omega+j, j, residual) {
			trace.Pivot(omega+j, j)
			if err := v.addPivot(omega+j, j, residual); err != nil {
				return err
			}
		}
	}
	return nil
}

// absorb accounts for the residual at (i, j) by the pivot in its row or column, if there is one.
func (v *elimination[E]) absorb(i, j int, residual E) bool {
	if q := v.rowPivot[i]; q != solver.None {
		v.upper.Row(j)[q] = residual
		return true
	}
	if q := v.columnPivot[j]; q != solver.None {
		v.lower.Row(i)[q] = v.field.Mul(residual, v.inverses[q])
		return true
	}
	return false
}

// addPivot makes (i, j) a pivot, unless that would take the rank past the radius.
func (v *elimination[E]) addPivot(i, j int, pivot E) error {
	if v.pivotsLeft() == 0 {
		return solver.ErrNotFound
	}
	inverse, err := v.field.Inv(pivot)
	if err != nil {
		return err
	}
	v.upper.Row(j)[len(v.inverses)] = pivot
	v.record(i, j, inverse)
	return nil
}

// record gives row i and column j to a new pivot. That of an erasure has only one of the two.
func (v *elimination[E]) record(i, j int, inverse E) {
	if i != solver.None {
		v.rowPivot[i] = len(v.inverses)
	}
	if j != solver.None {
		v.columnPivot[j] = len(v.inverses)
	}
	v.inverses = append(v.inverses, inverse)
	v.digest.add(i, j)
}
