package cyclic

import (
	"context"
	"errors"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/decode/internal/solver"
)

// minors extends a sequence as §4.1 of the paper does. The error's Dickson matrix D has rank t, so each of
// its minors of size t + 1 is zero. Such a minor with a single unknown entry, in a corner, is a linear
// equation for that entry. Its coefficient is a minor of size t on consecutive rows and columns, which is not
// zero (Corollary 2.16), since D is a product of two Moore matrices (Proposition 2.15).
//
// The k unknown terms take O(kt³) operations in L: Theorem 4.2, with plain Gaussian elimination.
//
// Rows are counted from the bottom here, so that the entry in row a and column c is θᶜ(u[a+c]).
type minors[E any] struct {
	field algebra.Field[E]
	theta int // 1, or 0 for the identity
}

func (m minors[E]) extend(ctx context.Context, u []E, known int, trace *solver.Tracer[E]) (int, error) {
	// The paper takes t as given. The largest known corner of D has that rank, if it is within the radius.
	size := (known + 1) / 2
	corner, pivots, err := m.eliminate(ctx, m.rows(u, 0, size, size), size)
	if err != nil {
		return 0, err
	}
	trace.Corner(pivots)
	rank := corner.Rank()
	if 2*rank > known {
		return 0, solver.ErrTooFar
	}
	next, err := m.cancel(ctx, u, known, rank, trace)
	// An error at the point zero of a Reed–Solomon code shows in u₀ alone. Without it the rank is one less.
	if errors.Is(err, solver.ErrNotFound) && m.theta == 0 {
		_, err = m.cancel(ctx, u, next, rank-1, trace)
	}
	return rank, err
}

// cancel finds the terms from uᵢ on, each as the value that makes its minor zero. With an error, it returns
// the index of the term that it could not find.
//
// The minor for uᵢ has the rows from i − 2·rank to i − rank. Its top right entry is the conjugate of
// uᵢ, and the rest is known.
func (m minors[E]) cancel(ctx context.Context, u []E, i, rank int, trace *solver.Tracer[E]) (int, error) {
	f, lower := m.field, m.rows(u, i-2*rank, rank, rank+1)
	for ; i < len(u); i++ {
		relation, err := m.relation(ctx, lower)
		if err != nil {
			return i, err
		}
		// The minor vanishes when the top row obeys the same relation.
		top := m.rows(u, i-rank, 1, rank)[0]
		conjugate := algebra.Neg(f, f.Dot(top, relation[:rank]))
		u[i] = f.Apply(f.Group().Neg(rank*m.theta), conjugate)
		trace.Minor(i, rank, u[i])
		lower = append(lower, append(top, conjugate))[1:]
	}
	return i, nil
}

// rows returns count consecutive rows of D, from the given one on, each cut to the given width.
func (m minors[E]) rows(u []E, first, count, width int) [][]E {
	rows := make([][]E, count)
	for a := range rows {
		rows[a] = make([]E, width)
		for c := range width {
			rows[a][c] = m.field.Apply(c*m.theta, u[first+a+c])
		}
	}
	return rows
}

// relation returns the dependence, ending in 1, among the r + 1 columns of r consecutive rows. The
// first r columns are independent if r is the rank of D, by Corollary 2.16 or Proposition 4.4.
func (m minors[E]) relation(ctx context.Context, rows [][]E) ([]E, error) {
	echelon, pivots, err := m.eliminate(ctx, rows, len(rows)+1)
	if err != nil {
		return nil, err
	}
	for _, column := range pivots {
		if column == solver.None || column == len(rows) {
			return nil, solver.ErrNotFound
		}
	}
	return echelon.Kernel().Row(0), nil
}

// eliminate returns the echelon form of some rows, and the column of each row's pivot, or
// [solver.None] if it has none.
func (m minors[E]) eliminate(ctx context.Context, rows [][]E, width int) (*algebra.Echelon[E], []int, error) {
	echelon, pivots := algebra.NewEchelon(m.field, width), make([]int, len(rows))
	for a, row := range rows {
		err := ctx.Err()
		if err == nil {
			pivots[a], err = echelon.Insert(row)
		}
		if err != nil {
			return nil, nil, err
		}
	}
	return echelon, pivots, nil
}
