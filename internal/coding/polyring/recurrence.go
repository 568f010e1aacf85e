package polyring

import (
	"context"
	"slices"

	"github.com/rankrm/rankrm/algebra"
)

// This file has linear recurrences in nearly linear time, for a field that is an [algebra.PolynomialMultiplier].
// A sequence u obeys the relation λ at term i if Σ λⱼ·uᵢ₋ⱼ = 0.

// Long reports whether a recurrence of that length is best left to [ShortestRelation] and [Continue].
func Long[E any](f algebra.Field[E], length int) bool {
	_, long := multiplier(f)
	return long > 0 && length >= long && Bounded(f)
}

// Continue replaces each element of v with the next term of a sequence: the one for which Σ λⱼ·uᵢ₋ⱼ is that element.
// It needs λ₀ = 1, and the earlier terms that λ reaches, in order. Any that are missing at the start are zeros.
//
// It finds a block of terms at a time. Their sums, less the share of the earlier terms, are their product with λ.
func Continue[E any](ctx context.Context, f algebra.Field[E], lambda, earlier, v []E) error {
	length := len(lambda) - 1
	block := max(1, min(length, len(v)))
	inverse, minus := reciprocal(f, lambda, block), slices.Clone(lambda[1:])
	f.Scale(minus, algebra.Neg(f, f.One()), minus)
	u := make([]E, length+len(v))
	copy(u[length-len(earlier):], earlier)
	for done := 0; done < len(v); done += block {
		if err := ctx.Err(); err != nil {
			return err
		}
		sums := v[done:min(done+block, len(v))]
		share := make([]E, length+len(sums))
		addProduct(f, share, minus, u[done:][:length])
		f.AddScaled(sums, f.One(), share[max(0, length-1):][:len(sums)])
		addProduct(f, u[length+done:][:len(sums)], sums, inverse)
	}
	copy(v, u[length:])
	return nil
}

// ShortestRelation returns the shortest relation that u obeys, with λ₀ = 1. Its error is the context's.
//
// It is the Berlekamp–Massey algorithm, by halves. That keeps the relation Λ and a spare one B, which starts as X.
// Step i adds a multiple of B to Λ, so that coefficient i of Λ·u is zero, and then B becomes X·B or X times the old
// Λ. So a run of steps is a 2×2 matrix of polynomials, which depends only on those coefficients of Λ·u and B·u.
func ShortestRelation[E any](ctx context.Context, f algebra.Field[E], u []E) ([]E, error) {
	_, long := multiplier(f)
	m := massey[E]{field: f, plain: max(1, long), minusInverse: algebra.Neg(f, f.One())}
	// The first spare counts as having failed by 1, at the term before the first.
	t, err := m.steps(ctx, [2][]E{u, append([]E{f.One()}, u...)[:len(u)]}, 1)
	if err != nil {
		return nil, err
	}
	lambda := make([]E, m.length+1)
	copy(lambda, m.atStart(t[0]))
	return lambda, nil
}

// transition takes the column (Λ, B) to what it is some steps later. Its entries have no leading zeros.
type transition[E any] [2][2][]E

type massey[E any] struct {
	field algebra.Field[E]
	plain int // the most steps that are taken one at a time
	// After so many steps Λ has this length, and minusInverse is −1 over the next coefficient of B·u.
	done, length int
	minusInverse E
}

