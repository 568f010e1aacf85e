package decode

import (
	"context"

	"github.com/rankrm/rankrm/algebra"
)

// recurrence extends a sequence in O(t² + kt) operations in L.
//
// All the minors of minors.go express one relation, Σ λⱼ·σʲ(uᵢ₋ⱼ) = 0 with σ = θ⁻¹, whose length is the
// rank. The Berlekamp–Massey algorithm finds it once, and then it is run.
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

func newRecurrence[E any](f algebra.Field[E], sigma, n int) *recurrence[E] {
	_, bounded := f.(interface{ Bounded() })
	return &recurrence[E]{
		field: f, window: newWindow(f, sigma, n), one: f.One(), bounded: bounded,
		lambda: make([]E, n/2+1), pair: make([]E, n+4),
	}
}

func (r *recurrence[E]) extend(ctx context.Context, u []E, known int, _ *tracer[E]) (int, error) {
	r.window.reset()
	lambda, err := r.find(ctx, u[:known])
	if err != nil {
		return 0, err
	}
	clear(u[known:])
	return len(lambda) - 1, r.window.run(ctx, lambda, u[known:])
}

// find returns the shortest relation that u obeys, with λ₀ = 1, if its length is at most half of u's.
func (r *recurrence[E]) find(ctx context.Context, u []E) ([]E, error) {
	f, radius := r.field, len(u)/2
	clear(r.lambda)
	lambda := r.lambda[:1]
	lambda[0] = r.one
	// r.previous is the discrepancy at which the length last grew, gap terms ago, and then the relation
	// that it broke. Composed with σ^gap, that relation has the conjugate discrepancy at this term.
	r.previous = append(r.previous[:0], r.one, r.one)
	gap := 0
	for i, term := range u {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		r.window.twist(r.previous)
		gap++
		window := r.window.advance(radius)
		window[0] = term
		discrepancy := f.Dot(lambda, window[:len(lambda)])
		if f.IsZero(discrepancy) {
			continue
		}

		length := len(lambda) - 1
		if 2*length > i {
			r.cancel(lambda, discrepancy, gap)
			continue
		}
		if length == radius { // the known part of the matrix has the rank radius + 1
			return nil, errTooFar
		}
		if length = i + 1 - length; length > radius {
			return nil, errNotFound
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

// window slides along a sequence. At term i it holds uᵢ, σ(uᵢ₋₁), σ²(uᵢ₋₂), …, which a relation multiplies.
type window[E any] struct {
	field algebra.Field[E]
	sigma int
	terms []E // filled from the end
	start int
}

// newWindow returns a window, at its start, for up to n terms.
func newWindow[E any](f algebra.Field[E], sigma, n int) window[E] {
	return window[E]{field: f, sigma: sigma, terms: make([]E, n), start: n}
}

func (w *window[E]) reset() { w.start = len(w.terms) }

func (w *window[E]) twist(v []E) {
	if w.sigma != 0 {
		w.field.ApplyEach(v, w.sigma, v)
	}
}

// advance moves to the next term, and returns the place for it, followed by up to width earlier terms.
// The width must not grow from one call to the next.
func (w *window[E]) advance(width int) []E {
	w.start--
	window := w.terms[w.start:min(w.start+1+width, len(w.terms))]
	w.twist(window[1:])
	return window
}

// run replaces each element vᵢ with the next term uᵢ, the one for which Σ λⱼ·σʲ(uᵢ₋ⱼ) = vᵢ, given λ₀ = 1.
func (w *window[E]) run(ctx context.Context, lambda, v []E) error {
	for i := range v {
		if err := ctx.Err(); err != nil {
			return err
		}
		window := w.advance(len(lambda) - 1)
		v[i] = w.field.Sub(v[i], w.field.Dot(lambda[1:len(window)], window[1:]))
		window[0] = v[i]
	}
	return nil
}
