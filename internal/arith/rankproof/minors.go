package rankproof

import (
	"context"
	"math/bits"
	"slices"

	"github.com/rankrm/rankrm/internal/arith/modvec"
)

// lineSizes holds the bit length of the largest entry in each row and each column of a matrix.
type lineSizes struct {
	rows, cols             []int
	sortedRows, sortedCols []int
}

func (s *lineSizes) measure(m *modvec.Integers) {
	rows, cols := m.Size()
	s.rows, s.cols = slices.Grow(s.rows[:0], rows)[:rows], slices.Grow(s.cols[:0], cols)[:cols]
	clear(s.cols)
	for i := range s.rows {
		longest := 0
		for j, other := range s.cols {
			size := m.BitsAt(i, j)
			longest, s.cols[j] = max(longest, size), max(other, size)
		}
		s.rows[i] = longest
	}
	s.sortedRows, s.sortedCols = append(s.sortedRows[:0], s.rows...), append(s.sortedCols[:0], s.cols...)
	slices.Sort(s.sortedRows)
	slices.Sort(s.sortedCols)
}

// squaredLength returns b such that the squared length of a row is below 2ᵇ.
func (s *lineSizes) squaredLength(row int32) int {
	return 2*s.rows[row] + bits.Len(uint(len(s.cols)-1))
}

// byRows returns the total size of the n longest rows.
func (s *lineSizes) byRows(n int) int { return sumOfLast(s.sortedRows, n) }

// hadamard returns h such that every n×n minor is below 2ʰ. A line of it whose entries are below 2ᵇ is
// shorter than √n·2ᵇ, and the minor is at most the product of its rows' lengths, or of its columns'.
// So one long entry counts once.
func (s *lineSizes) hadamard(n int) int {
	return min(s.byRows(n), sumOfLast(s.sortedCols, n)) + (n*bits.Len(uint(n-1))+1)/2
}

func sumOfLast(v []int, n int) (sum int) {
	for _, x := range v[max(0, len(v)-n):] {
		sum += x
	}
	return sum
}

// byMinors returns the rank of m, or limit + 1, given an elimination modulo the first primes.
//
// If the rank is at most r modulo several primes, their product divides every minor of size r + 1. Once
// the product passes Hadamard's bound on those minors, they are all zero.
func (p *Prover) byMinors(ctx context.Context, m *modvec.Integers, first modvec.Ranking, limit int) (int, error) {
	rows, cols := m.Size()
	lanes := modvec.Lanes(p.Level)
	rank, agreeing := first.Rank, first.Agreeing // the rank is at most rank modulo so many primes
	missing := func() int { return primesFor(p.sizes.hadamard(rank+1)) - agreeing }
	m.Use(fixedPrimes(0, modvec.Batch))
	for used, end, next := 0, modvec.Batch, lanes; missing() > 0; next += lanes {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		if next == end {
			// Take primes whose product is about as long as an entry, which suits a remainder tree.
			used, end = end, end+roundUp(min(missing(), primesFor(m.Bits())), modvec.Batch)
			m.Use(fixedPrimes(used, end-used))
		}
		found := p.ranker.Integers(m, next-used, limit)
		p.primes += lanes
		if found.Rank > limit || found.Rank == min(rows, cols) {
			return found.Rank, nil
		}
		rank, agreeing = max(rank, found.Rank), agreeing+found.Agreeing
	}
	return rank, nil
}
