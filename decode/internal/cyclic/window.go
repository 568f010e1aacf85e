package cyclic

import (
	"context"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/coding/polyring"
)

// window evaluates a relation λ at one term of a sequence u after another. With sᵢ = θⁱ⁺¹(uᵢ),
//
//	θⁱ⁺¹(Σ λⱼ·σʲ(uᵢ₋ⱼ)) = Σ θⁱ⁺¹(λⱼ)·sᵢ₋ⱼ.
//
// So the terms are conjugated once, into s, and each step conjugates the relation alone.
type window[E any] struct {
	field    algebra.Field[E]
	theta    int
	terms    []E // s, stored backwards, so that sᵢ, sᵢ₋₁, … lie in a row
	gathered []E // scratch
}

// newWindow returns a window for up to n terms.
func newWindow[E any](f algebra.Field[E], theta, n int) window[E] {
	return window[E]{field: f, theta: theta, terms: make([]E, n), gathered: make([]E, 0, n)}
}

// load takes v as the terms of u from number first on, and returns the place where it keeps them.
func (w *window[E]) load(v []E, first int) []E {
	end := len(w.terms) - first
	place := w.terms[end-len(v) : end]
	copy(place, v)
	w.stagger(place, w.theta, first+1)
	slices.Reverse(place)
	return place
}

// advance moves lambda from term i − 1 to term i, and returns what it multiplies there: sᵢ, sᵢ₋₁, …
func (w *window[E]) advance(lambda []E, i int) []E {
	if w.theta != 0 {
		w.field.ApplyEach(lambda, w.theta, lambda)
	}
	return w.terms[len(w.terms)-1-i:][:min(len(lambda), i+1)]
}

// run replaces each element of v with the next term of u, from number first on: the one for which
// Σ λⱼ·σʲ(uᵢ₋ⱼ) is that element. It needs λ₀ = 1, and lambda at the term before; it moves lambda on.
func (w *window[E]) run(ctx context.Context, lambda, v []E, first int) error {
	if w.theta == 0 && polyring.Long(w.field, min(len(lambda), len(v))) {
		earlier := w.terms[len(w.terms)-first:][:min(first, len(lambda)-1)]
		return polyring.Continue(ctx, w.field, lambda, polyring.Reversed(earlier), v)
	}
	place := w.load(v, first)
	for i := range v {
		if err := ctx.Err(); err != nil {
			return err
		}
		s := w.advance(lambda, first+i)
		s[0] = w.field.Sub(s[0], w.field.Dot(lambda[1:len(s)], s[1:]))
	}
	copy(v, place)
	slices.Reverse(v)
	w.stagger(v, w.field.Group().Neg(w.theta), first+1)
	return nil
}

// stagger applies g to vᵢ first + i times. It does so by the binary digits of that count, so that the
// field needs matrices only for g, g², g⁴, ….
func (w *window[E]) stagger(v []E, g, first int) {
	for bit := 1; bit < first+len(v) && g != 0; bit, g = 2*bit, w.field.Group().Add(g, g) {
		gathered := w.gathered
		for i, x := range v {
			if (first+i)&bit != 0 {
				gathered = append(gathered, x)
			}
		}
		w.field.ApplyEach(gathered, g, gathered)
		for i := range v {
			if (first+i)&bit != 0 {
				v[i], gathered = gathered[0], gathered[1:]
			}
		}
	}
}
