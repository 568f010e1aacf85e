package modvec

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/arith/simd"
)

// factor is one axis of a basis, as entry (i, k) of its matrix in each direction.
type factor struct {
	n     int
	entry func(d Direction, i, k int) uint64
}

// addFactor adds a butterfly of size −n, or a matrix of size n. The tables need not be inverses to be tested.
func addFactor(v *Basis, rng *rand.Rand, p Modulus, n int, draw func(*rand.Rand, uint64, int) []uint64) factor {
	if n > 0 {
		tables := [][]uint64{draw(rng, uint64(p), n*n), draw(rng, uint64(p), n*n)}
		v.AddMatrix(n, tables[0], tables[1])
		return factor{n, func(d Direction, i, k int) uint64 { return tables[d&ByVInverse][i*n+k] }}
	}
	tables := [][]uint64{draw(rng, uint64(p), -n), draw(rng, uint64(p), -n)}
	v.AddButterfly(tables[0], tables[1])
	return factor{-n, func(d Direction, i, k int) uint64 {
		x := tables[0][k]
		if d&ByVInverse != 0 {
			x = tables[1][i]
		}
		if bits.OnesCount(uint(i&k))%2 == 1 {
			return p.Neg(x)
		}
		return x
	}}
}

func TestMultiply(t *testing.T) {
	// The last two give the largest sums that a kernel can meet.
	draws := []func(*rand.Rand, uint64, int) []uint64{
		edgyList,
		func(_ *rand.Rand, p uint64, n int) []uint64 { return slices.Repeat([]uint64{p - 1}, n) },
		func(_ *rand.Rand, p uint64, n int) []uint64 { return slices.Repeat([]uint64{p / 2}, n) },
	}
	everyLevel(t, func(t *testing.T, level simd.Level, rng *rand.Rand) {
		for _, prime := range testPrimes[:4] {
			for _, axes := range [][]int{{}, {2}, {-2}, {-4, 3}, {5, -8}, {-16, 2}, {-32}, {-128}, {7, 6}, {16}, {17}, {35}, {-2, 4, -2}} {
				for _, draw := range draws {
					checkMultiply(t, level, rng, Modulus(prime), axes, draw)
				}
			}
		}
	})
}

func checkMultiply(t *testing.T, level simd.Level, rng *rand.Rand, p Modulus, axes []int, draw func(*rand.Rand, uint64, int) []uint64) {
	size := 1
	for _, n := range axes {
		size *= max(n, -n)
	}
	v, factors := NewBasis(p, rng.Perm(size)), []factor{}
	for _, n := range axes {
		factors = append(factors, addFactor(v, rng, p, n, draw))
	}
	for _, d := range []Direction{ByV, ByVTransposed, ByVInverse, ByVInverseTransposed} {
		g, plain := randomGrid(rng, level, uint64(p), size+1, 1+rng.IntN(10))
		for i := range plain {
			plain[i][0], g.Row(i)[0] = uint64(p-1), uint64(p-1)
		}
		want := make([]uint64, size*g.cols)
		for at := range size * size {
			i, k, c := at/size, at%size, uint64(1)
			row, column := i, k
			if d&ByVTransposed != 0 {
				row, column = k, i
			}
			for _, f := range factors {
				c, row, column = p.Mul(c, f.entry(d, row%f.n, column%f.n)), row/f.n, column/f.n
			}
			for j, x := range plain[k] {
				want[i*g.cols+j] = p.MulAdd(c, x, want[i*g.cols+j])
			}
		}
		g.Multiply(v, d)
		require.Equal(t, append(want, plain[size]...), g.AppendTo(nil), "p=%d axes=%v direction=%d", p, axes, d)
	}
}
