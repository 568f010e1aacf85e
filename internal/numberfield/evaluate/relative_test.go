package evaluate

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/arith/modvec"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/construct"
)

func TestPlansOnARelativeBasis(t *testing.T) {
	type moves = []map[string]string
	for name, c := range map[string]struct {
		polynomials []string
		moves       moves
		relative    bool
	}{
		"base first":            {[]string{"w^2+w+1", "a^3-2", "b^3-3"}, moves{{"b": "w*b"}, {"a": "w*a"}}, true},
		"base last":             {[]string{"a^4-3", "i^2+1"}, moves{{"a": "i*a"}}, true},
		"base between":          {[]string{"a^2-2", "c^2-5", "t-7", "b^2-3", "i^2+1", "d^2-7"}, moves{{"a": "-a", "d": "-d"}, {"b": "-b"}, {"a": "-a"}}, true},
		"base not Galois":       {[]string{"c^3-2", "a^2+a/3-5/2"}, moves{{"a": "-a-1/3"}}, true},
		"roots of unity":        {[]string{"1+" + powers(60), "a^2-2"}, moves{{"z": "z^2"}}, true},
		"base of products":      {[]string{"a^2-2", "b^2-3"}, moves{{"a": "-a", "b": "-b"}}, false},
		"base partly variables": {[]string{"a^2-2", "b^2-3", "i^2+1"}, moves{{"a": "-a", "b": "-b"}}, false},
	} {
		t.Run(name, func(t *testing.T) {
			f, err := construct.New(c.polynomials, c.moves)
			require.NoError(t, err)
			rng, n := rand.New(rand.NewPCG(1, 2)), f.Group().Order()
			points, monomials := NewPoints(f, f.Basis(), nil), rng.Perm(n)[:min(n, 5)]
			require.Equal(t, c.relative, points.OnRelativeBasis)
			reversed := f.Basis()
			slices.Reverse(reversed)
			require.False(t, NewPoints(f, reversed, nil).OnRelativeBasis)

			plan, message, poly := points.Plan(monomials), random(f, rng, len(monomials), short), make([]element, n)
			for i, g := range monomials {
				poly[g] = message[i]
			}
			values := plan.exact(message)
			requireSame(t, values, byPrimes(t, plan, message))
			requireSame(t, poly, byPrimes(t, points.Interpolation(f.DualBasis), values))
		})
	}
}

// byPrimes is [Plan.Apply], but never multiplies out for want of primes.
func byPrimes(t *testing.T, plan *Plan, inputs []element) []element {
	p := plan.points
	results, err := p.NewEvaluator().Evaluate(t.Context(), p.NewBuffer(), plan, rational.Join(numberfield.AppendVectors(nil, inputs), p.Field.Degree()))
	require.NoError(t, err)
	return results
}

// A codeword that is a multiple of the first prime must not pass for zero.
func TestDifferenceOnARelativeBasis(t *testing.T) {
	f, err := construct.New([]string{"a^2-2", "i^2+1"}, []map[string]string{{"a": "-a"}})
	require.NoError(t, err)
	points := NewPoints(f, f.Basis(), nil)
	first, err := points.Primes.At(t.Context(), 0)
	require.NoError(t, err)
	difference := func(word, message []int64) ([]int64, bool) {
		var y, c modvec.Words
		require.True(t, y.Set(word, 4) && c.Set(message, 4))
		dst := modvec.Words{Entries: make([]int64, 8)}
		exact, err := points.NewEvaluator().Difference(t.Context(), &dst, &y, points.Plan([]int{1}), &c)
		require.NoError(t, err)
		return dst.Entries, exact
	}
	// (3a + 5i)·θ takes 1 to 3a + 5i, and a to −6 − 5ai.
	got, exact := difference([]int64{1, 1, 1, 1, 0, 0, 0, 0}, []int64{0, 3, 5, 0})
	require.True(t, exact)
	require.Equal(t, []int64{1, -2, -4, 1, 6, 0, 0, 5}, got)
	_, exact = difference(make([]int64, 8), []int64{0, 0, int64(first.P), 0})
	require.False(t, exact)
}

// powers returns z + z² + … + zⁿ.
func powers(n int) string {
	terms := make([]string, n)
	for i := range terms {
		terms[i] = "z^" + strconv.Itoa(i+1)
	}
	return strings.Join(terms, "+")
}
