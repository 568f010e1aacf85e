package numfield

import (
	"math/big"

	"github.com/rankrm/rankrm/internal/coordinate"
)

// FromInt64Matrix returns the vector of a word given as a matrix, by rows: column j holds the
// coordinates of element j in the product basis.
func (f *Field) FromInt64Matrix(rows [][]int64) ([]Element, error) {
	return coordinate.FromMatrix(rows, f.Degree(), f.FromInt64s)
}

// FromRatMatrix is [Field.FromInt64Matrix] for rationals.
func (f *Field) FromRatMatrix(rows [][]*big.Rat) ([]Element, error) {
	return coordinate.FromMatrix(rows, f.Degree(), f.FromRats)
}

// Int64Matrix undoes [Field.FromInt64Matrix], if every entry is an integer that fits.
func (f *Field) Int64Matrix(v []Element) ([][]int64, error) {
	return coordinate.ToMatrix(v, f.Degree(), f.Int64s)
}

// RatMatrix undoes [Field.FromRatMatrix].
func (f *Field) RatMatrix(v []Element) [][]*big.Rat {
	return coordinate.Transpose(each(v, f.Rats), f.Degree())
}
