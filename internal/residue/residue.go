// Package residue is arithmetic modulo odd primes below 2⁴⁸, on vector instructions. Its kernels are
// written once, in kernels.h, over the few operations that each instruction set defines.
//
// Its types are scratch space: each grows as needed, is meant to be reused, and serves one goroutine
// at a time. Their zero values run the portable kernels.
package residue

// #cgo CFLAGS: -O3
// #include "residue.h"
import "C"

import (
	"math/bits"
	"unsafe"
)

// Batch is the number of primes that are reduced by at once, and the unit in which rows are padded.
const Batch = C.BATCH

// Modulus is an odd prime below 2⁴⁸. Its methods take and return residues in [0, p).
type Modulus uint64

// Add returns a + b.
func (p Modulus) Add(a, b uint64) uint64 { return min(a+b, a+b-uint64(p)) }

// Sub returns a − b.
func (p Modulus) Sub(a, b uint64) uint64 { return min(a-b, a-b+uint64(p)) }

// Mul returns a·b.
func (p Modulus) Mul(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	_, r := bits.Div64(high, low, uint64(p))
	return r
}

// Reduce returns the residue of x.
func (p Modulus) Reduce(x int64) uint64 { return p.Sub(uint64(x%int64(p)), 0) }

// Inv returns 1/a, for a ≠ 0.
func (p Modulus) Inv(a uint64) uint64 {
	r0, r1, s0, s1 := int64(p), int64(a), int64(0), int64(1)
	for r1 != 0 {
		q := r0 / r1
		r0, r1, s0, s1 = r1, r0-q*r1, s1, s0-q*s1
	}
	return p.Reduce(s0)
}

// InvEach sets dst[i] to 1/a[i] with one inversion, or returns false if some a[i] is zero.
func (p Modulus) InvEach(dst, a []uint64) bool {
	product := uint64(1)
	for i, x := range a {
		dst[i], product = product, p.Mul(product, x)
	}
	if product == 0 {
		return false
	}
	product = p.Inv(product)
	for i := len(a) - 1; i >= 0; i-- {
		dst[i], product = p.Mul(dst[i], product), p.Mul(product, a[i])
	}
	return true
}

func pad(n int) int { return (n + Batch - 1) / Batch * Batch }

// strideFor returns the distance between rows of a given width: an odd number of cache lines, so
// that a column spreads over all the cache's sets.
func strideFor(width int) int { return width | Batch }

// resize returns n words that start on a cache line, in buf's storage if that has room. Their
// values are arbitrary.
func resize(buf []uint64, n int) []uint64 {
	if n <= cap(buf) {
		return buf[:n]
	}
	buf = make([]uint64, n+Batch)
	skip := int(-uintptr(unsafe.Pointer(unsafe.SliceData(buf))) % (8 * Batch) / 8)
	return buf[skip : skip+n]
}

func words(v []uint64) *C.uint64_t { return (*C.uint64_t)(unsafe.SliceData(v)) }
func signed(v []int64) *C.int64_t  { return (*C.int64_t)(unsafe.SliceData(v)) }

func flag(b bool) C.int {
	if b {
		return 1
	}
	return 0
}
