package numberfield

import "github.com/rankrm/rankrm/internal/arith/rational"

// AppendVectors appends the coordinates of the elements to dst, without copying them.
func AppendVectors[E Named](dst []rational.Vector, elements []E) []rational.Vector {
	for _, x := range Inside(elements) {
		dst = append(dst, x.vector)
	}
	return dst
}
