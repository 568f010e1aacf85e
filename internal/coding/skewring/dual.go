package skewring

import (
	"cmp"
	"context"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/coding/collect"
	"github.com/rankrm/rankrm/internal/coding/polyring"
)

// GabidulinDual returns, for n points g that are independent over K, the vector h such that
// Σ θⁱ(gⱼ)·hⱼ is 1 for i = 0, and 0 for 0 < i < n. For a basis of L, that is the dual basis.
//
// It takes O(n²) operations. Its error is the context's, or that of an inversion.
func GabidulinDual[E any](ctx context.Context, f algebra.Field[E], points []E) ([]E, error) {
	if collect.InArena(f) || polyring.Bounded(f) {
		return dualByHalves(ctx, f, points)
	}
	return dualByElimination(ctx, f, points)
}

// dualByElimination keeps n²/2 elements. But it only ever kills the first points, and for the usual points of
// a number field that keeps the numbers short: over Q(ζ₆₁) it is 30 times as quick as dualByHalves.
func dualByElimination[E any](ctx context.Context, f algebra.Field[E], points []E) ([]E, error) {
	// Row r holds the values at the points from r on of Nᵣ, the θ-polynomial of degree r that kills
	// the points before r. Σ Nᵣ(gⱼ)·hⱼ must be Nᵣ's constant coefficient, which h[r] holds at first.
	n, theta := len(points), Theta(f.Group())
	rows, h := make([][]E, n), make([]E, n)
	values, constant := slices.Clone(points), f.One()
	for r := range rows {
		inverse, err := f.Inv(values[0])
		if err = cmp.Or(ctx.Err(), err); err != nil {
			return nil, err
		}
		// With Nᵣ scaled to take point r to 1, the next one is (θ − 1) ∘ Nᵣ.
		rows[r] = values[1:]
		f.Scale(rows[r], inverse, rows[r])
		h[r] = f.Mul(inverse, constant)
		values, constant = make([]E, n-r-1), algebra.Neg(f, h[r])
		f.ApplyEach(values, theta, rows[r])
		f.AddScaled(values, algebra.Neg(f, f.One()), rows[r])
	}
	for r, row := range slices.Backward(rows) {
		h[r] = f.Sub(h[r], f.Dot(row, h[r+1:]))
	}
	return h, nil
}

// dualByHalves keeps O(n) elements.
//
// Let Nⱼ be the θ-polynomial of degree n − 1 with constant coefficient 1 that kills every point but gⱼ. Then
// Σ Nⱼ(gₗ)·hₗ is 1, so hⱼ = 1/Nⱼ(gⱼ). The points of one half share the factors that kill the other half.
func dualByHalves[E any](ctx context.Context, f algebra.Field[E], points []E) ([]E, error) {
	if len(points) == 1 {
		inverse, err := f.Inv(points[0])
		return []E{inverse}, err
	}
	var h []E
	first, second := points[:len(points)/2], points[len(points)/2:]
	for _, half := range []struct{ kept, killed []E }{{first, second}, {second, first}} {
		collector := collect.New(f)
		images, err := kill(ctx, f, half.killed, half.kept)
		if err != nil {
			return nil, err
		}
		part, err := dualByHalves(ctx, f, images)
		if err != nil {
			return nil, err
		}
		collector.Keep(part)
		h = append(h, part...)
	}
	return h, nil
}

// kill returns the values at some points of the θ-polynomial of least degree that has the constant
// coefficient 1 and kills the roots. It is a product of factors 1 − cθ, one for each root.
func kill[E any](ctx context.Context, f algebra.Field[E], roots, points []E) ([]E, error) {
	v, collector := slices.Concat(roots, points), collect.New(f)
	conjugates := make([]E, len(v))
	for range roots {
		f.ApplyEach(conjugates[:len(v)], Theta(f.Group()), v)
		c, err := algebra.Div(f, v[0], conjugates[0])
		if err = cmp.Or(ctx.Err(), err); err != nil {
			return nil, err
		}
		f.AddScaled(v[1:], algebra.Neg(f, c), conjugates[1:len(v)])
		v = v[1:]
		collector.Keep(v)
	}
	return v, nil
}
