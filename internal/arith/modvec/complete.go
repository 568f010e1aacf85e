package modvec

// #include "basis.h"
import "C"

// Completer completes square matrices of low rank whose entries on some [Diagonals] are unknown.
// complete.h has the method.
type Completer struct {
	job     C.completion
	unknown *Diagonals
	scratch []uint64
}

// NewCompleter returns a completer for some diagonals.
func NewCompleter(unknown *Diagonals) *Completer {
	n := unknown.sums.lanes
	return &Completer{unknown: unknown, job: C.completion{
		n: C.int64_t(n), width: C.int64_t(pad(n)), blockwise: C.int64_t(flag(unknown.sums.blockwise)), monomials: C.int64_t(unknown.count),
	}}
}

// budget bounds Σu³ over the lines, where u is a line's number of unknowns. Past it, an elimination of size
// limit in each lane costs less: see BenchmarkGeneral's cyclic groups. Other groups get more, because
// there a structured error that is declined often needs the vote.
func (c *Completer) budget(limit int) int {
	perLane := limit*limit*limit/8 + 192
	if !c.unknown.cyclic {
		perLane += 2*c.unknown.count*limit + 64
	}
	return c.unknown.sums.lanes * perLane
}

// Complete replaces the unknown entries of t, whose rows and columns are the lanes of v. Any further rows
// and columns are a border, which is known in full and has zeros in its corner. It sets the rows of
// changes to V⁻¹ times each diagonal's old entries less its new ones.
//
// A known block of t has the rank that is returned, so t's is at least that. If it is no more, the
// entries are right. Complete returns false, and leaves t alone, if the rank is past the limit, if it
// finds too few equations, or if solving them would take long.
func (c *Completer) Complete(changes, t *Grid, v *Basis, limit int) (rank int, ok bool) {
	n, job := int(c.job.n), &c.job
	if n != int(v.head().size) || min(t.Rows(), t.cols) < n || t.Rows()+t.cols-2*n > limit {
		panic("modvec: the matrix does not fit the completer")
	}
	changes.Reset(t.p, c.unknown.count, n)
	upright := shapeOf(n, c.unknown.count)
	fit(&changes.behind, pad(n)*int(upright.stride))
	job.border, job.span = [2]C.int64_t{C.int64_t(t.Rows() - n), C.int64_t(t.cols - n)}, C.int64_t(pad(max(t.Rows(), t.cols)))
	job.stride, job.limit, job.room = t.shape.stride, C.int64_t(limit), C.int64_t(pad(limit+1))
	job.budget = C.int64_t(c.budget(limit))
	// The kernel lays out its scratch space within this many words.
	fit(&c.scratch, max(int(14*job.span+job.room*(5*job.span+2*job.stride+3*job.room+3)), v.spare))
	done := C.rm_complete(C.int(t.Level), v.head(), job, c.unknown.sums.c(), shorts(c.unknown.tables), words(t.data),
		changes.shape, words(changes.data), upright, words(changes.behind), words(c.scratch))
	return int(job.rank), done != 0
}
