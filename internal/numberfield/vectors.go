package numberfield

import (
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/inner"
)

// AppendVectors appends the coordinates of the elements to dst, without copying them. E is Element, or
// the public type that is defined as it.
func AppendVectors[E any](dst []rational.Vector, elements []E) []rational.Vector {
	for _, x := range inner.Slice[Element](elements) {
		dst = append(dst, x.vector)
	}
	return dst
}
