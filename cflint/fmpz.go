package cflint

// #include "fmpz.h"
import "C"

import (
	"math/big"
	"slices"
	"unsafe"
)

// A limb is a big.Word, and both have 64 bits: this does not compile otherwise.
var _ = [1]struct{}{}[unsafe.Sizeof(big.Word(0))+unsafe.Sizeof(C.ulong(0))-16]

// packed holds integers in the layout of fmpz.h, so that any number of them cross in one call.
type packed []big.Word

func (p packed) appendInts(values ...*big.Int) packed {
	size := len(values)
	for _, x := range values {
		size += len(x.Bits())
	}
	p = slices.Grow(p, size)
	for _, x := range values {
		limbs := x.Bits()
		p = append(append(p, big.Word(x.Sign()*len(limbs))), limbs...)
	}
	return p
}

// ints returns the first n integers, which share p's storage, and the rest of p.
func (p packed) ints(n int) ([]*big.Int, packed) {
	store, values := make([]big.Int, n), make([]*big.Int, n)
	for i := range values {
		size := int(p[0])
		end := 1 + max(size, -size)
		values[i] = store[i].SetBits(p[1:end:end])
		if size < 0 {
			values[i].Neg(values[i])
		}
		p = p[end:]
	}
	return values, p
}

func (p packed) c() *C.ulong { return (*C.ulong)(unsafe.Pointer(unsafe.SliceData(p))) }

// setFmpzs copies values into the initialised fmpz array at dst.
func setFmpzs(dst *C.fmpz, values ...*big.Int) {
	C.rm_load(dst, C.slong(len(values)), packed(nil).appendInts(values...).c())
}

// getFmpzs returns copies of the n integers at src.
func getFmpzs(src *C.fmpz, n int) []*big.Int {
	p := make(packed, C.rm_packed_size(src, C.slong(n)))
	C.rm_pack(p.c(), src, C.slong(n))
	values, _ := p.ints(n)
	return values
}

// newFmpzs returns n zeros in C memory, which freeFmpzs releases.
func newFmpzs(n int) *C.fmpz { return C.rm_vec_init(C.slong(n)) }

func freeFmpzs(v *C.fmpz, n int) { C.rm_vec_clear(v, C.slong(n)) }
