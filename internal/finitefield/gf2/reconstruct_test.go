package gf2

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/arith/simd"
)

// Package cyclic compares the kernel with the plain decoder, but reaches only the fastest variant of each level.
func TestEveryVariantReconstructs(t *testing.T) {
	checkReconstruction[[1]uint64](t, 64, 4, 3, 1)
	checkReconstruction[[2]uint64](t, 127, 1)
	checkReconstruction[[3]uint64](t, 181, 7, 6, 1)
	checkReconstruction[[4]uint64](t, 233, 74)
}

// checkReconstruction takes the exponents of an irreducible modulus, but for 0.
func checkReconstruction[E Words](t *testing.T, exponents ...int) {
	const n = 23
	modulus, rng := big.NewInt(1), rand.New(rand.NewPCG(3, 4))
	for _, e := range exponents {
		modulus.SetBit(modulus, e, 1)
	}
	random := func(count int) []E {
		v := make([]E, count)
		for j := range v {
			for i := range exponents[0] {
				v[j][i/64] |= rng.Uint64N(2) << (i % 64)
			}
		}
		return v
	}
	var zero, one E
	one[0] = 1
	for _, k := range []int{1, 2, 11} {
		points, message, values := random(n), random(k), make([]E, n)
		for j, power := range points {
			for _, c := range message {
				values[j], power = plainMulAdd(values[j], c, power, modulus), plainMulAdd(zero, power, power, modulus)
			}
		}
		for rank := 0; rank <= (n-k)/2+1; rank++ {
			for v := range fastest(slices.Max(simd.Available())) + 1 {
				got := make([]E, k)
				found, ok := newKernels[E](v, modulus).reconstruct(got, 0, points, values, nil)
				if 2*rank > n-k {
					require.False(t, ok && slices.Equal(message, got))
					continue
				}
				require.Equal(t, rank, found)
				require.Equal(t, message, got)
			}
			// Each new element of the error starts one position later, so the rank grows by one.
			e := random(1)[0]
			for j := rank; j < n; j++ {
				if j == rank || rng.IntN(2) == 0 {
					values[j] = plainMulAdd(values[j], one, e, modulus)
				}
			}
		}
	}
}
