package modvec

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/arith/simd"
)

func TestPack(t *testing.T) {
	var w Words
	pack := func(rows []rational.Vector, cols int) (int64, bool) {
		return w.Pack(len(rows), cols, func(i int) *rational.Vector { return &rows[i] })
	}
	den, ok := pack([]rational.Vector{rational.FromInt64([]int64{1, -1}, 2), {}, rational.FromInt64([]int64{4, 0}, 3)}, 2)
	require.True(t, ok)
	assert.EqualValues(t, 6, den)
	assert.Equal(t, []int64{3, -3, 0, 0, 8, 0}, w.Entries)
	assert.Equal(t, 4, w.Bits())
	for _, rows := range [][]rational.Vector{
		{rational.FromInt64([]int64{-1 << MaxWordBits}, 1)},
		{rational.FromInt64([]int64{math.MinInt64}, 1)},
		{rational.FromInt64([]int64{1}, 1<<40), rational.FromInt64([]int64{1}, 1<<40+1)},
		{rational.FromInt64([]int64{1 << 40}, 1), rational.FromInt64([]int64{1}, 1<<40+1)},
	} {
		_, ok = pack(rows, 1)
		assert.False(t, ok, rows)
	}
}

func TestDifferenceOfWords(t *testing.T) {
	everyLevel(t, func(t *testing.T, level simd.Level, rng *rand.Rand) {
		for _, prime := range testPrimes {
			for _, bits := range []int{1, 20, 46, 47, 48, MaxWordBits} {
				p, cols := Modulus(prime), 1+rng.IntN(12)
				c, plain := randomGrid(rng, level, prime, 3, cols)
				entries := make([]int64, 3*cols)
				for i := range entries {
					entries[i] = int64(edgy(rng, 1<<bits)) * int64(1-2*rng.IntN(2))
				}
				y, e := Words{Level: level}, Words{Level: level}
				require.True(t, y.Set(entries, cols))
				loaded := Grid{Level: level}
				y.Load(&loaded, p)
				for i, x := range entries {
					require.Equal(t, p.Int64(x), loaded.Row(i / cols)[i%cols])
				}
				e.Subtract(&y, c)
				for i, x := range e.Entries {
					require.Equal(t, p.Sub(p.Int64(entries[i]), plain[i/cols][i%cols]), p.Int64(x))
					require.Less(t, max(x, -x), int64(1)<<e.Bits())
				}
				if prime > 1<<16 {
					require.True(t, e.IsDifference(&y, c))
				}
				e.Entries[rng.IntN(len(entries))]++
				require.False(t, e.IsDifference(&y, c))
			}
		}
	})
}

// Quotients are estimated in doubles. The hardest are the largest, just beside a multiple of p or half of one.
func TestWordsNearMultiples(t *testing.T) {
	everyLevel(t, func(t *testing.T, level simd.Level, rng *rand.Rand) {
		for _, prime := range append([]uint64{65521, 4093}, testPrimes...) {
			p, entries := int64(prime), []int64{1<<MaxWordBits - 1, 1 - 1<<MaxWordBits}
			for range 200 {
				x := (1<<MaxWordBits/p-2)>>rng.IntN(4)*p + []int64{0, p / 2}[rng.IntN(2)] + rng.Int64N(3) - 1
				entries = append(entries, x, -x)
			}
			w, g := Words{Level: level}, Grid{Level: level}
			require.True(t, w.Set(entries, len(entries)))
			w.Load(&g, Modulus(prime))
			for j, x := range entries {
				require.EqualValues(t, (x%p+p)%p, g.Row(0)[j], "%d modulo %d", x, p)
			}
		}
	})
}

func TestValuesOverSquareRoots(t *testing.T) {
	everyLevel(t, func(t *testing.T, level simd.Level, _ *rand.Rand) {
		// Over Q(√2, √−3), take (1 + √2)·id + 5√−6·θ, where θ negates √2.
		s := NewSquareRoots([]int64{1, 2, -3, -6}, []int64{0, 1})
		c, y, w := Words{Level: level}, Words{Level: level}, Words{Level: level}
		require.True(t, c.Set([]int64{1, 1, 0, 0, 0, 0, 0, 5}, 4))
		values := []int64{1, 1, 0, 5, 2, 1, -10, 0, 0, -15, 1, 1, 30, 0, 2, 1}
		w.Evaluate(s, &c, nil)
		assert.Equal(t, values, w.Entries)
		assert.Equal(t, 5, w.Bits())
		values[3] -= 7
		require.True(t, y.Set(values, 4))
		w.Evaluate(s, &c, &y)
		assert.Equal(t, []int64{3: -7, 15: 0}, w.Entries)
	})
}
