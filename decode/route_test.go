package decode

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/engine"
	"github.com/rankrm/rankrm/internal/testkit/counting"
)

func routeOf(t *testing.T, x transmission[number], options ...Option) engine.Route {
	d, word := New(x.code, options...), x.word
	radius, err := d.admit(t.Context(), &word)
	require.NoError(t, err)
	result, err := d.runner.Attempt(t.Context(), word, d.method, radius)
	require.NoError(t, err)
	requireSame(t, x.code.Field(), x.message, result.Message)
	return result.Route
}

// The rows of the table of routes in docs/decoder.md.
func TestRouteOfEachShapeOfError(t *testing.T) {
	quickest, voted := engine.Route{Completed: true, ShortProof: true, Primes: 1}, engine.Route{ShortProof: true, Primes: 1}
	code := reedMullerOver(t, degree64, 1)
	for _, shape := range allShapes {
		completed := 0
		for seed := range uint64(8) {
			route := routeOf(t, transmit(t, code, seed, 16, codes.Channel{Rank: code.Radius(), Shape: shape, Bits: 4}))
			require.Contains(t, []engine.Route{quickest, voted}, route, shape)
			if route.Completed {
				completed++
			}
		}
		assert.GreaterOrEqual(t, completed, map[bool]int{true: 8, false: 5}[shape == codes.Dense], shape)
	}

	dense := transmit(t, code, 1, 16, codes.Channel{Rank: 9})
	erased := dense
	erased.word.ErasedRows, erased.word.ErasedColumns = []int{3, 40}, []int{7}
	assert.Equal(t, quickest, routeOf(t, erased))
	assert.Equal(t, engine.Route{Completed: true, Primes: 1}, routeOf(t, dense.as(t, codes.Poly)))
	assert.Equal(t, voted, routeOf(t, dense, WithAlgorithm(Locators)))
	assert.Equal(t, voted, routeOf(t, erased, WithAlgorithm(Elimination)))

	misleading := transmitted(t, code, dense.message, fromCells(t, degree64, misleadingDiagonal, onDiagonal))
	assert.Equal(t, voted, routeOf(t, misleading))

	long := routeOf(t, transmit(t, code, 1, 200, codes.Channel{Rank: 9}))
	assert.True(t, long.Completed)
	assert.Contains(t, []int{5, 6}, long.Primes, "a message of 200 bits")

	for field, order := range map[string]int{"over Q(sqrt5)": 0, "Q(zeta61)": 20} {
		code := reedMullerOver(t, field, order)
		assert.False(t, routeOf(t, transmit(t, code, 1, 16, codes.Channel{Rank: code.Radius()})).Completed, field)
	}
}

func TestEveryAlgorithmOnEveryEngine(t *testing.T) {
	for _, field := range []string{degree8, "abelian(3,3)", "over Q(sqrt5)"} {
		r := newRig(t, reedMullerOver(t, field, 0))
		r.decoders = nil
		for _, e := range []Engine{Exact, Modular} {
			for _, a := range []Algorithm{Elimination, Locators} {
				r.decoders = append(r.decoders, New(r.code, WithEngine(e), WithAlgorithm(a)))
			}
		}
		r.everyWeight()
		for rows := range 3 {
			message := r.message()
			r.recovers(r.damage(message, 2, rows, 3-rows), message)
		}
	}
	require.EqualError(t, New(reedMullerOver(t, degree8, 1), WithAlgorithm(7)).Err(), "unknown algorithm Algorithm(7)")
	assert.Equal(t, "[auto elimination locators]", fmt.Sprint([]Algorithm{DefaultAlgorithm, Elimination, Locators}))
}

func TestTheAlgorithmThatIsChosenRuns(t *testing.T) {
	plain, err := counting.TwoGenerators(7, 5)
	require.NoError(t, err)
	field := counting.Wrap(plain)
	code, err := codes.NewReedMuller(field, 1)
	require.NoError(t, err)
	x := transmit(t, code, 1, 1, codes.Channel{Rank: code.Radius()})
	count := func(options ...Option) int64 {
		field.Take()
		_, err := New(code, options...).Decode(t.Context(), x.word)
		require.NoError(t, err)
		return field.Take().Arithmetic
	}
	count() // The code builds its tables.
	locators, elimination := count(), count(WithEngine(Exact))
	assert.Less(t, locators, elimination)
	assert.Equal(t, locators, count(WithEngine(Exact), WithAlgorithm(Locators)))
	assert.Equal(t, elimination, count(WithAlgorithm(Elimination)))
}

func TestEachVoteReservesItsOwnMemory(t *testing.T) {
	t.Setenv("RANKRM_MEMORY", "8M")
	code := reedMullerOver(t, degree128, 0)
	x := transmit(t, code, 1, 4, codes.Channel{Rank: 2})
	assert.False(t, routeOf(t, x, WithAlgorithm(Locators)).Completed)
	_, err := New(code, WithAlgorithm(Elimination)).Decode(t.Context(), x.word)
	assert.ErrorContains(t, err, "the memory for the vote, about 16 MiB, is past the limit of 8 MiB")
}
