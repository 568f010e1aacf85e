package modvec

// #include "dispatch.h"
import "C"

import (
	"math/bits"
	"slices"
	"unsafe"

	"github.com/rankrm/rankrm/internal/arith/simd"
)

// Ranker finds ranks modulo primes.
type Ranker struct {
	job           C.ranking
	rows, columns []int32
	scratch       []uint64
}

// Ranking is the outcome of one elimination, modulo as many primes as the vector unit has lanes.
type Ranking struct {
	// Rank is limit + 1 if the elimination stopped there.
	Rank int
	// Taken counts the primes that were used up. Modulo Agreeing of them, at least one, the rank is
	// exactly Rank; about the others nothing is known.
	Taken, Agreeing int
	// Rows and Columns span a minor that is not zero, if Rank is within the limit. They are valid until
	// the Ranker is used again.
	Rows, Columns []int32
}

// Integers eliminates z modulo the primes in use, from the first-th on. That is 0, or follows the
// primes taken before.
func (r *Ranker) Integers(z *Integers, first, limit int) Ranking {
	primes, count := z.batchPrimes(first / Batch)
	for l, p := range primes {
		r.job.primes[l] = C.uint64_t(p)
	}
	r.job.count, r.job.first, r.job.stride = C.int64_t(count), C.int64_t(first%Batch), C.int64_t(z.cols)
	if z.below(slices.Min(primes[:])) {
		return r.run(z.Level, z.rows, z.cols, limit, signed(z.small), nil)
	}
	return r.run(z.Level, z.rows, z.cols, limit, nil, words(z.batch(first/Batch)))
}

// Grid returns the rank of g, or limit + 1 if that is less.
func (r *Ranker) Grid(g *Grid, limit int) int {
	for l := range r.job.primes {
		r.job.primes[l] = C.uint64_t(g.p)
	}
	r.job.count, r.job.first, r.job.stride = 1, 0, g.shape.stride
	return r.run(g.Level, g.Rows(), g.cols, limit, (*C.int64_t)(unsafe.Pointer(words(g.data))), nil).Rank
}

func (r *Ranker) run(level simd.Level, rows, cols, limit int, small *C.int64_t, residues *C.uint64_t) Ranking {
	limit = min(limit, rows, cols)
	r.job.rows, r.job.cols, r.job.limit = C.int64_t(rows), C.int64_t(cols), C.int64_t(limit)
	r.rows, r.columns = slices.Grow(r.rows[:0], cols)[:cols], slices.Grow(r.columns[:0], cols)[:cols]
	r.scratch = resize(r.scratch, (limit+1)*(cols+C.BAND+2)*Batch)
	lanes := C.rm_rank(C.int(level), &r.job, small, residues,
		(*C.int32_t)(unsafe.SliceData(r.rows)), (*C.int32_t)(unsafe.SliceData(r.columns)), words(r.scratch))
	rank := int(r.job.rank)
	return Ranking{
		Rank: rank, Taken: min(int(lanes), int(r.job.count-r.job.first)), Agreeing: bits.OnesCount(uint(r.job.alive)),
		Rows: r.rows[:min(rank, limit)], Columns: r.columns[:min(rank, limit)],
	}
}
