// Package flintrank gives tests a rank that shares no code with ours: FLINT's fmpz_mat_rank.
package flintrank

/*
#cgo darwin CFLAGS: -I/opt/homebrew/include -I/usr/local/include
#cgo darwin LDFLAGS: -L/opt/homebrew/lib -L/usr/local/lib
#cgo linux LDFLAGS: -L/usr/local/lib
#cgo LDFLAGS: -lflint -lgmp
#include <string.h>

#include <gmp.h>

#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>

// The entries are hexadecimal strings, one after another, row by row.
static slong rank_of(const char *text, slong rows, slong cols) {
	fmpz_mat_t m;
	fmpz_mat_init(m, rows, cols);
	for (slong k = 0; k < rows * cols; k++, text += strlen(text) + 1)
		fmpz_set_str(fmpz_mat_entry(m, k / cols, k % cols), text, 16);
	const slong rank = fmpz_mat_rank(m);
	fmpz_mat_clear(m);
	return rank;
}
*/
import "C"

import (
	"math/big"
	"unsafe"
)

// Of returns the rank of a matrix that has at least one entry, and rows of equal length.
func Of(rows [][]*big.Int) int {
	var text []byte
	for _, row := range rows {
		for _, x := range row {
			text = append(x.Append(text, 16), 0)
		}
	}
	return int(C.rank_of((*C.char)(unsafe.Pointer(&text[0])), C.slong(len(rows)), C.slong(len(rows[0]))))
}
