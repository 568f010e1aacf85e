package encoders

import (
	"cmp"
	"context"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/coding/collect"
	"github.com/rankrm/rankrm/internal/coding/skewring"
)

// Newton interpolates polynomials in x at distinct points or, if Skew is set, polynomials in θ at points that
// are independent over K.
type Newton[E any] struct {
	Field  algebra.Field[E]
	Points []E
	Skew   bool
}

// Interpolate returns the polynomial of degree below k that has the first k of the values, and subtracts
// its values from them all. Its error is the context's, or that of an inversion.
//
// With X for x or θ, the monic polynomial Nᵢ of degree i vanishes at the first i points, so a multiple of it
// puts value i right and spoils none before. Then Nᵢ₊₁ = (X − λ)·Nᵢ, for the λ that makes it vanish at point
// i as well.
func (n Newton[E]) Interpolate(ctx context.Context, values []E, k int) ([]E, error) {
	f, collector := n.Field, collect.New(n.Field)
	// timesX sets dst to the values of X·N from those of N, at the last points. In X·N, twist acts on N's
	// coefficients.
	newtonValues, twist := slices.Repeat([]E{f.One()}, len(values)), 0
	timesX := func(dst, v []E) { f.MulEach(dst, v, n.Points[len(n.Points)-len(v):]) }
	if n.Skew {
		newtonValues, twist = slices.Clone(n.Points), skewring.Theta(f.Group())
		timesX = func(dst, v []E) { f.ApplyEach(dst, twist, v) }
	}
	polynomial, newton := make([]E, k), []E{f.One()}
	for i := range k {
		// newtonValues starts at point i.
		inverse, err := f.Inv(newtonValues[0])
		if err = cmp.Or(ctx.Err(), err); err != nil {
			return nil, err
		}
		factor := f.Mul(values[i], inverse)
		f.AddScaled(polynomial[:i+1], factor, newton)
		f.AddScaled(values[i:], algebra.Neg(f, factor), newtonValues)

		next, nextValues := make([]E, i+2), make([]E, len(newtonValues))
		timesX(nextValues, newtonValues)
		minusLambda := algebra.Neg(f, f.Mul(nextValues[0], inverse))
		f.AddScaled(nextValues, minusLambda, newtonValues)
		f.ApplyEach(next[1:], twist, newton)
		f.AddScaled(next[:i+1], minusLambda, newton)
		newton, newtonValues = next, nextValues[1:]
		collector.Keep(polynomial, values, newton, newtonValues)
	}
	return polynomial, nil
}
