package cflint

/*
#include <stdint.h>

#include "fmpz.h"

static void rm_mat_set_row(fmpz_mat_t m, slong i, const int64_t *row) {
	for (slong j = 0; j < fmpz_mat_ncols(m); j++)
		fmpz_set_si(fmpz_mat_entry(m, i, j), row[j]);
}

// rm_mat_solve writes each row of X, with X·A = B, as n numerators and a denominator. It uses
// Dixon's lifting, whose time follows the size of the answer rather than a bound on it.
static int rm_mat_solve(fmpz *out, const ulong *a, const ulong *b, slong n, slong count) {
	fmpz_mat_t A, B, Bt, column;
	fmpq_mat_t X, x;
	rm_mat_load(A, n, n, a);
	rm_mat_load(B, count, n, b);
	fmpz_mat_init(Bt, n, count);
	fmpq_mat_init(X, n, count);
	fmpz_mat_transpose(A, A);
	fmpz_mat_transpose(Bt, B);
	int solved = n <= 8 ? fmpq_mat_solve_fmpz_mat_fraction_free(X, A, Bt) : fmpq_mat_solve_fmpz_mat_dixon(X, A, Bt);
	fmpz_mat_init(column, n, 1);
	for (slong j = 0; solved && j < count; j++, out += n + 1) {
		fmpq_mat_window_init(x, X, 0, j, n, j + 1);
		fmpq_mat_get_fmpz_mat_matwise(column, out + n, x);
		fmpq_mat_window_clear(x);
		for (slong i = 0; i < n; i++)
			fmpz_swap(out + i, fmpz_mat_entry(column, i, 0));
	}
	fmpz_mat_clear(A);
	fmpz_mat_clear(B);
	fmpz_mat_clear(Bt);
	fmpz_mat_clear(column);
	fmpq_mat_clear(X);
	return solved;
}
*/
import "C"

import (
	"errors"
	"math/big"
	"slices"
	"time"
)

// ErrSingular is the error of solving a system that has no unique solution.
var ErrSingular = errors.New("cflint: the matrix is singular")

var errShape = errors.New("cflint: an operand has the wrong length, or a nil entry")

// Rationals is the vector Num/Den. As a polynomial, its constant term comes first.
type Rationals struct {
	Num []*big.Int
	Den *big.Int
}

// packRows packs rows of n integers each.
func packRows(n int, rows ...[]*big.Int) (packed, error) {
	p := make(packed, 0, 2*n*len(rows))
	for _, row := range rows {
		if len(row) != n || slices.Contains(row, nil) {
			return nil, errShape
		}
		p = p.appendInts(row...)
	}
	return p, nil
}

// TimeRank returns the rank of an integer matrix by fmpz_mat_rank, and the time which that call alone
// took. It is the yardstick of the benchmarks.
//
// Deprecated: it exists for rankrm's own benchmarks. For a rank, use the Rank method of a field.
func TimeRank(rows [][]int64) (rank int, took time.Duration, err error) {
	if len(rows) == 0 || len(rows[0]) == 0 || slices.ContainsFunc(rows, func(row []int64) bool { return len(row) != len(rows[0]) }) {
		return 0, 0, errShape
	}
	var m C.fmpz_mat_struct
	C.fmpz_mat_init(&m, C.slong(len(rows)), C.slong(len(rows[0])))
	for i, row := range rows {
		C.rm_mat_set_row(&m, C.slong(i), (*C.int64_t)(&row[0]))
	}
	defer C.fmpz_mat_clear(&m)
	start := time.Now()
	rank = int(C.fmpz_mat_rank(&m))
	return rank, time.Since(start), nil
}

// Solve returns the coordinates of each target in a basis of Qⁿ, or [ErrSingular].
func Solve(basis, targets [][]*big.Int) ([]Rationals, error) {
	n := len(basis)
	a, errBasis := packRows(n, basis...)
	b, errTargets := packRows(n, targets...)
	if errBasis != nil || errTargets != nil || n == 0 || len(targets) == 0 {
		return nil, errShape
	}
	size := (n + 1) * len(targets)
	out := newFmpzs(size)
	defer freeFmpzs(out, size)
	if C.rm_mat_solve(out, a.c(), b.c(), C.slong(n), C.slong(len(targets))) == 0 {
		return nil, ErrSingular
	}
	return rationals(getFmpzs(out, size), n), nil
}

// rationals cuts values into runs of n numerators and a denominator.
func rationals(values []*big.Int, n int) []Rationals {
	vectors := make([]Rationals, 0, len(values)/(n+1))
	for run := range slices.Chunk(values, n+1) {
		vectors = append(vectors, Rationals{run[:n:n], run[n]})
	}
	return vectors
}
