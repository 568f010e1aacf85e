// Package completion is the modular engine's shortcut over Q: it completes one matrix of low rank modulo a prime,
// given all its entries but those on some diagonals. It finds typical errors only, and its answer may be wrong.
//
// complete.h has the method, written in the vector operations of package modvec.
package completion

/*
#cgo CFLAGS: -O3
#cgo noescape run
#cgo nocallback run
#include "job.h"

static int run(int level, completion *job, const uint16_t *sums, const uint16_t *tables, const uint64_t *place, uint64_t *matrix,
               uint64_t *changes, uint64_t *scratch) {
	completer_kernel *kernel = rm_complete_portable;
#ifdef __x86_64__
	if (level > 0) kernel = level == 1 ? rm_complete_avx2 : rm_complete_avx512;
#endif
	(void)level;
	return kernel(job, sums, tables, (const int64_t *)place, matrix, changes, scratch);
}
*/
import "C"

import (
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/arith/modvec"
)

// Completer completes square matrices whose rows and columns are numbered by a group, and whose entries at
// (h, h + g) are unknown for some monomials g. It serves one goroutine at a time.
type Completer struct {
	job          C.completion
	generators   int
	sums, tables []uint16    // job.h describes the tables
	scratch      modvec.Grid // only for its storage, which starts on a cache line
}

// New returns a completer for any set of monomials. Lane h of shift g in sums must be h + g.
func New(group *algebra.Group, sums *modvec.Shifts, monomials []int) *Completer {
	n := group.Order()
	c := &Completer{generators: len(group.Type()), tables: make([]uint16, 3*n, 3*n+len(monomials))}
	negatives, byDegree, isMonomial := c.tables[:n], c.tables[n:2*n], c.tables[2*n:]
	for h := range n {
		negatives[h], byDegree[h] = uint16(group.Neg(h)), uint16(h)
	}
	slices.SortStableFunc(byDegree, func(g, h uint16) int { return group.Degree(int(g)) - group.Degree(int(h)) })
	for _, g := range monomials {
		isMonomial[g], c.tables = 1, append(c.tables, uint16(g))
	}
	c.job = C.completion{n: C.int64_t(n), width: pad(n), monomials: C.int64_t(len(monomials))}
	index, blockwise := sums.Table()
	c.sums = index[:n*int(c.job.width)]
	if blockwise {
		c.job.blockwise = 1
	}
	return c
}

func pad(n int) C.int64_t { return C.int64_t((n + modvec.Batch - 1) &^ (modvec.Batch - 1)) }

// budget bounds Σu³ over the lines, where u is a line's number of unknowns. Past it the vote with locators, which
// takes some m·t² products in each lane, is about as quick: see BenchmarkCompletion.
func (c *Completer) budget(limit int) C.int64_t {
	perLane := c.generators*limit*limit + 192
	if c.generators > 1 { // There a structured error costs the vote several times as much.
		perLane += 2 * int(c.job.monomials) * limit
	}
	return c.job.n * C.int64_t(perLane)
}

// Complete replaces the unknown entries of t, whose rows and columns are the lanes of v. Any further rows
// and columns are a border, which is known in full and has zeros in its corner. It sets the rows of
// changes to V⁻¹ times each diagonal's old entries less its new ones.
//
// A known block of t has the rank that is returned, so t's is at least that. If it is no more, the
// entries are right. Complete returns false, and leaves t alone, if the rank is past the limit, if it
// finds too few equations, or if solving them would take long.
func (c *Completer) Complete(changes, t *modvec.Grid, p modvec.Modulus, v *modvec.Basis, limit int) (rank int, ok bool) {
	n, job, rows, columns := int(c.job.n), &c.job, t.Rows(), len(t.Row(0))
	if n != len(v.Places()) || min(rows, columns) < n || rows+columns-2*n > limit {
		panic("completion: the matrix does not fit the completer")
	}
	changes.Reset(p, n, int(job.monomials))
	matrix, stride := t.Entries()
	upright, changesStride := changes.Entries()
	job.p, job.stride, job.changes_stride = C.uint64_t(p), C.int64_t(stride), C.int64_t(changesStride)
	job.border, job.span = [2]C.int64_t{C.int64_t(rows - n), C.int64_t(columns - n)}, pad(max(rows, columns))
	job.limit, job.room, job.budget = C.int64_t(limit), pad(limit+1), c.budget(limit)
	// The kernel lays out its scratch space within this many words.
	c.scratch.Reset(p, modvec.Batch, int(14*job.span+job.room*(5*job.span+2*job.stride+3*job.room+3))/modvec.Batch+1)
	scratch, _ := c.scratch.Entries()
	if C.run(C.int(t.Level), job, shorts(c.sums), shorts(c.tables), words(v.Places()), words(matrix), words(upright), words(scratch)) == 0 {
		return int(job.rank), false
	}
	changes.Multiply(v, modvec.ByVInverse)
	changes.Transpose()
	return int(job.rank), true
}

func words(v []uint64) *C.uint64_t  { return (*C.uint64_t)(&v[0]) }
func shorts(v []uint16) *C.uint16_t { return (*C.uint16_t)(&v[0]) }
