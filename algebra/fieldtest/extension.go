package fieldtest

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
)

// bits is the size of the random numbers in an infinite field.
const bits = 6

// Extension runs [Field] on f, with the given lengths, and then checks f as a vector space over K.
func Extension[E any](t *testing.T, f algebra.Extension[E], lengths ...int) {
	t.Helper()
	random := func(rng *rand.Rand) E { return f.Random(rng, bits) }
	Field(t, f, random, lengths...)
	t.Run("basis", func(t *testing.T) { newSuite(t, f, random).basis(f) })
	t.Run("rank", func(t *testing.T) { newSuite(t, f, random).rank(f) })
	t.Run("random", func(t *testing.T) { newSuite(t, f, random).draws(f) })
}

func (s suite[E]) basis(f algebra.Extension[E]) {
	n := f.Group().Order()
	basis, dual := f.Basis(), f.DualBasis()
	require.Len(s.t, basis, n)
	require.Len(s.t, dual, n)
	// Duality is equivalent to Σ g(βⱼ)·β*ⱼ being 1 for the identity, and 0 for every other g.
	var zero E
	conjugates := make([]E, n)
	s.equal(f.One(), f.Dot(basis, dual), "Σ βⱼ·β*ⱼ = 1")
	for g := 1; g < n; g++ {
		f.ApplyEach(conjugates, g, basis)
		s.equal(zero, f.Dot(conjugates, dual), "Σ g(βⱼ)·β*ⱼ = 0")
	}
	clear(basis)
	clear(dual)
	require.False(s.t, f.IsZero(f.Basis()[0]) || f.IsZero(f.DualBasis()[0]), "the bases belong to the caller")
}

func (s suite[E]) rank(f algebra.Extension[E]) {
	n := f.Group().Order()
	require.Zero(s.t, f.Rank(nil))
	require.Zero(s.t, f.Rank(make([]E, 3)))
	require.Equal(s.t, n, f.Rank(f.Basis()))
	require.Equal(s.t, n, f.Rank(append(s.vector(2), f.DualBasis()...)))
	for _, rank := range []int{1, min(2, n), n / 2, n - 1} {
		// Any multiple of a part of the basis is independent, and its combinations over K add nothing.
		v := f.Basis()[n-rank:]
		factor := s.random(s.rng)
		if f.IsZero(factor) {
			factor = f.One()
		}
		f.Scale(v, factor, v)
		for range 3 {
			scalars := make([]E, len(v))
			for i := range scalars {
				scalars[i] = f.RandomScalar(s.rng, bits)
			}
			v = append(v, f.Dot(scalars, v))
		}
		s.rng.Shuffle(len(v), func(i, j int) { v[i], v[j] = v[j], v[i] })
		before := slices.Clone(v)
		require.Equal(s.t, rank, f.Rank(v))
		for i := range v {
			s.equal(before[i], v[i], "Rank changes its operand")
		}
	}
}

func (s suite[E]) draws(f algebra.Extension[E]) {
	var zero E
	require.True(s.t, f.Contains(zero))
	group, nonZero := f.Group(), false
	for range 4 * trials {
		scalar := f.RandomScalar(s.rng, bits)
		nonZero = nonZero || !f.IsZero(scalar)
		require.True(s.t, f.Contains(scalar) && f.Contains(s.element()))
		for i := range group.Type() {
			s.equal(scalar, f.Apply(group.Generator(i), scalar), "G fixes a scalar")
		}
	}
	require.True(s.t, nonZero, "every random scalar is zero")
	seeded := func() E { return f.Random(rand.New(rand.NewPCG(3, 4)), bits) }
	s.equal(seeded(), seeded(), "a random element depends on the seed alone")
}
