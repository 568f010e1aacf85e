package dense

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/mat"

	"github.com/rankrm/rankrm/internal/arith/simd"
)

func random(rng *rand.Rand, rows, cols int) *mat.Dense {
	m := mat.NewDense(rows, cols, nil)
	m.Apply(func(int, int, float64) float64 { return rng.NormFloat64() }, m)
	return m
}

func eachLevel(t *testing.T, test func(t *testing.T, rng *rand.Rand)) {
	defer func(chosen simd.Level) { level = chosen }(level)
	for _, level = range simd.Available() {
		t.Run(level.String(), func(t *testing.T) { test(t, rand.New(rand.NewPCG(1, 2))) })
	}
}

func TestMulAgreesWithGonum(t *testing.T) {
	eachLevel(t, func(t *testing.T, rng *rand.Rand) {
		for _, size := range [][3]int{{1, 1, 1}, {5, 7, 3}, {6, 16, 128}, {7, 17, 129}, {97, 15, 2}, {13, 33, 260}} {
			m, n, k := size[0], size[1], size[2]
			for _, a := range []mat.Matrix{random(rng, m, k), random(rng, k, m).T()} {
				for _, b := range []mat.Matrix{random(rng, k+1, n+2).Slice(1, k+1, 1, n+1), random(rng, n, k).T()} {
					var want mat.Dense
					want.Mul(a, b)
					assert.True(t, mat.EqualApprox(&want, Mul(a, b), 1e-12), size)
				}
			}
		}
	})
}

func load(c *Cholesky, h *mat.Dense) *Cholesky {
	for i := range c.n {
		copy(c.Row(i), h.RawRowView(i)[i:])
	}
	return c
}

func TestCholeskySolves(t *testing.T) {
	eachLevel(t, func(t *testing.T, rng *rand.Rand) {
		for _, n := range []int{1, 6, 7, 13, 48, 49, 200} {
			a, x := random(rng, n, 2*n), random(rng, n, 1)
			h := Mul(a, a.T())
			c, b := load(NewCholesky(n), h), Mul(h, x).RawMatrix().Data
			require.NoError(t, c.Factor(t.Context()))
			c.Solve(b)
			assert.InDeltaSlice(t, x.RawMatrix().Data, b, 1e-10)

			for _, bad := range []float64{0, -1, math.NaN(), math.Inf(1)} {
				h.Set(n/2, n/2, bad)
				require.ErrorIs(t, load(c, h).Factor(t.Context()), ErrSingular)
			}
		}
	})
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	assert.ErrorIs(t, NewCholesky(3).Factor(ctx), context.Canceled)
}

func TestDecomposeAgreesWithGonum(t *testing.T) {
	eachLevel(t, func(t *testing.T, rng *rand.Rand) {
		ones := mat.NewDense(9, 9, slices.Repeat([]float64{1}, 81))
		for _, x := range []*mat.Dense{
			random(rng, 1, 1), random(rng, 17, 17), random(rng, 40, 7), random(rng, 5, 33),
			Mul(random(rng, 20, 3), random(rng, 3, 20)), mat.NewDense(4, 3, nil), ones,
		} {
			var want mat.SVD
			require.True(t, want.Factorize(x, mat.SVDNone))
			rows, cols := x.Dims()
			for _, near := range []*SVD{nil, Decompose(random(rng, rows, cols), nil, 1e-14)} {
				s := Decompose(x, near, 1e-14)
				assert.InDeltaSlice(t, want.Values(nil), s.Values, 1e-11)
				var back mat.Dense
				back.Product(s.Left.T(), mat.NewDiagDense(len(s.Values), s.Values), s.Right)
				assert.True(t, mat.EqualApprox(x, &back, 1e-11))
			}
		}
	})
}

// BenchmarkAgainstGonum has the sizes of a step of the search at degrees 64 and 256.
func BenchmarkAgainstGonum(b *testing.B) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, size := range [][2]int{{64, 7 * 64}, {256, 9 * 256}} {
		x, a := random(rng, size[0], size[0]), random(rng, size[1], size[1]+8)
		h, c := Mul(a, a.T()), NewCholesky(size[1])
		var moved mat.Dense
		moved.Scale(0.05, random(rng, size[0], size[0]))
		moved.Add(&moved, x)
		near := Decompose(&moved, nil, 1e-14)
		run := func(name string, f func()) {
			b.Run(fmt.Sprint(size[0], "/", name), func(b *testing.B) {
				for b.Loop() {
					f()
				}
			})
		}
		run("product/ours", func() { Mul(x, x) })
		run("product/gonum", func() { new(mat.Dense).Mul(x, x) })
		run("cholesky/ours", func() { require.NoError(b, load(c, h).Factor(b.Context())) })
		run("cholesky/gonum", func() { new(mat.Cholesky).Factorize(mat.NewSymDense(size[1], h.RawMatrix().Data)) })
		run("svd/ours", func() { Decompose(x, near, 1e-6) })
		run("svd/gonum", func() { new(mat.SVD).Factorize(x, mat.SVDThin) })
	}
}
