// Package modvec is arithmetic on vectors and matrices modulo odd primes below 2⁴⁸, with the CPU's vector
// instructions.
//
// Integers come in through [Words], [Integers] or [Fractions], which load a [Grid] of residues. A grid can
// change its [Basis], or have its rank found by a [Ranker].
// An [Arena] multiplies rows entry by entry. [Images] takes residues back to integers or fractions.
//
// Most of these types are scratch space: each grows as needed, is meant to be reused, and serves one
// goroutine at a time. Their Level chooses the instructions, and its zero value runs on every CPU.
//
// The C kernels are written once, over the few operations that operations.h lists. Each instruction set
// defines only those operations.
package modvec

// #cgo CFLAGS: -O3
// #include "residue.h"
import "C"

import (
	"unsafe"

	"github.com/rankrm/rankrm/internal/arith/modscalar"
)

// Batch is the number of primes that are reduced by at once, and the unit in which rows are padded.
const Batch = C.BATCH

// Modulus is an odd prime below 2⁴⁸.
type Modulus = modscalar.Modulus

func pad(n int) int { return (n + Batch - 1) &^ (Batch - 1) }

// strideFor returns the distance between rows of a given width: an odd number of cache lines, so
// that a column spreads over all the cache's sets.
func strideFor(width int) int { return width | Batch }

// fit makes a buffer n words long, with arbitrary values. New storage starts on a cache line. Otherwise only
// the length is written, which the garbage collector need not hear of.
func fit[Word int64 | uint64](buffer *[]Word, n int) {
	if n > cap(*buffer) {
		fresh := make([]Word, n+Batch)
		*buffer = fresh[-uintptr(unsafe.Pointer(unsafe.SliceData(fresh)))%(8*Batch)/8:]
	}
	*buffer = (*buffer)[:n]
}

func words(v []uint64) *C.uint64_t  { return (*C.uint64_t)(unsafe.SliceData(v)) }
func shorts(v []uint16) *C.uint16_t { return (*C.uint16_t)(unsafe.SliceData(v)) }
func signed(v []int64) *C.int64_t   { return (*C.int64_t)(unsafe.SliceData(v)) }

func flag(b bool) C.int {
	if b {
		return 1
	}
	return 0
}