// steps takes a step for each of the next coefficients of Λ·u and B·u, and returns the first rows of the transition.
func (m *massey[E]) steps(ctx context.Context, residuals [2][]E, rows int) (t transition[E], err error) {
	count := len(residuals[0])
	if err := ctx.Err(); err != nil {
		return t, err
	}
	if count <= m.plain {
		return m.plainSteps(residuals)
	}
	half, fromStart := count/2, m.done == 0
	early, err := m.steps(ctx, [2][]E{residuals[0][:half], residuals[1][:half]}, 2)
	if err != nil {
		return t, err
	}
	if fromStart && m.length > 0 { // A column of zeros halves the products.
		early = transition[E]{{m.atStart(early[0])}, {m.atStart(early[1])}}
	}
	later := m.advance(early[0], residuals, half)
	if len(trim(m.field, later)) == 0 { // Λ holds to the end, as it soon does if errors are few.
		m.done += len(later)
		return transition[E]{early[0], {m.shift(early[1][0], len(later)), m.shift(early[1][1], len(later))}}, nil
	}
	late, err := m.steps(ctx, [2][]E{later, m.advance(early[1], residuals, half)}, rows)
	for i := 0; i < rows && err == nil; i++ {
		for j := range 2 {
			t[i][j] = m.sumOfProducts(late[i], [2][]E{early[0][j], early[1][j]})
		}
	}
	return t, err
}

// atStart returns a row of a transition times the first column, (1, X).
func (m *massey[E]) atStart(row [2][]E) []E {
	var zero E
	return m.sumOfProducts([2][]E{{m.field.One()}, {zero, m.field.One()}}, row)
}

// advance returns the coefficients, from one on, of a row of a transition times the residuals.
func (m *massey[E]) advance(row, residuals [2][]E, from int) []E {
	later := make([]E, len(residuals[0])-from)
	for j, p := range row {
		AddHankel(m.field, later, Reversed(p), residuals[j][from+1-len(p):])
	}
	return later
}

func (m *massey[E]) sumOfProducts(a, b [2][]E) []E {
	sum := make([]E, max(len(a[0])+len(b[0]), len(a[1])+len(b[1])))
	for j := range 2 {
		if len(a[j]) > 0 && len(b[j]) > 0 {
			addProduct(m.field, sum[:len(a[j])+len(b[j])-1], a[j], b[j])
		}
	}
	return trim(m.field, sum)
}

// shift returns p·X^by.
func (m *massey[E]) shift(p []E, by int) []E { return trim(m.field, append(make([]E, by), p...)) }

// plainSteps interleaves the two polynomials of a row, and likewise the residuals, which it reverses. Then a step is
// one dot product and one scaled sum. The second row is spare times X^gap.
func (m *massey[E]) plainSteps(residuals [2][]E) (t transition[E], err error) {
	f, count := m.field, len(residuals[0])
	window := make([]E, 2*count)
	for i := range count {
		window[2*(count-1-i)], window[2*(count-1-i)+1] = residuals[0][i], residuals[1][i]
	}
	row, spare, old := make([]E, 2, 2*count+2), make([]E, 2, 2*count+2), make([]E, 0, 2*count+2)
	row[0], spare[1] = f.One(), f.One()
	gap := 0
	for i := 0; i < count; i, gap, m.done = i+1, gap+1, m.done+1 {
		discrepancy := f.Dot(row, window[2*(count-1-i):][:len(row)])
		if f.IsZero(discrepancy) {
			continue
		}
		old = append(old[:0], row...)
		row = row[:max(len(row), 2*gap+len(spare))]
		f.AddScaled(row[2*gap:][:len(spare)], f.Mul(discrepancy, m.minusInverse), spare)
		if 2*m.length > m.done {
			continue
		}
		spare, old, gap, m.length = old, spare, 0, m.done+1-m.length
		if m.minusInverse, err = f.Inv(algebra.Neg(f, discrepancy)); err != nil {
			return t, err
		}
	}
	for i, interleaved := range [2][]E{row, slices.Concat(make([]E, 2*gap), spare)} {
		for j := range 2 {
			p := make([]E, len(interleaved)/2)
			for e := range p {
				p[e] = interleaved[2*e+j]
			}
			t[i][j] = trim(f, p)
		}
	}
	return t, nil
}

// trim drops the leading zeros of p.
func trim[E any](f algebra.Field[E], p []E) []E {
	for len(p) > 0 && f.IsZero(p[len(p)-1]) {
		p = p[:len(p)-1]
	}
	return p
}
