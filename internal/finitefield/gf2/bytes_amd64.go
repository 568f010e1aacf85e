package gf2

/*
#include "gf2.h"
#cgo noescape gf2_combine_bytes_avx2
#cgo nocallback gf2_combine_bytes_avx2
#cgo noescape gf2_combine_bytes_avx512
#cgo nocallback gf2_combine_bytes_avx512
*/
import "C"

import (
	"unsafe"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/arith/simd"
)

// combineVector sets dst to start + c·m with vector instructions, where start is nil or dst. It does nothing,
// and returns false, if there are no such instructions or dst is too short for them.
func (f *Bytes) combineVector(dst, start, c []byte, m algebra.Matrix[byte]) bool {
	if f.level == simd.Portable || len(dst) < 32 {
		return false
	}
	first := func(v []byte) *C.uint8_t { return (*C.uint8_t)(unsafe.SliceData(v)) }
	rows, cols, data := C.size_t(len(c)), C.size_t(len(dst)), first(span(m, len(c), len(dst)))
	if f.level == simd.AVX512 {
		C.gf2_combine_bytes_avx512(address(f.blocks), first(dst), first(start), rows, cols, first(c), data, C.size_t(m.Stride))
	} else {
		C.gf2_combine_bytes_avx2(first(f.nibbles), first(dst), first(start), rows, cols, first(c), data, C.size_t(m.Stride))
	}
	return true
}
