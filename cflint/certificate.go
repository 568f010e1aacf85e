package cflint

/*
#include "fmpz.h"

// rows and cols list all rows and columns, those of the minor P first. For the other rows Q, it solves
// X·P = den·Q in the minor's columns, and checks the same in the others. Sums are taken entry by entry,
// so that a long entry lengthens no other.
static int rm_factors_through(const ulong *packed, slong height, slong width, const slong *rows, const slong *cols, slong rank) {
	const slong others = height - rank;
	fmpz_mat_t m, minor, rest, x;
	fmpz_t den, sum;
	rm_mat_load(m, height, width, packed), fmpz_init(den), fmpz_init(sum);
	// These three are transposed. A last column of zeros gives FLINT a system to solve even if Q is empty.
	fmpz_mat_init(minor, rank, rank), fmpz_mat_init(rest, rank, others + 1), fmpz_mat_init(x, rank, others + 1);
	for (slong q = 0; q < rank; q++)
		for (slong i = 0; i < height; i++)
			fmpz_set(i < rank ? fmpz_mat_entry(minor, q, i) : fmpz_mat_entry(rest, q, i - rank), fmpz_mat_entry(m, rows[i], cols[q]));
	int holds = fmpz_mat_solve_fflu(x, den, minor, rest) && !fmpz_is_zero(den);
	for (slong i = 0; holds && i < others; i++) {
		for (slong j = rank; holds && j < width; j++) {
			fmpz_mul(sum, den, fmpz_mat_entry(m, rows[rank + i], cols[j]));
			for (slong q = 0; q < rank; q++)
				fmpz_submul(sum, fmpz_mat_entry(x, q, i), fmpz_mat_entry(m, rows[q], cols[j]));
			holds = fmpz_is_zero(sum);
		}
	}
	fmpz_mat_clear(m), fmpz_mat_clear(minor), fmpz_mat_clear(rest), fmpz_mat_clear(x), fmpz_clear(den), fmpz_clear(sum);
	return holds;
}
*/
import "C"

import (
	"errors"
	"math/big"
	"slices"
)

// FactorsThrough reports whether the minor on the given rows and columns is invertible, and the
// matrix is A·B over Q, where A is those columns. Its rank is then exactly their number. The entries
// are given row by row, width to a row.
func FactorsThrough(entries []*big.Int, width int, rows, columns []int32) (bool, error) {
	if width < 1 || len(entries)%width != 0 || slices.Contains(entries, nil) {
		return false, errors.New("cflint: the entries do not fill a matrix")
	}
	height, rank := len(entries)/width, len(rows)
	if rank == 0 || len(columns) != rank {
		return false, errors.New("cflint: the minor is empty or not square")
	}
	if slices.Min(rows) < 0 || int(slices.Max(rows)) >= height || slices.Min(columns) < 0 || int(slices.Max(columns)) >= width {
		return false, errors.New("cflint: the minor lies outside the matrix")
	}
	allRows, allColumns := completed(rows, height), completed(columns, width)
	if len(allRows) > height || len(allColumns) > width { // A line is repeated, so the minor is singular.
		return false, nil
	}
	data := packed(nil).appendInts(entries...)
	return C.rm_factors_through(data.c(), C.slong(height), C.slong(width), &allRows[0], &allColumns[0], C.slong(rank)) != 0, nil
}

// completed returns some indices, and then the others below n.
func completed(indices []int32, n int) (all []C.slong) {
	for _, i := range indices {
		all = append(all, C.slong(i))
	}
	for i := range int32(n) {
		if !slices.Contains(indices, i) {
			all = append(all, C.slong(i))
		}
	}
	return all
}
