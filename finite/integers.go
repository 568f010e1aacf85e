package finite

import (
	"fmt"
	"math"

	"github.com/rankrm/rankrm/internal/coordinate"
)

// FromInt64 returns the integer x modulo p. It is not a packed form: in GF(2^8), 3 gives 1.
func (f *Field) FromInt64(x int64) Element {
	coordinates := make([]int64, f.Degree())
	coordinates[0] = x
	a, _ := f.fromInt64s(coordinates) // Their number is right.
	return a
}

// FromInt64Matrix returns the vector of a word given as a matrix, by rows: column j holds the
// coordinates of element j in the product basis, which are reduced modulo p.
func (f *Field) FromInt64Matrix(rows [][]int64) ([]Element, error) {
	return coordinate.FromMatrix(rows, f.Degree(), f.fromInt64s)
}

// Int64Matrix undoes [Field.FromInt64Matrix], with entries in 0 … p − 1. It fails only if one of them
// is 2⁶³ or more; [Field.AppendCoordinates] serves every p.
func (f *Field) Int64Matrix(v []Element) ([][]int64, error) {
	return coordinate.ToMatrix(v, f.Degree(), f.int64s)
}

func (f *Field) fromInt64s(coordinates []int64) (Element, error) {
	p, residues := f.Characteristic(), make([]uint64, len(coordinates))
	for i, x := range coordinates {
		residues[i] = uint64(x)
		if x < 0 {
			residues[i] = p - uint64(-x)%p
		}
	}
	return f.FromCoordinates(residues)
}

func (f *Field) int64s(a Element) ([]int64, error) {
	coordinates := make([]int64, f.Degree())
	for i, x := range f.AppendCoordinates(nil, a) {
		if x > math.MaxInt64 {
			return nil, fmt.Errorf("coordinate %d does not fit an int64", i)
		}
		coordinates[i] = int64(x)
	}
	return coordinates, nil
}
