package modvec

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/arith/simd"
)

func TestResiduesOfLimbs(t *testing.T) {
	one := big.NewInt(1)
	for _, size := range []int{63, 64, 65, 127, 128, 129, 192, 300, rational.MaxFlatBits} {
		top := new(big.Int).Lsh(one, uint(size-1))
		ones := new(big.Int).Sub(new(big.Int).Lsh(top, 1), one)
		for _, p := range testPrimes {
			multiple := new(big.Int).Sub(ones, new(big.Int).SetUint64(mod(ones, p)))
			entries := []*big.Int{top, ones, multiple, new(big.Int).Neg(top), new(big.Int).Neg(ones), new(big.Int).Neg(multiple), new(big.Int), big.NewInt(-1)}
			var f Fractions
			var g Grid
			f.Set(simd.Portable, len(entries), []rational.Vector{{Big: entries, BigDen: one}})
			require.True(t, f.isFlat, size)
			f.Use([]uint64{p})
			require.True(t, f.Load(&g, 0))
			for j, x := range entries {
				require.Equal(t, mod(x, p), g.Row(0)[j], "%v modulo %d", x, p)
			}
		}
	}
}

// Beside ±M/2 a sum in floating point cannot tell which multiple of M to take away.
func TestLiftOfLimbsBesideHalfTheProduct(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, count := range []int{2, 3, 4, 5, 8, MaxFlatPrimes, MaxFlatPrimes + 1} {
		primes, half := largePrimes(count), big.NewInt(1)
		for _, p := range primes {
			half.Mul(half, new(big.Int).SetUint64(p))
		}
		half.Rsh(half, 1)
		var want []*big.Rat
		for shift := range uint(60) {
			gap := new(big.Int).Rsh(half, 1+shift+uint(rng.IntN(2)))
			for _, x := range []*big.Int{gap, new(big.Int).Sub(half, gap), new(big.Int).Sub(half, big.NewInt(int64(shift))), big.NewInt(int64(shift))} {
				want = append(want, new(big.Rat).SetInt(x), new(big.Rat).SetInt(new(big.Int).Neg(x)))
			}
		}
		got, err := imagesOf(want, primes).Integers(make([]int64, len(want)))
		require.NoError(t, err)
		for i, x := range want {
			require.Zero(t, x.Cmp(got.Rat(i)), "%d primes, entry %d", count, i)
		}
	}
}
