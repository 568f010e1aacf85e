package gf2

/*
#include "gf2.h"
#cgo noescape gf2_combine_bytes
#cgo nocallback gf2_combine_bytes
*/
import "C"

import (
	"unsafe"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/kernel"
)

// combineVector is combine on AVX2. It reports whether the form and the length allow that.
func (f *Bytes) combineVector(dst, start, c []byte, m algebra.Matrix[byte]) bool {
	if f.form == kernel.Portable || len(dst) < 32 {
		return false
	}
	first := func(v []byte) *C.uint8_t { return (*C.uint8_t)(unsafe.SliceData(v)) }
	C.gf2_combine_bytes(first(f.nibbles), first(dst), first(start), C.size_t(len(c)), C.size_t(len(dst)),
		first(c), first(span(m, len(c), len(dst))), C.size_t(m.Stride))
	return true
}
