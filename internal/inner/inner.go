// Package inner is the way from the public fields to the internal ones behind them.
//
// Packages numfield and finite wrap packages numberfield and finitefield, to keep the engines' tools
// out of the API. Each public Element is defined as the internal one, so a single element converts
// with a plain conversion. [Slice] and [Matrix] convert many, in either direction, without a copy.
package inner

import (
	"unsafe"

	"github.com/rankrm/rankrm/algebra"
)

// Slice returns the memory of v as elements of the type To, where one of To and From is defined as
// the other. Go's constraints cannot say that, so only their sizes are checked.
func Slice[To, From any](v []From) []To {
	var (
		to   To
		from From
	)
	if unsafe.Sizeof(to) != unsafe.Sizeof(from) {
		panic("rankrm: the elements belong to another kind of field")
	}
	return unsafe.Slice((*To)(unsafe.Pointer(unsafe.SliceData(v))), len(v))
}

// Matrix is [Slice] for a matrix.
func Matrix[To, From any](m algebra.Matrix[From]) algebra.Matrix[To] {
	return algebra.Matrix[To]{Rows: m.Rows, Cols: m.Cols, Stride: m.Stride, Data: Slice[To](m.Data)}
}
