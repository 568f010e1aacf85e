package algebra

// Matrix is a matrix stored by rows in Data: row i is the Cols entries from Data[i·Stride]. Copies and slices of a
// Matrix share its entries. The zero value has no rows.
type Matrix[E any] struct {
	Rows, Cols, Stride int
	Data               []E
}

// NewMatrix returns a matrix of zeros.
func NewMatrix[E any](rows, cols int) Matrix[E] {
	return Matrix[E]{Rows: rows, Cols: cols, Stride: cols, Data: make([]E, rows*cols)}
}

// Repeat returns a view with the given number of rows, each of them v. With it, [Field.SubDots]
// multiplies a matrix by a vector.
func Repeat[E any](v []E, rows int) Matrix[E] {
	return Matrix[E]{Rows: rows, Cols: len(v), Data: v}
}

// Row returns row i, which shares m's entries.
func (m Matrix[E]) Row(i int) []E {
	start := i * m.Stride
	return m.Data[start : start+m.Cols : start+m.Cols]
}

// At returns the entry in row i and column j.
func (m Matrix[E]) At(i, j int) E { return m.Row(i)[j] }

// Slice returns the view of rows i0 ≤ i < i1 and columns j0 ≤ j < j1.
func (m Matrix[E]) Slice(i0, i1, j0, j1 int) Matrix[E] {
	if i0 < 0 || i0 > i1 || i1 > m.Rows || j0 < 0 || j0 > j1 || j1 > m.Cols {
		panic("algebra: slice outside the matrix")
	}
	if i0 == i1 {
		return Matrix[E]{Cols: j1 - j0}
	}
	return Matrix[E]{Rows: i1 - i0, Cols: j1 - j0, Stride: m.Stride, Data: m.Data[i0*m.Stride+j0:]}
}

// Clone returns a copy that shares no storage with m.
func (m Matrix[E]) Clone() Matrix[E] {
	c := NewMatrix[E](m.Rows, m.Cols)
	for i := range m.Rows {
		copy(c.Row(i), m.Row(i))
	}
	return c
}

// Transpose returns the transpose, in new storage.
func (m Matrix[E]) Transpose() Matrix[E] {
	t := NewMatrix[E](m.Cols, m.Rows)
	for i := range m.Rows {
		for j, x := range m.Row(i) {
			t.Data[j*t.Stride+i] = x
		}
	}
	return t
}

// Product returns a·b.
func Product[E any](f Field[E], a, b Matrix[E]) Matrix[E] {
	if a.Cols != b.Rows {
		panic("algebra: the shapes of a product do not match")
	}
	c := NewMatrix[E](a.Rows, b.Cols)
	for i := range a.Rows {
		f.AddRows(c.Row(i), a.Row(i), b)
	}
	return c
}
