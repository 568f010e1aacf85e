package cflint

/*
#include "fmpz.h"

// With P = m[rows, cols], solves P·B = den·m[rows, :] and checks that m[:, cols]·B = den·m.
static int rm_factors_through(const ulong *packed, slong height, slong width, const slong *rows, const slong *cols, slong rank) {
	fmpz_mat_t m, minor, a, top, b, product;
	fmpz_t den;
	rm_mat_load(m, height, width, packed), fmpz_mat_init(product, height, width), fmpz_mat_init(minor, rank, rank);
	fmpz_mat_init(a, height, rank), fmpz_mat_init(top, rank, width), fmpz_mat_init(b, rank, width), fmpz_init(den);
	for (slong q = 0; q < rank; q++) {
		for (slong i = 0; i < height; i++)
			fmpz_set(fmpz_mat_entry(a, i, q), fmpz_mat_entry(m, i, cols[q]));
		for (slong j = 0; j < width; j++)
			fmpz_set(fmpz_mat_entry(top, q, j), fmpz_mat_entry(m, rows[q], j));
		for (slong s = 0; s < rank; s++)
			fmpz_set(fmpz_mat_entry(minor, q, s), fmpz_mat_entry(m, rows[q], cols[s]));
	}
	int holds = fmpz_mat_solve_fflu(b, den, minor, top) && !fmpz_is_zero(den);
	if (holds) {
		fmpz_mat_mul(product, a, b);
		fmpz_mat_scalar_mul_fmpz(m, m, den);
		holds = fmpz_mat_equal(product, m);
	}
	fmpz_mat_clear(m), fmpz_mat_clear(product), fmpz_mat_clear(minor);
	fmpz_mat_clear(a), fmpz_mat_clear(top), fmpz_mat_clear(b), fmpz_clear(den);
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
	indices := make([]C.slong, 2*rank)
	for q := range rank {
		if rows[q] < 0 || int(rows[q]) >= height || columns[q] < 0 || int(columns[q]) >= width {
			return false, errors.New("cflint: the minor lies outside the matrix")
		}
		indices[q], indices[rank+q] = C.slong(rows[q]), C.slong(columns[q])
	}
	data := packed(nil).appendInts(entries...)
	return C.rm_factors_through(data.c(), C.slong(height), C.slong(width), &indices[0], &indices[rank], C.slong(rank)) != 0, nil
}
