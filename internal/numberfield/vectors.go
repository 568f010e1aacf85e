package numberfield

import (
	"slices"

	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/inner"
)

// AppendVectors appends the coordinates of the elements to dst, without copying them. E is Element, or
// the public type that is defined as it.
func AppendVectors[E any](dst []rational.Vector, elements []E) []rational.Vector {
	v, first := inner.Slice[Element](elements), len(dst)
	dst = slices.Grow(dst, len(v))[:first+len(v)]
	for i := range v {
		dst[first+i] = v[i].vector
	}
	return dst
}

// Vectors returns a way to the coordinates of each element, which copies nothing. E is as for [AppendVectors].
func Vectors[E any](elements []E) func(i int) *rational.Vector {
	v := inner.Slice[Element](elements)
	return func(i int) *rational.Vector { return &v[i].vector }
}

// SetWords fills dst with the elements whose coordinates are the runs of num, over den. They take over
// num's storage. No entry is math.MinInt64.
func (f *Field) SetWords(dst []Element, num []int64, den int64) {
	for j := range dst {
		a := &dst[j]
		if a.field != nil {
			*a = Element{}
		}
		if run := num[j*f.degree:][:f.degree:f.degree]; !(words{}).isZero(run) {
			a.field, a.vector.Small, a.vector.Den = f, run, rational.Cancel(run, den)
		}
	}
}
