package finitefield

import (
	"errors"
	"slices"

	"github.com/rankrm/rankrm/algebra"
)

// integers is a back end whose elements are their packed forms, as a user gets it, who may hand it any integer.
type integers[B byte | uint64] struct {
	*Extension[B]
	largest B
}

func (x integers[B]) Contains(a B) bool { return a <= x.largest }

// ContainsAll is Contains for a whole word.
func (x integers[B]) ContainsAll(v []B) bool {
	return x.largest == ^B(0) || !slices.ContainsFunc(v, func(a B) bool { return a > x.largest })
}

// Bytes returns the field on its back end for bytes, if an element there is its own packed form.
func (f *Field) Bytes() (algebra.Extension[byte], error) {
	x, ok := f.fastest.(*Extension[byte])
	if !ok || f.fromBits == nil {
		return nil, errors.New("only GF(2^m) with m at most 8, in one variable, has bytes for elements")
	}
	return integers[byte]{x, 1<<f.degree - 1}, nil
}
