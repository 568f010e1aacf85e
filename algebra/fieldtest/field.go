// Package fieldtest checks an implementation of a field. Every field of this module passes it, and one of
// your own should before you trust a decoder on it:
//
//	func TestMyField(t *testing.T) { fieldtest.Extension(t, myField) }
//
// [Extension] checks all that a code needs, and [Field] only the arithmetic. [Agree] compares a fast
// implementation with a plain one.
package fieldtest

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
)

// Field checks the field axioms, the Galois action, and every loop of f against [algebra.Loops].
// It draws elements from random, with a fixed seed, and mixes in 0, 1 and −1.
//
// The loops run at the given lengths. Without any, they run at lengths around the block sizes of the
// vector kernels, which takes about 100,000 products: give a slow field a few short ones.
func Field[E any](t *testing.T, f algebra.Field[E], random func(*rand.Rand) E, lengths ...int) {
	t.Helper()
	if len(lengths) == 0 {
		lengths = []int{0, 1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 129, 257}
	}
	t.Run("axioms", func(t *testing.T) { newSuite(t, f, random).axioms() })
	t.Run("action", func(t *testing.T) { newSuite(t, f, random).action() })
	t.Run("sequences", func(t *testing.T) { newSuite(t, f, random).sequences() })
	t.Run("loops", func(t *testing.T) {
		s := newSuite(t, f, random)
		for _, n := range lengths {
			s.vectorLoops(n)
			s.matrixLoops(n)
		}
	})
	if m, ok := f.(algebra.PolynomialMultiplier[E]); ok {
		t.Run("polynomials", func(t *testing.T) { newSuite(t, f, random).polynomials(m) })
	}
}

// trials is the number of random cases of each identity.
const trials = 16

type suite[E any] struct {
	t      *testing.T
	f      algebra.Field[E]
	rng    *rand.Rand
	random func(*rand.Rand) E
}

func newSuite[E any](t *testing.T, f algebra.Field[E], random func(*rand.Rand) E) suite[E] {
	return suite[E]{t: t, f: f, rng: rand.New(rand.NewPCG(1, 2)), random: random}
}

// element draws an element, and one time in four a special one.
func (s suite[E]) element() E {
	var zero E
	switch s.rng.IntN(16) {
	case 0:
		return zero
	case 1:
		return s.f.Sub(s.f.One(), s.f.One())
	case 2:
		return s.f.One()
	case 3:
		return algebra.Neg(s.f, s.f.One())
	}
	return s.random(s.rng)
}

func (s suite[E]) vector(n int) []E {
	v := make([]E, n)
	for i := range v {
		v[i] = s.element()
	}
	return v
}

func (s suite[E]) equal(want, got E, what string) {
	s.t.Helper()
	if !algebra.Equal(s.f, want, got) {
		require.Failf(s.t, what, "want %v, got %v", want, got)
	}
}

func (s suite[E]) axioms() {
	f := s.f
	var zero E
	require.True(s.t, f.IsZero(zero), "the zero value is 0")
	require.False(s.t, f.IsZero(f.One()), "1 ≠ 0")
	_, err := f.Inv(zero)
	require.ErrorIs(s.t, err, algebra.ErrNotInvertible)
	for range trials {
		a, b, c := s.element(), s.element(), s.element()
		s.equal(a, f.Add(a, zero), "a + 0 = a")
		s.equal(a, f.Mul(f.One(), a), "1·a = a")
		s.equal(zero, f.Mul(a, zero), "a·0 = 0")
		s.equal(a, f.Add(f.Sub(a, b), b), "(a − b) + b = a")
		s.equal(f.Add(a, b), f.Add(b, a), "addition commutes")
		s.equal(f.Mul(a, b), f.Mul(b, a), "multiplication commutes")
		s.equal(f.Add(f.Add(a, b), c), f.Add(a, f.Add(b, c)), "addition is associative")
		s.equal(f.Mul(f.Mul(a, b), c), f.Mul(a, f.Mul(b, c)), "multiplication is associative")
		s.equal(f.Add(f.Mul(a, b), f.Mul(a, c)), f.Mul(a, f.Add(b, c)), "multiplication distributes")
		require.False(s.t, algebra.Equal(f, a, f.Add(a, f.One())), "a + 1 ≠ a")

		inverse, err := f.Inv(a)
		if f.IsZero(a) {
			require.ErrorIs(s.t, err, algebra.ErrNotInvertible)
			continue
		}
		require.NoError(s.t, err)
		s.equal(f.One(), f.Mul(a, inverse), "a·(1/a) = 1")
	}
}

func (s suite[E]) action() {
	f, group := s.f, s.f.Group()
	for range trials {
		a, b := s.element(), s.element()
		g, h := s.rng.IntN(group.Order()), s.rng.IntN(group.Order())
		s.equal(a, f.Apply(0, a), "0 is the identity")
		s.equal(f.One(), f.Apply(g, f.One()), "g(1) = 1")
		s.equal(f.Add(f.Apply(g, a), f.Apply(g, b)), f.Apply(g, f.Add(a, b)), "g(a + b) = g(a) + g(b)")
		s.equal(f.Mul(f.Apply(g, a), f.Apply(g, b)), f.Apply(g, f.Mul(a, b)), "g(ab) = g(a)·g(b)")
		s.equal(f.Apply(g, f.Apply(h, a)), f.Apply(group.Add(g, h), a), "g(h(a)) = (g + h)(a)")
	}
	// g fixes at most half of the field, so 64 random elements show that it is not the identity.
	for g := 1; g < group.Order(); g++ {
		moves := false
		for try := 0; try < 64 && !moves; try++ {
			a := s.random(s.rng)
			moves = !algebra.Equal(f, a, f.Apply(g, a))
		}
		require.True(s.t, moves, "%s acts as the identity", group.Monomial(g))
	}
}
