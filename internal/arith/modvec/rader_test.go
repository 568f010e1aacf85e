package modvec

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/arith/simd"
)

// Each direction is compared with the dense Vandermonde matrix, between two other axes, and must be undone by its inverse.
func TestRootsOfUnityAgreeWithTheirMatrix(t *testing.T) {
	everyLevel(t, func(t *testing.T, level simd.Level, rng *rand.Rand) {
		for _, c := range [][2]int{{4, 2}, {6, 6}, {12, 3}, {60, 4}, {60, 5}, {70, 7}, {102, 2}, {108, 18}} {
			n, a := c[0], c[1]
			step := uint64(2 * a * (n + 1))
			p := Modulus((1<<48-1)/step*step + 1)
			for !new(big.Int).SetUint64(uint64(p)).ProbablyPrime(0) {
				p -= Modulus(step)
			}
			roots := rootPowers(p, n+1)[1:]
			rng.Shuffle(n, func(i, j int) { roots[i], roots[j] = roots[j], roots[i] })
			matrix := make([]uint64, n*n)
			for at := range matrix {
				matrix[at] = p.Pow(roots[at/n], uint64(at%n))
			}
			fast, dense := NewBasis(p, rng.Perm(4*n)), NewBasis(p, rng.Perm(4*n))
			addOther := func() {
				for _, v := range []*Basis{fast, dense} {
					v.AddButterfly([]uint64{1, 1}, []uint64{p.Inv(2), p.Inv(2)})
				}
			}
			addOther()
			fast.AddRootsOfUnity(roots, a)
			dense.AddMatrix(n, matrix, matrix)
			addOther()
			for _, d := range []Direction{ByV, ByVTransposed} {
				g, plain := randomGrid(rng, level, uint64(p), 4*n, 9)
				want := &Grid{Level: level}
				want.Reset(p, 4*n, 9)
				for i := range plain {
					g.Row(i)[0] = uint64(p - 1)
					copy(want.Row(i), g.Row(i))
				}
				before := g.AppendTo(nil)
				g.Multiply(fast, d)
				want.Multiply(dense, d)
				require.Equal(t, want.AppendTo(nil), g.AppendTo(nil), c)
				g.Multiply(fast, d|ByVInverse)
				require.Equal(t, before, g.AppendTo(nil), c)
			}
		}
	})
}
