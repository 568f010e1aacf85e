package rankproof

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/arith/simd"
)

// plainRank is Gaussian elimination on big.Rat.
func plainRank(rows []rational.Vector, cols int) int {
	var basis [][]*big.Rat
	var pivots []int
	for _, v := range rows {
		row := make([]*big.Rat, cols)
		for j := range row {
			row[j] = v.Rat(j)
		}
		for q, b := range basis {
			factor := new(big.Rat).Quo(row[pivots[q]], b[pivots[q]])
			for j := range row {
				row[j].Sub(row[j], new(big.Rat).Mul(factor, b[j]))
			}
		}
		for j := range row {
			if row[j].Sign() != 0 {
				basis, pivots = append(basis, row), append(pivots, j)
				break
			}
		}
	}
	return len(basis)
}

// product returns a rows×cols matrix of rank at most inner. One in sparsity of the factors' entries is not zero.
func product(rng *rand.Rand, rows, inner, cols, bits, sparsity int) []rational.Vector {
	entry := func() *big.Int {
		x := new(big.Int)
		if rng.IntN(sparsity) == 0 {
			bytes := make([]byte, bits/8+1)
			for i := range bytes {
				bytes[i] = byte(rng.Uint32())
			}
			x.SetBytes(bytes).Rsh(x, uint(8-bits%8)).Mul(x, big.NewInt(int64(2*rng.IntN(2)-1)))
		}
		return x
	}
	right := make([]*big.Int, inner*cols)
	for i := range right {
		right[i] = entry()
	}
	matrix := make([]rational.Vector, rows)
	for i := range matrix {
		row := make([]*big.Int, cols)
		for j := range row {
			row[j] = new(big.Int)
		}
		for k := range inner {
			left := entry()
			for j := range row {
				row[j].Add(row[j], new(big.Int).Mul(left, right[k*cols+j]))
			}
		}
		matrix[i] = rational.FromBig(row, big.NewInt(int64(1+rng.IntN(3))))
	}
	return matrix
}

func rankOf(t *testing.T, p *Prover, rows []rational.Vector, cols, limit int) int {
	rank, err := p.Rank(t.Context(), rows, cols, limit)
	require.NoError(t, err)
	return rank
}

func TestRankAgainstPlainElimination(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 150 {
		rows, cols := 1+rng.IntN(22), 1+rng.IntN(22)
		bits := []int{1, 2, 8, 23, 30, 70}[rng.IntN(6)]
		matrix := product(rng, rows, rng.IntN(min(20, 200/bits)+1), cols, bits, 1+rng.IntN(4))
		want := plainRank(matrix, cols)
		for _, level := range simd.Available() {
			p := &Prover{Level: level}
			for _, limit := range []int{0, max(0, want-1), want, want + 1, 100} {
				require.Equal(t, min(want, limit+1), rankOf(t, p, matrix, cols, limit), "%v, limit %d: %v", level, limit, matrix)
			}
		}
	}
}

// The determinant of [[1, 1], [1, 1 + x]] is x, here a product of the very primes that are tried first.
func TestRankThatTheFirstPrimesHide(t *testing.T) {
	lowerProductBits(t)
	for _, level := range simd.Available() {
		for _, count := range []int{1, 7, 8, 9, 40, productBits[level]/primeBits + 1} {
			x, one := big.NewInt(1), big.NewInt(1)
			for _, p := range fixedPrimes(0, count) {
				x.Mul(x, new(big.Int).SetUint64(p))
			}
			last := rational.FromBig([]*big.Int{one, new(big.Int).Add(x, one), one}, one)
			ones := rational.FromInt64([]int64{1, 1, 1}, 1)
			assert.Equal(t, 2, rankOf(t, &Prover{Level: level}, []rational.Vector{ones, ones, last}, 3, 3), "%v, %d primes", level, count)

			multiple := rational.FromBig([]*big.Int{x, x}, one)
			assert.Equal(t, 1, rankOf(t, &Prover{Level: level}, []rational.Vector{multiple, {}, multiple}, 2, 2), "%v, %d primes", level, count)
		}
	}
}

func lowerProductBits(t *testing.T) {
	saved := productBits
	t.Cleanup(func() { productBits = saved })
	productBits = [...]int{1 << 12, 1 << 12, 1 << 12}
}

func TestRankByProduct(t *testing.T) {
	lowerProductBits(t)
	rng := rand.New(rand.NewPCG(2, 2))
	for _, level := range simd.Available() {
		assert.Equal(t, 2, rankOf(t, &Prover{Level: level}, product(rng, 4, 2, 5, productBits[level]/2+8, 1), 5, 3))
	}
}

func TestRankStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := new(Prover).Rank(ctx, []rational.Vector{rational.FromInt64([]int64{1}, 1)}, 1, 1)
	assert.ErrorIs(t, err, context.Canceled)
}

// A Hadamard matrix meets the bound: its determinant is n^(n/2).
func TestHadamardBits(t *testing.T) {
	assert.Equal(t, []int{5, 11, 4*5 + 4, 16*5 + 32}, []int{hadamardBits(5, 1), hadamardBits(5, 2), hadamardBits(5, 4), hadamardBits(5, 16)})
}

// BenchmarkProofs finds where the product overtakes Hadamard's bound; see productBits.
func BenchmarkProofs(b *testing.B) {
	rng := rand.New(rand.NewPCG(3, 3))
	saved := productBits
	defer func() { productBits = saved }()
	for _, level := range simd.Available() {
		for bits := 1 << 11; bits <= 1<<19; bits *= 4 {
			matrix := product(rng, 16, 3, 16, bits/2, 1)
			for name, threshold := range map[string]int{"product": 0, "hadamard": 1 << 30} {
				b.Run(fmt.Sprintf("kernel=%v/bits=%d/by=%s", level, bits, name), func(b *testing.B) {
					productBits[level] = threshold
					p := &Prover{Level: level}
					for b.Loop() {
						_, err := p.Rank(b.Context(), matrix, 16, 3)
						require.NoError(b, err)
					}
				})
			}
		}
	}
}
