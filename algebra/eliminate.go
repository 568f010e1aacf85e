package algebra

import (
	"slices"

	"github.com/rankrm/rankrm/internal/check"
)

// Echelon is a row echelon form that grows by one row at a time. Each of its rows starts with a 1,
// at its pivot, and is zero at the pivots of the rows before it. Make one with [NewEchelon].
//
// Its methods, and the functions built on it, fail only if the field refuses to invert an element
// that is not zero. A true field never does; the ring of a number field modulo a prime can.
type Echelon[E any] struct {
	field  Field[E]
	rows   Matrix[E]
	pivots []int
	// Row q of above holds the entries that rows 0 … q−1 have at pivot q.
	above   [][]E
	factors []E
}

// NewEchelon returns the empty echelon form for rows with the given number of entries.
func NewEchelon[E any](f Field[E], cols int) *Echelon[E] {
	return &Echelon[E]{field: f, rows: Matrix[E]{Cols: cols, Stride: cols}}
}

// Rank returns the number of independent rows inserted so far.
func (e *Echelon[E]) Rank() int { return len(e.pivots) }

// Row returns the q-th row of the form, which the caller must not change.
func (e *Echelon[E]) Row(q int) []E { return e.rows.Row(q) }

// Insert reduces a copy of row by the rows before it, keeps what is left unless that is zero, and
// returns its pivot, or −1 for a row that depends on the others.
func (e *Echelon[E]) Insert(row []E) (pivot int, err error) {
	check.SameLength(e.rows.Cols, len(row))
	f, rank := e.field, e.Rank()
	// The factors solve a triangular system: row + factors·rows vanishes at every pivot.
	e.factors = slices.Grow(e.factors[:0], rank)[:rank]
	for q, j := range e.pivots {
		e.factors[q] = Neg(f, row[j])
		f.SubDots(e.factors[q:q+1], Repeat(e.factors[:q], 1), Repeat(e.above[q], 1))
	}
	e.rows.Data = append(e.rows.Data[:rank*e.rows.Cols], row...)
	rest := e.rows.Row(rank)
	f.AddRows(rest, e.factors, e.rows)

	pivot = slices.IndexFunc(rest, func(x E) bool { return !f.IsZero(x) })
	if pivot < 0 {
		return -1, nil
	}
	inverse, err := f.Inv(rest[pivot])
	if err != nil {
		return -1, err
	}
	f.Scale(rest, inverse, rest)
	column := make([]E, rank)
	for q := range column {
		column[q] = e.rows.At(q, pivot)
	}
	e.pivots, e.above = append(e.pivots, pivot), append(e.above, column)
	e.rows.Rows++
	return pivot, nil
}

// Kernel returns, as rows, a basis of the vectors x with row·x = 0 for every row inserted. There is
// one for each column without a pivot, in order: it is 1 there and 0 in the other such columns.
func (e *Echelon[E]) Kernel() Matrix[E] {
	cols := e.rows.Cols
	kernel := NewMatrix[E](cols-e.Rank(), cols)
	next := 0
	for j := range cols {
		if !slices.Contains(e.pivots, j) {
			kernel.Row(next)[j] = e.field.One()
			next++
		}
	}
	values := make([]E, kernel.Rows)
	for q, j := range slices.Backward(e.pivots) {
		clear(values)
		e.field.SubDots(values, kernel, Repeat(e.rows.Row(q), kernel.Rows))
		for i, x := range values {
			kernel.Row(i)[j] = x
		}
	}
	return kernel
}

// Eliminate returns the echelon form of the rows of m, which gives m's rank and kernel.
func Eliminate[E any](f Field[E], m Matrix[E]) (*Echelon[E], error) {
	e := NewEchelon(f, m.Cols)
	for i := 0; i < m.Rows && e.Rank() < m.Cols; i++ {
		if _, err := e.Insert(m.Row(i)); err != nil {
			return nil, err
		}
	}
	return e, nil
}

// Solve returns the x with m·x = b for a square matrix m, or [ErrNotInvertible].
func Solve[E any](f Field[E], m Matrix[E], b []E) ([]E, error) {
	n := m.Cols
	if m.Rows != n || len(b) != n {
		panic("algebra: Solve needs a square system")
	}
	e := NewEchelon(f, n+1)
	for i := range n {
		pivot, err := e.Insert(append(m.Row(i), Neg(f, b[i])))
		if err != nil {
			return nil, err
		}
		if pivot < 0 || pivot == n {
			return nil, ErrNotInvertible
		}
	}
	return e.Kernel().Row(0)[:n], nil
}
