package reedmuller

import (
	"context"
	"slices"

	"github.com/rankrm/rankrm/decode/internal/solver"
)

// plan marks the rows and columns of D in which the end of a sweep must still eliminate.
type plan struct {
	voterColumn   []int // for each unknown coefficient, the column of the one candidate that votes
	rows, columns []bool
}

func newPlan(n int) plan {
	return plan{voterColumn: make([]int, n), rows: make([]bool, n), columns: make([]bool, n)}
}

// finish ends the sweep, from the diagonal Δ_from on, once it has found t pivots.
//
// An error within the radius has no more. So every candidate is true, one vote settles each
// coefficient, and the factorisation is needed only in the rows and columns of those votes and of the
// pivots. A word that has more pivots fails the engine's check.
func (v *voter[E]) finish(ctx context.Context, from int) error {
	v.chooseVoters(from)
	residual := v.residuals[:1]
	for omega := from; omega >= 0; omega-- {
		if err := ctx.Err(); err != nil {
			return err
		}
		if v.unknown[omega] {
			v.e[omega] = v.vote(omega, v.voterColumn[omega])
		}
		for j, inPlan := range v.columns[:len(v.columns)-omega] {
			if i := omega + j; inPlan && (v.rowPivot[i] != solver.None || v.rows[i] && v.columnPivot[j] != solver.None) {
				residual[0] = v.entry(i, j)
				subDot(v.field, residual, v.lower.Row(i), v.upper.Row(j))
				v.absorb(i, j, residual[0])
			}
		}
	}
	return nil
}

// chooseVoters picks a candidate for each unknown coefficient, and prefers columns that are already in the
// plan. A candidate exists, by the count in collectVotes.
func (v *voter[E]) chooseVoters(from int) {
	clear(v.rows)
	for j, q := range v.columnPivot {
		v.columns[j] = q != solver.None
	}
	for _, omega := range slices.Backward(v.monomials) {
		if omega > from {
			continue
		}
		chosen := solver.None
		for j, inPlan := range v.columns {
			if (chosen == solver.None || inPlan) && v.isCandidate(omega, j) {
				chosen = j
			}
		}
		v.voterColumn[omega], v.rows[omega+chosen], v.columns[chosen] = chosen, true, true
	}
}
