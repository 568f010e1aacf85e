package numfield

import (
	"fmt"
	"math/big"
)

// FromInt64Matrix returns the vector of a word given as a matrix, by rows: column j holds the
// coordinates of element j in the product basis.
func (f *Field) FromInt64Matrix(rows [][]int64) ([]Element, error) {
	return fromMatrix(f, rows, f.FromInt64s)
}

// FromRatMatrix is [Field.FromInt64Matrix] for rationals.
func (f *Field) FromRatMatrix(rows [][]*big.Rat) ([]Element, error) {
	return fromMatrix(f, rows, f.FromRats)
}

func fromMatrix[T any](f *Field, rows [][]T, element func([]T) (Element, error)) ([]Element, error) {
	if len(rows) != f.Degree() {
		return nil, fmt.Errorf("the matrix has %d rows, the field needs %d", len(rows), f.Degree())
	}
	v := make([]Element, len(rows[0]))
	for i, row := range rows {
		if len(row) != len(v) {
			return nil, fmt.Errorf("row %d has %d entries, row 0 has %d", i, len(row), len(v))
		}
	}
	for j, column := range transpose(rows, len(v)) {
		var err error
		if v[j], err = element(column); err != nil {
			return nil, fmt.Errorf("column %d: %w", j, err)
		}
	}
	return v, nil
}

// Int64Matrix undoes [Field.FromInt64Matrix], if every entry is an integer that fits.
func (f *Field) Int64Matrix(v []Element) ([][]int64, error) {
	columns := make([][]int64, len(v))
	for j, a := range v {
		var err error
		if columns[j], err = f.Int64s(a); err != nil {
			return nil, fmt.Errorf("column %d: %w", j, err)
		}
	}
	return transpose(columns, f.Degree()), nil
}

// RatMatrix undoes [Field.FromRatMatrix].
func (f *Field) RatMatrix(v []Element) [][]*big.Rat { return transpose(each(v, f.Rats), f.Degree()) }

func transpose[T any](lines [][]T, length int) [][]T {
	out := make([][]T, length)
	for i := range out {
		out[i] = each(lines, func(line []T) T { return line[i] })
	}
	return out
}
