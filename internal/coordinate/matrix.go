// Package coordinate goes between a vector of elements and its matrix, whose columns are their coordinates.
package coordinate

import "fmt"

// FromMatrix returns the vector of a matrix that is given by rows. The function element makes an element
// from one column, which is its coordinates in a field of the given degree.
func FromMatrix[E, T any](rows [][]T, degree int, element func(column []T) (E, error)) ([]E, error) {
	if len(rows) != degree {
		return nil, fmt.Errorf("the matrix has %d rows, the field needs %d", len(rows), degree)
	}
	v := make([]E, len(rows[0]))
	for i, row := range rows {
		if len(row) != len(v) {
			return nil, fmt.Errorf("row %d has %d entries, row 0 has %d", i, len(row), len(v))
		}
	}
	for j, column := range Transpose(rows, len(v)) {
		var err error
		if v[j], err = element(column); err != nil {
			return nil, fmt.Errorf("column %d: %w", j, err)
		}
	}
	return v, nil
}

// ToMatrix undoes [FromMatrix].
func ToMatrix[E, T any](v []E, degree int, coordinates func(E) ([]T, error)) ([][]T, error) {
	columns := make([][]T, len(v))
	for j, a := range v {
		var err error
		if columns[j], err = coordinates(a); err != nil {
			return nil, fmt.Errorf("column %d: %w", j, err)
		}
	}
	return Transpose(columns, degree), nil
}

// Transpose turns lines of the given length into that many lines.
func Transpose[T any](lines [][]T, length int) [][]T {
	out := make([][]T, length)
	for i := range out {
		out[i] = make([]T, len(lines))
		for j, line := range lines {
			out[i][j] = line[i]
		}
	}
	return out
}
