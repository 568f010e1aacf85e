package modvec

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/arith/simd"
)

// Large products with random low bits make the most of a sum's high part and of its rounding errors.
func TestLongSumsOfLargeResidues(t *testing.T) {
	const lanes, terms = 8, 40_000
	everyLevel(t, func(t *testing.T, level simd.Level, rng *rand.Rand) {
		p := testPrimes[0]
		a := NewArena(level, NewShifts(1, lanes, func(_, lane int) int { return lane }))
		a.Reset(Modulus(p))
		row, _ := a.Blank(1)
		for l := range lanes {
			row[l] = p - 1 - rng.Uint64N(1<<40)
		}
		values, x, dst := slices.Clone(row[:lanes]), make([]Handle, 1), make([]Handle, 1)
		a.Seal(x)
		for _, count := range []int{17, 18, 32, 33, 64, 2048, 4097, terms, 2 * terms} {
			a.Combine(dst, Set, count, Operand{Data: x}, Operand{Data: x})
			got, _ := a.Lanes(dst[0])
			for l, v := range values {
				want := new(big.Int).SetUint64(v)
				require.Equal(t, mod(want.Mul(want, want).Mul(want, big.NewInt(int64(count))), p), got[l], "%d terms", count)
			}
		}
	})
}

// An entry is taken for its own residue only if it is below the prime, and for a word only below the tags.
func TestEntriesBesideThePrimeAndTheTags(t *testing.T) {
	everyLevel(t, func(t *testing.T, level simd.Level, _ *rand.Rand) {
		for _, p := range []uint64{1<<47 + 5, 1<<40 + 15} {
			for _, x := range []int64{int64(p) - 1, int64(p), int64(p) + 1, 1<<MaxWordBits - 1, longTag - 1, longTag, longTag + 1} {
				entries, g := []int64{x, -x}, Grid{Level: level}
				want := []uint64{mod(big.NewInt(x), p), mod(big.NewInt(-x), p)}
				z, w := Integers{Level: level}, Words{Level: level}
				z.Set(2, rational.Vector{Small: entries, Den: 1})
				z.Use([]uint64{p})
				z.Load(&g, 0)
				require.Equal(t, want, g.Row(0), x)
				require.Equal(t, int(min(want[0], 1)), new(Ranker).Integers(&z, 0, 1).Rank, x)
				require.Equal(t, x < 1<<61, w.Set(entries, 2))
				if x < 1<<61 {
					w.Load(&g, Modulus(p))
					require.Equal(t, want, g.Row(0), x)
				}
			}
		}
	})
}

// The quotient by a small prime is too long to be estimated in a double.
func TestWordsModuloPrimesOfEveryLength(t *testing.T) {
	everyLevel(t, func(t *testing.T, level simd.Level, rng *rand.Rand) {
		for _, p := range []uint64{257, 1031, 2053, 4099, 8209, 16411, 32771, 65537, 131101} {
			entries := make([]int64, 2000)
			for i := range entries {
				entries[i] = rng.Int64N(1<<(MaxWordBits+1)-1) - (1<<MaxWordBits - 1)
			}
			w, g := Words{Level: level}, Grid{Level: level}
			require.True(t, w.Set(entries, len(entries)))
			w.Load(&g, Modulus(p))
			for j, x := range entries {
				require.EqualValues(t, (x%int64(p)+int64(p))%int64(p), g.Row(0)[j], "%d modulo %d", x, p)
			}
		}
	})
}

func TestLiftAtTheEndOfAMachineWord(t *testing.T) {
	for _, offset := range []int64{-1 << 50, -1 << 46, -1, 0, 1, 1 << 46} {
		x := new(big.Int).Lsh(big.NewInt(1), 63)
		x.Add(x, big.NewInt(offset))
		for _, want := range []*big.Rat{new(big.Rat).SetInt(x), new(big.Rat).SetInt(new(big.Int).Neg(x))} {
			got, err := imagesOf([]*big.Rat{want}, largePrimes(2)).Integers(make([]int64, 1))
			require.NoError(t, err)
			require.Equal(t, want, got.Rat(0))
			require.Equal(t, offset < 0, got.IsSmall())
		}
	}
}
