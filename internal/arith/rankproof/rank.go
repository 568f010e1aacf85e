// Package rankproof finds the rank of a rational matrix over Q, with proof.
//
// The rank modulo a prime is at most the true rank. If it is at most r modulo several primes, their
// product divides every minor of size r + 1; once the product passes Hadamard's bound on those minors,
// they are all zero. Any primes will do.
package rankproof

import (
	"context"
	"math/big"
	"math/bits"
	"sync"
	"sync/atomic"

	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/internal/arith/modvec"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/arith/simd"
)

// primeBits is a lower bound on log₂ of each prime.
const primeBits = 47

// productBits is, for each level of the kernels, the size of entries from which exhibiting the matrix
// as a product costs less than reaching Hadamard's bound. BenchmarkProofs measures both.
var productBits = [...]int{simd.Portable: 1 << 12, simd.AVX2: 1 << 16, simd.AVX512: 1 << 18}

// Prover holds scratch space, and serves one goroutine at a time. The zero value runs the portable
// kernels.
type Prover struct {
	Level  simd.Level
	matrix modvec.Integers
	ranker modvec.Ranker
}

// RankInt64 is [Prover.Rank] for a matrix of machine words, given row by row, cols to a row. It does
// not change the entries, and allocates nothing once the Prover has seen a matrix of that size.
func (p *Prover) RankInt64(ctx context.Context, entries []int64, cols, limit int) (int, error) {
	p.matrix.Level = p.Level
	p.matrix.Set(cols, rational.Vector{Small: entries, Den: 1})
	return p.rank(ctx, len(entries)/cols, cols, limit)
}

// Rank returns the rank of the matrix with the given rows, of cols entries or empty, or limit + 1 if
// that is less. It fails only if the context ends.
func (p *Prover) Rank(ctx context.Context, rows []rational.Vector, cols, limit int) (int, error) {
	// A row's denominator does not change the rank.
	p.matrix.Level = p.Level
	p.matrix.Set(cols, rows...)
	return p.rank(ctx, len(rows), cols, limit)
}

func (p *Prover) rank(ctx context.Context, rows, cols, limit int) (int, error) {
	size := p.matrix.Bits()
	if size == 0 {
		return 0, nil
	}
	byProduct := size >= productBits[p.Level]
	rank, used, proved := 0, 0, 0 // the rank is at most rank modulo primes whose product passes 2^proved
	for needed := 1; proved < needed; needed = hadamardBits(size, rank+1) {
		// Primes are taken in lots about as long as an entry, which suits a remainder tree.
		lot := min(needed-proved, size)/primeBits + 1
		if byProduct {
			lot = 1
		}
		primes := fixedPrimes(used, (lot+modvec.Batch-1)/modvec.Batch*modvec.Batch)
		p.matrix.Use(primes)
		used += len(primes)
		for next := 0; next < len(primes) && proved < hadamardBits(size, rank+1); {
			if err := ctx.Err(); err != nil {
				return 0, err
			}
			found := p.ranker.Integers(&p.matrix, next, limit)
			if found.Rank > limit || found.Rank == min(rows, cols) {
				return found.Rank, nil
			}
			if byProduct && found.Rank > rank {
				if exact, err := cflint.FactorsThrough(p.matrix.Ints(), cols, found.Rows, found.Columns); exact || err != nil {
					return found.Rank, err
				}
			}
			rank, next, proved = max(rank, found.Rank), next+found.Taken, proved+found.Agreeing*primeBits
		}
	}
	return rank, nil
}

// hadamardBits returns h such that an n×n determinant with entries below 2^size is below 2^h: each
// row is shorter than √n·2^size.
func hadamardBits(size, n int) int { return n*size + (n*bits.Len(uint(n-1))+1)/2 }

var (
	primeTable atomic.Pointer[[]uint64] // the largest primes below 2⁴⁸, in decreasing order
	growing    sync.Mutex
)

// fixedPrimes returns count primes of the table, from the first-th on.
func fixedPrimes(first, count int) []uint64 {
	if table := primeTable.Load(); table != nil && len(*table) >= first+count {
		return (*table)[first : first+count]
	}
	growing.Lock()
	defer growing.Unlock()
	var table []uint64
	candidate := uint64(1<<48 + 1)
	if known := primeTable.Load(); known != nil {
		table = *known
		candidate = table[len(table)-1]
	}
	for len(table) < first+count {
		if candidate -= 2; new(big.Int).SetUint64(candidate).ProbablyPrime(0) {
			table = append(table, candidate)
		}
	}
	primeTable.Store(&table)
	return table[first : first+count]
}
