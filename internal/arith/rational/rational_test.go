package rational

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	_ "github.com/rankrm/rankrm/internal/testkit"
)

// vectors draws vectors whose numbers crowd around the end of the machine word.
func vectors(length int) *rapid.Generator[Vector] {
	word := rapid.OneOf(rapid.Int64Range(-9, 9), rapid.Int64(), rapid.SampledFrom([]int64{math.MaxInt64, math.MinInt64, -math.MaxInt64, 1 << 62, -1 << 62}))
	den := rapid.OneOf(rapid.Int64Range(1, 6), rapid.Int64Min(1))
	return rapid.Custom(func(t *rapid.T) Vector {
		if rapid.IntRange(0, 9).Draw(t, "kind") == 0 {
			return Vector{}
		}
		return FromInt64(rapid.SliceOfN(word, length, length).Draw(t, "num"), den.Draw(t, "den"))
	})
}

func rats(v Vector, length int) []*big.Rat {
	entries := make([]*big.Rat, length)
	for i := range entries {
		entries[i] = v.padded(length).Rat(i)
	}
	return entries
}

func TestLowestTerms(t *testing.T) {
	assert.Equal(t, Vector{Small: []int64{-2, 0, 3}, Den: 5}, FromInt64([]int64{-4, 0, 6}, 10))
	assert.Equal(t, Vector{Small: []int64{0}, Den: 1}, FromInt64([]int64{0}, 10))
	assert.Equal(t, Vector{Small: []int64{-1 << 62}, Den: 1}, FromInt64([]int64{math.MinInt64}, 2))
	assert.False(t, FromInt64([]int64{math.MinInt64}, 1).IsSmall())
	assert.Equal(t, Vector{Small: []int64{3, 2}, Den: 6}, FromRats([]*big.Rat{big.NewRat(1, 2), big.NewRat(1, 3)}))
	assert.Equal(t, "3", FromInt64([]int64{-4, 3}, 3).NormAbove().String())
}

func TestAgainstBigRat(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := vectors(2).Draw(t, "a"), vectors(2).Draw(t, "b")
		x, y := rats(a, 2), rats(b, 2)
		want := FromRats([]*big.Rat{new(big.Rat).Sub(x[0], y[0]), new(big.Rat).Sub(x[1], y[1])})
		require.Equal(t, fmt.Sprint(want), fmt.Sprint(Difference(make([]int64, 2), a, b)))

		joined := Join([]Vector{a, b}, 2)
		require.Equal(t, fmt.Sprint(FromRats(append(x, y...))), fmt.Sprint(joined))
		require.Equal(t, fmt.Sprint([]Vector{a.padded(2), b.padded(2)}), fmt.Sprint(Cut(nil, joined, joined.Denominator(), 2)))
	})
}

func TestOverIsInLowestTerms(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		v := vectors(3).Draw(t, "v")
		d := rapid.OneOf(rapid.Int64Range(1, 36), rapid.Int64Min(1)).Draw(t, "d")
		if v.Len() == 0 {
			return
		}
		want := make([]*big.Rat, v.Len())
		for i := range want {
			want[i] = new(big.Rat).Quo(v.Rat(i), big.NewRat(d, 1))
		}
		assert.Equal(t, fmt.Sprint(FromRats(want)), fmt.Sprint(v.Clone().Over(d)))
	})
}

// The differences pass 2⁶³ in each of the three ways to subtract in machine words.
func TestDifferenceAtTheEndOfAMachineWord(t *testing.T) {
	for _, den := range []int64{1, 3} {
		for _, x := range []int64{1<<61 - 1, 1 << 61, 1<<62 - 1, 1 << 62, math.MaxInt64 / 3, math.MaxInt64/3 + 1, math.MaxInt64} {
			for _, y := range []int64{0, 1, x - 1, x} {
				a, b := FromInt64([]int64{-x, 1}, 1), FromInt64([]int64{y, den / 3}, den)
				want := FromRats([]*big.Rat{new(big.Rat).Sub(a.Rat(0), b.Rat(0)), new(big.Rat).Sub(a.Rat(1), b.Rat(1))})
				require.Equal(t, fmt.Sprint(want), fmt.Sprint(Difference(make([]int64, 2), a, b)))
			}
		}
	}
}
