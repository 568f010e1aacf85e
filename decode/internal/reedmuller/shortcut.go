package reedmuller

import (
	"context"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/decode/internal/solver"
)

// corner is the shortcut: it recovers a typical error without a vote, in O(t³ + kt²) operations in L. It is
// not in the paper.
//
// For a typical error of rank r, the r×r corner A in the lower left of the Dickson matrix D is invertible,
// and so are its smaller corners. Entry (i, j) of D is then row·A⁻¹·column, where row is the part of row i
// in A's columns, and column the part of column j in A's rows. For any other error the answer is wrong,
// and the engine's check sends the word to the vote.
//
// Rows are counted from the bottom here: A[r][c] = D[N−1−r][c].
type corner[E any] struct {
	*partial[E]
	// A = lower·upper, where lower has a unit diagonal. Both upper and its transpose are kept.
	lower, upper, upperT algebra.Matrix[E]
	inverses             []E // of the pivots, upper's diagonal

	solved  []int             // the columns j of D for which A⁻¹·column has been computed
	weights algebra.Matrix[E] // A⁻¹·column for each of them
	line    []E               // scratch space for one row or column
}

func newCorner[E any](p *partial[E]) *corner[E] {
	// A corner of size s reaches up to the diagonal N + 1 − 2s. Size t is always known; size t + 1,
	// where it is known too, can show at once that a word is too far.
	size := p.radius
	if p.group.Order()-1-2*size > slices.Max(p.monomials) {
		size++
	}
	square := func() algebra.Matrix[E] { return algebra.NewMatrix[E](size, size) }
	return &corner[E]{
		partial: p, lower: square(), upper: square(), upperT: square(),
		weights: algebra.NewMatrix[E](len(p.monomials), size), line: make([]E, size),
	}
}

func (c *corner[E]) complete(ctx context.Context, _ *solver.Tracer[E]) (solver.Solution[E], error) {
	if err := c.factor(ctx); err != nil {
		return solver.Solution[E]{}, err
	}
	c.solved = c.solved[:0]
	row := c.line[:len(c.inverses)]
	for _, omega := range slices.Backward(c.monomials) {
		if err := ctx.Err(); err != nil {
			return solver.Solution[E]{}, err
		}
		j, weights := c.columnFor(omega)
		for q := range row {
			row[q] = c.entry(omega+j, q)
		}
		c.e[omega] = c.field.Apply(c.group.Neg(j), c.field.Dot(row, weights))
	}
	return solver.Solution[E]{Rank: len(c.inverses)}, nil
}

// factor computes the LU factorisation of the corner, one row of upper and one column of lower at a time,
// and stops at the first pivot that is zero.
func (c *corner[E]) factor(ctx context.Context) error {
	f, size, bottom := c.field, c.lower.Rows, c.group.Order()-1
	c.inverses = c.inverses[:0]
	for s := range size {
		if err := ctx.Err(); err != nil {
			return err
		}
		row := c.upper.Row(s)[s:]
		for j := range row {
			row[j] = c.entry(bottom-s, s+j)
		}
		f.SubDots(row, algebra.Repeat(c.lower.Row(s)[:s], len(row)), c.upperT.Slice(s, size, 0, s))
		if f.IsZero(row[0]) {
			return nil
		}
		inverse, err := f.Inv(row[0])
		if err != nil {
			return err
		}
		if s == c.radius {
			return solver.ErrTooFar
		}
		c.inverses = append(c.inverses, inverse)

		column := c.line[:size-s-1]
		for r := range column {
			column[r] = c.entry(bottom-(s+1+r), s)
		}
		f.SubDots(column, c.lower.Slice(s+1, size, 0, s), algebra.Repeat(c.upperT.Row(s)[:s], len(column)))
		f.Scale(column, inverse, column)
		for r := range column {
			c.lower.Row(s + 1 + r)[s], c.upperT.Row(s + 1 + r)[s] = column[r], row[r+1]
		}
	}
	return nil
}

// columnFor returns a column j whose position on Δ_ω holds gⱼ(e_ω) and lies above and to the right
// of the corner, with A⁻¹·column. There is one, since d positions hold a conjugate and the corner rules
// out at most 2t. One column serves many ω, so those already solved come first.
func (c *corner[E]) columnFor(omega int) (j int, weights []E) {
	rank, n := len(c.inverses), c.group.Order()
	serves := func(j int) bool { return omega+j < n-rank && c.conjugateAt(omega, j) }
	if known := slices.IndexFunc(c.solved, serves); known >= 0 {
		return c.solved[known], c.weights.Row(known)[:rank]
	}
	// A column of low degree has small exponents, so it is likely to serve later coefficients too.
	j = solver.None
	for other := rank; other < n; other++ {
		if serves(other) && (j == solver.None || c.group.Degree(other) < c.group.Degree(j)) {
			j = other
		}
	}
	x := c.weights.Row(len(c.solved))[:rank]
	c.solved = append(c.solved, j)
	for q := range x {
		x[q] = c.entry(n-1-q, j)
		subDot(c.field, x[q:q+1], c.lower.Row(q)[:q], x[:q])
	}
	for q := rank - 1; q >= 0; q-- {
		subDot(c.field, x[q:q+1], c.upper.Row(q)[q+1:rank], x[q+1:])
		x[q] = c.field.Mul(x[q], c.inverses[q])
	}
	return j, x
}

// subDot subtracts a·b from the one element of dst.
func subDot[E any](f algebra.Field[E], dst, a, b []E) {
	f.SubDots(dst, algebra.Repeat(a, 1), algebra.Repeat(b, 1))
}
