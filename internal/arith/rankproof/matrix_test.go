package rankproof

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/arith/modvec"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/arith/simd"
	"github.com/rankrm/rankrm/internal/testkit/flintrank"
)

type matrix [][]*big.Int

func filled(rows, cols int, entry func(i, j int) *big.Int) matrix {
	m := make(matrix, rows)
	for i := range m {
		for j := range cols {
			m[i] = append(m[i], entry(i, j))
		}
	}
	return m
}

func zeros(rows, cols int) matrix {
	return filled(rows, cols, func(_, _ int) *big.Int { return new(big.Int) })
}

func powerOfTwo(n int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(n)) }

func randomInt(rng *rand.Rand, bits int) *big.Int {
	bytes := make([]byte, bits/8+1)
	for i := range bytes {
		bytes[i] = byte(rng.Uint32())
	}
	x := new(big.Int).SetBytes(bytes)
	return x.Rsh(x, uint(8-bits%8)).Mul(x, big.NewInt(int64(2*rng.IntN(2)-1)))
}

// random returns a matrix in which about one entry in sparsity is not zero.
func random(rng *rand.Rand, rows, cols, bits, sparsity int) matrix {
	return filled(rows, cols, func(_, _ int) *big.Int {
		if rng.IntN(sparsity) > 0 {
			return new(big.Int)
		}
		return randomInt(rng, bits)
	})
}

// lowRank returns a dense matrix of rank at most inner, whose two factors have entries of so many bits.
func lowRank(rng *rand.Rand, rows, inner, cols, bits int) matrix {
	return random(rng, rows, inner, bits, 1).times(random(rng, inner, cols, bits, 1))
}

func (m matrix) times(other matrix) matrix {
	var term big.Int
	return filled(len(m), len(other[0]), func(i, j int) *big.Int {
		sum := new(big.Int)
		for k, x := range m[i] {
			sum.Add(sum, term.Mul(x, other[k][j]))
		}
		return sum
	})
}

// plus returns m + c·other.
func (m matrix) plus(c *big.Int, other matrix) matrix {
	return filled(len(m), len(m[0]), func(i, j int) *big.Int {
		x := new(big.Int).Mul(c, other[i][j])
		return x.Add(x, m[i][j])
	})
}

func (m matrix) transposed() matrix {
	return filled(len(m[0]), len(m), func(i, j int) *big.Int { return m[j][i] })
}

func (m matrix) vectors() (rows []rational.Vector) {
	for _, row := range m {
		rows = append(rows, rational.FromBig(slices.Clone(row), big.NewInt(1)))
	}
	return rows
}

// words returns the entries row by row, or nil if one does not fit a machine word.
func (m matrix) words() (entries []int64) {
	for _, x := range slices.Concat(m...) {
		if !x.IsInt64() {
			return nil
		}
		entries = append(entries, x.Int64())
	}
	return entries
}

// load gives m to a prover, as its proofs expect to find it.
func (m matrix) load(p *Prover) *modvec.Integers {
	p.matrix.Level = p.Level
	p.matrix.Set(len(m[0]), m.vectors()...)
	p.sizes.measure(&p.matrix)
	return &p.matrix
}

// productOfPrimes returns the product of the first primes that the proofs use.
func productOfPrimes(count int) *big.Int {
	product := big.NewInt(1)
	for _, p := range fixedPrimes(0, count) {
		product.Mul(product, new(big.Int).SetUint64(p))
	}
	return product
}

// provers has one for each level. The tests share them, so each matrix meets another's leftovers.
var provers = func() (all []*Prover) {
	for _, level := range simd.Available() {
		all = append(all, &Prover{Level: level})
	}
	return all
}()

// agreesWithFLINT checks the rank of m and of its transpose, at limits on both sides of it, and returns it.
func agreesWithFLINT(t *testing.T, m matrix) int {
	t.Helper()
	want := flintrank.Of(m)
	for _, m := range []matrix{m, m.transposed()} {
		rows, words, cols := m.vectors(), m.words(), len(m[0])
		for _, p := range provers {
			for _, limit := range []int{0, max(0, want-1), want, want + 1, 1000} {
				got, err := p.Rank(t.Context(), rows, cols, limit)
				require.NoError(t, err)
				require.Equal(t, min(want, limit+1), got, "%v, limit %d: %v", p.Level, limit, m)
				if words != nil {
					got, err = p.RankInt64(t.Context(), words, cols, limit)
					require.NoError(t, err)
					require.Equal(t, min(want, limit+1), got, "words on %v, limit %d: %v", p.Level, limit, m)
				}
			}
		}
	}
	return want
}
