package cyclic

import (
	"context"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/coding"
)

// recurrence extends a sequence in O(t² + kt) operations in L.
//
// All the minors of minors.go express one relation, Σ λⱼ·σʲ(uᵢ₋ⱼ) = 0 with σ = θ⁻¹, whose length is the
// rank. The Berlekamp–Massey algorithm finds it once, and then it is run, both through a [window].
type recurrence[E any] struct {
	field  algebra.Field[E]
	window window[E]
	one    E
	// bounded is set if the field's elements do not grow. Then one division at the end replaces one
	// for each unit of rank; over Q that would make the numbers explode.
	bounded                 bool
	lambda, previous, spare []E
	pair                    []E // two factors and two rows, to combine in one call
}

func newRecurrence[E any](f algebra.Field[E], theta, n int) *recurrence[E] {
	return &recurrence[E]{
		field: f, window: newWindow(f, theta, n), one: f.One(), bounded: coding.Bounded(f),
		lambda: make([]E, n/2+1), pair: make([]E, n+4),
	}
}

func (r *recurrence[E]) extend(ctx context.Context, u []E, known int, _ *solver.Tracer[E]) (int, error) {
	lambda, err := r.find(ctx, u[:known])
	if err != nil {
		return 0, err
	}
	clear(u[known:])
	return len(lambda) - 1, r.window.run(ctx, lambda, u[known:], known)
}

// find returns the shortest relation that u obeys, with λ₀ = 1, if its length is at most half of u's.
// It leaves the window and the relation at u's last term.
func (r *recurrence[E]) find(ctx context.Context, u []E) ([]E, error) {
	f, radius := r.field, len(u)/2
	clear(r.lambda)
	lambda := r.lambda[:1]
	lambda[0] = r.one
	// r.previous is the discrepancy at which the length last grew, gap terms ago, and then the relation
	// that it broke. Moved along by gap, that relation has the same discrepancy at this term.
	r.previous = append(r.previous[:0], r.one, r.one)
	gap := 0
	r.window.load(u, 0)
	collect := coding.Collector(f)
	for i := range u {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		gap++
		collect(lambda, r.previous)
		discrepancy := f.Dot(lambda, r.window.advance(lambda, i))
		if f.IsZero(discrepancy) {
			continue
		}

		length := len(lambda) - 1
		if 2*length > i {
			r.cancel(lambda, discrepancy, gap)
			continue
		}
		if length == radius { // the known part of the matrix has the rank radius + 1
			return nil, solver.ErrTooFar
		}
		if length = i + 1 - length; length > radius {
			return nil, solver.ErrNotFound
		}
		r.spare = append(append(r.spare[:0], discrepancy), lambda...)
		lambda = lambda[:length+1]
		r.cancel(lambda, discrepancy, gap)
		r.previous, r.spare, gap = r.spare, r.previous, 0
		if !r.bounded {
			if err := normalize(f, r.previous); err != nil {
				return nil, err
			}
		}
	}
	if r.bounded {
		return lambda, normalize(f, lambda)
	}
	return lambda, nil
}

// cancel combines lambda with the previous relation so that the two discrepancies cancel.
func (r *recurrence[E]) cancel(lambda []E, discrepancy E, gap int) {
	f, relation, n := r.field, r.previous[1:], len(lambda)
	if !r.bounded { // the previous discrepancy has been scaled to 1
		f.AddScaled(lambda[gap:gap+len(relation)], algebra.Neg(f, discrepancy), relation)
		return
	}
	factors, rows := r.pair[:2], r.pair[2:2+2*n]
	factors[0], factors[1] = r.previous[0], algebra.Neg(f, discrepancy)
	clear(rows[copy(rows, lambda):])
	copy(rows[n+gap:], relation)
	clear(lambda)
	f.AddRows(lambda, factors, algebra.Matrix[E]{Rows: 2, Cols: n, Stride: n, Data: rows})
}

// normalize divides v by its first element.
func normalize[E any](f algebra.Field[E], v []E) error {
	inverse, err := f.Inv(v[0])
	if err == nil {
		f.Scale(v, inverse, v)
	}
	return err
}
