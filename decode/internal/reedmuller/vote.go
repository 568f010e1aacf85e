package reedmuller

import (
	"context"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/decode/internal/solver"
)

// voter recovers the error by majority voting, in O(tN²) operations in L.
//
// It sweeps the diagonals Δ_ω = {(ω+j, j)} of the Dickson matrix D from the lower left corner up to
// the main one, and eliminates as it goes: upwards, without swapping rows. That builds a
// factorisation D = lower·upperᵀ with one column for each pivot (the paper's discrepancies). The
// prediction for a position (i, j) is lower[i]·upper[j], and uses only earlier diagonals.
type voter[E any] struct {
	*partial[E]
	lower    algebra.Matrix[E] // lower[i][q]: the multiple of pivot q's row that row i has lost
	upper    algebra.Matrix[E] // upper[j][q]: the entry of pivot q's row in column j
	inverses []E               // of the pivots
	// The pivot in each row and column, or none.
	rowPivot, columnPivot []int
	digest                uint64

	residuals  []E
	candidates []int // their columns
	votes      []E
	plan
}

func newVoter[E any](p *partial[E]) *voter[E] {
	n := p.group.Order()
	return &voter[E]{
		partial: p, lower: algebra.NewMatrix[E](n, p.radius), upper: algebra.NewMatrix[E](n, p.radius),
		rowPivot: make([]int, n), columnPivot: make([]int, n), residuals: make([]E, n), plan: newPlan(n),
	}
}

func (v *voter[E]) complete(ctx context.Context, trace *solver.Tracer[E]) (solver.Solution[E], error) {
	clear(v.lower.Data)
	clear(v.upper.Data)
	for i := range v.rowPivot {
		v.rowPivot[i], v.columnPivot[i] = solver.None, solver.None
	}
	v.inverses, v.digest = v.inverses[:0], 0
	trace.Dickson(v.group, v.unknown)

	for omega := v.group.Order() - 1; omega >= 0; omega-- {
		if err := ctx.Err(); err != nil {
			return solver.Solution[E]{}, err
		}
		if len(v.inverses) == v.radius && trace == nil {
			return solver.Solution[E]{Rank: v.radius, Pivots: v.digest}, v.finish(ctx, omega)
		}
		if v.unknown[omega] {
			v.collectVotes(omega, trace != nil)
			winner := v.majority()
			trace.Vote(omega, v.candidates, v.votes, winner)
			if winner == solver.None {
				return solver.Solution[E]{}, solver.ErrNotFound
			}
			v.e[omega] = v.votes[winner]
		}
		if err := v.eliminate(omega, trace); err != nil {
			return solver.Solution[E]{}, err
		}
	}
	return solver.Solution[E]{Rank: len(v.inverses), Pivots: v.digest}, nil
}

// isCandidate reports whether position (ω+j, j) holds gⱼ(e_ω), with its row and column both still free.
func (v *voter[E]) isCandidate(omega, j int) bool {
	return omega+j < v.group.Order() && v.conjugateAt(omega, j) && v.rowPivot[omega+j] == solver.None && v.columnPivot[j] == solver.None
}

// vote returns the value of e_ω at which a candidate would not be a new pivot. The candidate is true
// if it is none.
func (v *voter[E]) vote(omega, j int) E {
	rank := len(v.inverses)
	return v.field.Apply(v.group.Neg(j), v.field.Dot(v.lower.Row(omega + j)[:rank], v.upper.Row(j)[:rank]))
}

// collectVotes asks the candidates for e_ω. With K pivots so far there are at least d − 2K of them, and
// at most t − K are false. So any 2(t − K) + 1 have a true majority, and the rest are asked only if all
// are wanted.
func (v *voter[E]) collectVotes(omega int, all bool) {
	enough := 2*(v.radius-len(v.inverses)) + 1
	v.candidates, v.votes = v.candidates[:0], v.votes[:0]
	for j := range v.group.Order() - omega {
		if v.isCandidate(omega, j) && (all || len(v.votes) < enough) {
			v.candidates, v.votes = append(v.candidates, j), append(v.votes, v.vote(omega, j))
		}
	}
}

// majority returns the index of a vote that more than half of the votes equal, or none.
func (v *voter[E]) majority() int {
	// Boyer and Moore: cancelling unequal votes in pairs leaves the majority, if there is one.
	leader, lead := solver.None, 0
	for i, vote := range v.votes {
		switch {
		case lead == 0:
			leader, lead = i, 1
		case algebra.Equal(v.field, vote, v.votes[leader]):
			lead++
		default:
			lead--
		}
		if 2*lead > len(v.votes) {
			return leader
		}
	}
	count := 0
	for _, vote := range v.votes {
		if algebra.Equal(v.field, vote, v.votes[leader]) {
			count++
		}
	}
	if 2*count > len(v.votes) {
		return leader
	}
	return solver.None
}

// eliminate extends the factorisation over the diagonal Δ_ω, all of which is now known.
func (v *voter[E]) eliminate(omega int, trace *solver.Tracer[E]) error {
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

// absorb puts the residual at (i, j) down to the pivot in its row or column, if there is one.
func (v *voter[E]) absorb(i, j int, residual E) bool {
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

func (v *voter[E]) addPivot(i, j int, pivot E) error {
	q := len(v.inverses)
	if q == v.radius {
		return solver.ErrNotFound
	}
	inverse, err := v.field.Inv(pivot)
	if err != nil {
		return err
	}
	v.inverses = append(v.inverses, inverse)
	v.rowPivot[i], v.columnPivot[j] = q, q
	v.upper.Row(j)[q] = pivot
	v.digest = v.digest*0x9e3779b97f4a7c15 + uint64(i)<<32 + uint64(j)
	return nil
}
