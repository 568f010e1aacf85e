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

// unwrappers has one function for each public type of field. It returns nil for any other type.
var unwrappers []func(field any) any

// Register tells [Field] how to see through a public type. Its package calls it while it is
// initialised, so a program links only the kinds of field that it imports.
func Register[Public, Inner any](unwrap func(Public) Inner) {
	unwrappers = append(unwrappers, func(field any) any {
		if public, ok := field.(Public); ok {
			return unwrap(public)
		}
		return nil
	})
}

// Field returns the internal field behind f, if that has the type Inner: *numberfield.Field or
// *finitefield.Field. A user's field has none, even if it embeds one of ours, as it may override methods.
func Field[Inner, E any](f algebra.Scalars[E]) (field Inner, ok bool) {
	for _, unwrap := range unwrappers {
		if field, ok = unwrap(f).(Inner); ok {
			break
		}
	}
	return field, ok
}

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
