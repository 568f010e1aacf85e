// Package degenerate draws the values that uniform sampling never does: zeros, ±1, monomials, small
// fractions, repeats and negatives of each other, and now and then one huge number. Sums of these
// cancel, which is where shortcuts and reused scratch space go wrong.
//
//	draw := degenerate.New(field, rng)
//	message, e := draw.Vector(code.Dimension()), draw.RankError(code.Length(), code.Radius())
package degenerate

import (
	"math/rand/v2"

	"github.com/rankrm/rankrm/algebra"
)

// Source draws degenerate values of one field. They depend only on the state of its generator.
type Source[E any] struct {
	field algebra.Field[E]
	rng   *rand.Rand
	// monomials are what elements are combined from, and scalars the non-zero coefficients.
	monomials, scalars []E
}

// New returns a source whose monomials are the basis of the field.
func New[E any](f algebra.Extension[E], rng *rand.Rand) Source[E] { return Over(f, f.Basis(), rng) }

// Over returns a source that combines the given elements, for a field that has no basis to offer.
func Over[E any](f algebra.Field[E], monomials []E, rng *rand.Rand) Source[E] {
	one := f.One()
	two := f.Add(one, one)
	three := f.Add(two, one)
	candidates := []E{one, one, one, one, one, one, one, one, two, two, three}
	for _, fraction := range [][2]E{{one, two}, {one, two}, {one, three}, {two, three}} {
		if x, err := algebra.Div(f, fraction[0], fraction[1]); err == nil {
			candidates = append(candidates, x)
		}
	}
	if huge, err := algebra.Pow(f, three, 45); err == nil { // It has 72 bits.
		candidates = append(candidates, huge)
	}
	s := Source[E]{field: f, rng: rng, monomials: monomials}
	for _, x := range candidates {
		if !f.IsZero(x) {
			s.scalars = append(s.scalars, x, algebra.Neg(f, x))
		}
	}
	return s
}

func (s Source[E]) pick(list []E) E { return list[s.rng.IntN(len(list))] }

// Scalar draws a non-zero element of the prime field: half of the time ±1, and seldom a huge one.
func (s Source[E]) Scalar() E { return s.pick(s.scalars) }

// NonZero draws a scalar, a multiple of a monomial, or a sum of two such multiples.
func (s Source[E]) NonZero() E {
	term := func() E { return s.field.Mul(s.Scalar(), s.pick(s.monomials)) }
	x := term()
	if s.rng.IntN(4) == 0 {
		x = s.field.Add(x, term())
	}
	if s.rng.IntN(4) == 0 || s.field.IsZero(x) {
		return s.Scalar()
	}
	return x
}

// Element is [Source.NonZero], but zero one time in four.
func (s Source[E]) Element() (x E) {
	if s.rng.IntN(4) > 0 {
		x = s.NonZero()
	}
	return x
}

// Vector draws n elements, such as a message. A third of them repeat or negate an earlier one.
func (s Source[E]) Vector(n int) []E {
	v := make([]E, n)
	for i := range v {
		switch choice := s.rng.IntN(6); {
		case i > 0 && choice == 0:
			v[i] = s.pick(v[:i])
		case i > 0 && choice == 1:
			v[i] = algebra.Neg(s.field, s.pick(v[:i]))
		default:
			v[i] = s.Element()
		}
	}
	return v
}

// HammingError draws a vector with exactly the given number of non-zero entries.
func (s Source[E]) HammingError(length, weight int) []E {
	e := make([]E, length)
	for _, j := range s.rng.Perm(length)[:weight] {
		e[j] = s.NonZero()
	}
	return e
}

// RankError draws a vector of exactly the given rank over K, for a source made by [New]. Its matrix is
// the product of two sparse ones, each triangular up to a permutation and so of full rank.
func (s Source[E]) RankError(length, rank int) []E {
	f, e := s.field, make([]E, length)
	rows, columns := s.rng.Perm(len(s.monomials)), s.rng.Perm(length)
	for q := range rank {
		var u E
		for _, i := range s.firstAndFew(rows[q:]) {
			u = f.Add(u, f.Mul(s.Scalar(), s.monomials[i]))
		}
		for _, j := range s.firstAndFew(columns[q:]) {
			e[j] = f.Add(e[j], f.Mul(s.Scalar(), u))
		}
	}
	return e
}

// firstAndFew returns the first index, with none, about two, or all of the others.
func (s Source[E]) firstAndFew(indices []int) []int {
	others := []int{0, 0, 2, 2, len(indices)}[s.rng.IntN(5)]
	chosen := []int{indices[0]}
	for _, i := range indices[1:] {
		if s.rng.IntN(len(indices)) < others {
			chosen = append(chosen, i)
		}
	}
	return chosen
}
