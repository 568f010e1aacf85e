package modvec

import (
	"math/big"
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/arith/simd"
)

// The first batch of primes takes many long entries piece by piece, and the second takes them whole.
func TestManyLongEntries(t *testing.T) {
	everyLevel(t, func(t *testing.T, level simd.Level, rng *rand.Rand) {
		const count, bits = 1001, 40_000
		values, lengths, primes := make([]*big.Int, count), []*big.Int{randomInt(rng, 70), randomInt(rng, bits), randomInt(rng, bits)}, largePrimes(2*Batch)
		for i := range values {
			values[i] = new(big.Int).Add(lengths[rng.IntN(3)], big.NewInt(int64(i)))
		}
		z, g := Integers{Level: level}, Grid{Level: level}
		z.Set(count, rational.FromBig(values, big.NewInt(1)))
		z.Use(primes)
		for _, i := range []int{1, Batch + 1} {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			z.Load(&g, i)
			runtime.ReadMemStats(&after)
			if i < Batch {
				assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(z.LongBits()/8/2))
			}
			for j, x := range values {
				require.Equal(t, mod(x, primes[i]), g.Row(0)[j], "entry %d", j)
			}
		}
	})
}
