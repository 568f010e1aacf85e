// Package flintrank gives tests a rank that shares no code with ours: FLINT's.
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
#include <flint/nmod_mat.h>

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

static slong rank_modulo(const ulong *entries, slong rows, slong cols, ulong p) {
	nmod_mat_t m;
	nmod_mat_init(m, rows, cols, p);
	for (slong k = 0; k < rows * cols; k++) nmod_mat_entry(m, k / cols, k % cols) = entries[k];
	const slong rank = nmod_mat_rank(m);
	nmod_mat_clear(m);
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

// Modulo returns the rank of such a matrix modulo a prime, which takes no longer if its entries are long.
func Modulo(rows [][]*big.Int, p uint64) int {
	var entries []C.ulong
	var residue, modulus big.Int
	modulus.SetUint64(p)
	for _, row := range rows {
		for _, x := range row {
			entries = append(entries, C.ulong(residue.Mod(x, &modulus).Uint64()))
		}
	}
	return int(C.rank_modulo(&entries[0], C.slong(len(rows)), C.slong(len(rows[0])), C.ulong(p)))
}
