package finitefield

import (
	"errors"

	"github.com/rankrm/rankrm/algebra"
)

// packedBytes is the back end on bytes as a user gets it, who may hand it any byte.
type packedBytes struct{ *Extension[byte] }

// Bytes returns the field on its back end for bytes, if an element there is its own packed form.
func (f *Field) Bytes() (algebra.Extension[byte], error) {
	x, ok := f.fastest.(*Extension[byte])
	if !ok || f.fromBits == nil {
		return nil, errors.New("only GF(2^m) with m at most 8, in one variable, has bytes for elements")
	}
	return packedBytes{x}, nil
}

func (x packedBytes) Contains(a byte) bool { return int(a)>>x.field.degree == 0 }
