package polyring

import (
	"slices"
	"sync"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/check"
)

// progression is n distinct points xⱼ = x₀·αʲ. All that concerns them has a closed form.
type progression[E any] struct {
	field          algebra.Field[E]
	points         []E
	alpha, inverse E
}

// findProgression returns nil unless the points, of which there are at least three, form one.
func findProgression[E any](f algebra.Field[E], points []E) *progression[E] {
	alpha, err := algebra.Div(f, points[1], points[0])
	if err != nil {
		return nil
	}
	inverse, err := f.Inv(alpha)
	equal := func(a, b E) bool { return algebra.Equal(f, a, b) }
	if err != nil || !slices.EqualFunc(points, Geometric(f, points[0], alpha, len(points)), equal) {
		return nil
	}
	return &progression[E]{f, points, alpha, inverse}
}

// minus returns xⱼ − y for each point.
func (p *progression[E]) minus(y E) []E {
	differences := slices.Repeat([]E{algebra.Neg(p.field, y)}, len(p.points))
	p.field.AddScaled(differences, p.field.One(), p.points)
	return differences
}

// runningProducts returns 1, v₀, v₀v₁, …, which has one term more than v.
func runningProducts[E any](f algebra.Field[E], v []E) []E {
	products := append(make([]E, 0, len(v)+1), f.One())
	for i, x := range v {
		products = append(products, f.Mul(products[i], x))
	}
	return products
}

// locator returns the first n coefficients of L = ∏(1 − xⱼX). Replacing X with αX trades the point x₀ for
// xₙ, and comparing coefficients gives Lᵢ/Lᵢ₋₁ = x₀·(xᵢ₋₁ − xₙ)/(xᵢ − x₀).
func (p *progression[E]) locator() []E {
	f, n := p.field, len(p.points)
	ratios := Times(f, p.minus(f.Mul(p.alpha, p.points[n-1]))[:n-1], check.InField(Inverses(f, p.minus(p.points[0])[1:])))
	f.Scale(ratios, p.points[0], ratios)
	return runningProducts(f, ratios)
}

// derivatives returns Dⱼ = ∏(xⱼ − xₗ), over l ≠ j. Multiplying each factor by α gives the next such
// product but for one factor, so Dⱼ₊₁/Dⱼ = αⁿ⁻²·(xⱼ₊₁ − x₀)/(xⱼ − xₙ₋₁).
func (p *progression[E]) derivatives() []E {
	f, n := p.field, len(p.points)
	fromFirst := p.minus(p.points[0])[1:]
	ratios := Times(f, fromFirst, check.InField(Inverses(f, p.minus(p.points[n-1])[:n-1])))
	f.Scale(ratios, check.InField(algebra.Pow(f, p.alpha, n-2)), ratios)
	derivatives, first := runningProducts(f, ratios), runningProducts(f, fromFirst)[n-1]
	if n%2 == 0 {
		first = algebra.Neg(f, first)
	}
	f.Scale(derivatives, first, derivatives)
	return derivatives
}

// chirp multiplies by Bluestein's method. With Tᵢ = α^(i(i−1)/2), the power xⱼⁱ is (x₀ⁱ/Tᵢ)·Tᵢ₊ⱼ·(1/Tⱼ), so
// the Vandermonde matrix is a Hankel matrix between two diagonal ones.
type chirp[E any] struct {
	field  algebra.Field[E]
	tables func() chirpTables[E]
}

type chirpTables[E any] struct{ byTerm, hankel, byPoint []E }

func newChirp[E any](p *progression[E], terms int) chirp[E] {
	f, n := p.field, len(p.points)
	triangular := func(ratio E, count int) []E { return runningProducts(f, Geometric(f, f.One(), ratio, count-1)) }
	return chirp[E]{f, sync.OnceValue(func() chirpTables[E] {
		inverses := triangular(p.inverse, n)
		byTerm := Times(f, Geometric(f, f.One(), p.points[0], terms), inverses[:terms])
		return chirpTables[E]{byTerm, triangular(p.alpha, n+terms), inverses}
	})}
}

func (c chirp[E]) evaluate(coefficients []E) []E {
	t := c.tables()
	values := make([]E, len(t.byPoint))
	AddHankel(c.field, values, Times(c.field, coefficients, t.byTerm[:len(coefficients)]), t.hankel)
	c.field.MulEach(values, values, t.byPoint)
	return values
}

func (c chirp[E]) powerSums(dst, w []E) {
	t := c.tables()
	AddHankel(c.field, dst, Times(c.field, w, t.byPoint), t.hankel)
	c.field.MulEach(dst, dst, t.byTerm[:len(dst)])
}
