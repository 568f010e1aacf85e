// Package yardstick times the jobs in FLINT that the benchmarks compare decoding with.
package yardstick

/*
#cgo darwin CFLAGS: -I/opt/homebrew/include -I/usr/local/include
#cgo darwin LDFLAGS: -L/opt/homebrew/lib -L/usr/local/lib
#cgo linux LDFLAGS: -L/usr/local/lib
#cgo LDFLAGS: -lflint -lgmp
#include <gmp.h>
#include <flint/flint.h>
#include <flint/nmod_mat.h>

static void set_row(nmod_mat_struct *m, slong i, const slong *row, slong cols, slong p) {
	for (slong j = 0; j < cols; j++)
		nmod_mat_entry(m, i, j) = (ulong)((row[j] % p + p) % p);
}
*/
import "C"

import (
	"time"
	"unsafe"
)

// prime is the largest of 48 bits, the length of the decoder's own primes.
const prime = 1<<48 - 59

// RankModPrime returns the rank of a square matrix modulo one prime, by nmod_mat_rank, and the time which
// that call alone took.
func RankModPrime(rows [][]int64) (rank int, took time.Duration) {
	n := len(rows)
	var m C.nmod_mat_struct
	C.nmod_mat_init(&m, C.slong(n), C.slong(n), prime)
	defer C.nmod_mat_clear(&m)
	for i, row := range rows {
		C.set_row(&m, C.slong(i), (*C.slong)(unsafe.Pointer(&row[:n][0])), C.slong(n), prime)
	}
	start := time.Now()
	rank = int(C.nmod_mat_rank(&m))
	return rank, time.Since(start)
}
