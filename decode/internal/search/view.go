package search

import (
	"math/big"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/inner"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/numfield"
)

// view turns a vector over L into a real matrix, whose rank is [K:Q] times the vector's weight outside some erasures.
//
// The matrix has a column for each element times each of a basis of K. An erasure is eliminated exactly, as in Gauss's
// method, and the row or column of its pivot is left out: what stands in an erased place may be of any size.
type view struct {
	field   *numberfield.Field
	scalars []element // a basis of K over Q, with 1 first
	length  int
	// Each direction is 1 at its pivot, and 0 at the pivots before it. A whole row or column needs none.
	rowDirections    []direction[element]
	columnDirections []direction[[]element]
	rows, columns    []int // those that are kept
}

type direction[V any] struct {
	pivot  int
	vector V
}

// newView takes the erasures of w, which are independent.
func newView(f *numberfield.Field, w codes.Word[numfield.Element]) *view {
	v := &view{field: f, scalars: f.BaseBasis(), length: len(w.Elements)}
	v.rows, v.columns = indicesWithout(f.Degree(), nil), indicesWithout(v.length, w.ErasedColumns)
	for _, u := range w.ErasedColumnDirections {
		v.eraseColumn(v.reduceColumns(inner.Slice[element](u)))
	}
	var erased []element
	for _, i := range w.ErasedRows {
		erased = append(erased, f.Basis()[i])
	}
	for _, u := range v.expand(append(erased, inner.Slice[element](w.ErasedRowDirections)...)) {
		v.eraseRow(v.reduceRows([]element{u})[0])
	}
	return v
}

func indicesWithout(n int, gone []int) (kept []int) {
	for i := range n {
		if !slices.Contains(gone, i) {
			kept = append(kept, i)
		}
	}
	return kept
}

func (v *view) eraseColumn(u []element) {
	at := slices.IndexFunc(v.columns, func(j int) bool { return !v.field.IsZero(u[j]) })
	pivot := v.columns[at]
	inverse, _ := v.field.Inv(u[pivot]) // It is not zero.
	v.field.Scale(u, inverse, u)
	v.columnDirections, v.columns = append(v.columnDirections, direction[[]element]{pivot, u}), slices.Delete(v.columns, at, at+1)
}

// eraseRow pivots on the largest coordinate, so that elimination lengthens no number by much.
func (v *view) eraseRow(u element) {
	c, pivot := u.Vector(), v.rows[0]
	size := func(i int) *big.Rat { return new(big.Rat).Abs(c.Rat(i)) }
	for _, i := range v.rows {
		if size(i).Cmp(size(pivot)) > 0 {
			pivot = i
		}
	}
	if c.Terms() > 1 {
		unit := scaled(v.field, []element{u}, new(big.Rat).Inv(c.Rat(pivot)))[0]
		v.rowDirections = append(v.rowDirections, direction[element]{pivot, unit})
	}
	v.rows = slices.DeleteFunc(v.rows, func(i int) bool { return i == pivot })
}

// reduceColumns returns a copy of y, less the multiples of the erased directions that clear their pivots.
func (v *view) reduceColumns(y []element) []element {
	y = slices.Clone(y)
	for _, d := range v.columnDirections {
		v.field.AddScaled(y, v.field.Sub(element{}, y[d.pivot]), d.vector)
	}
	return y
}

// reduceRows does the same to the coordinates of each element, in place.
func (v *view) reduceRows(y []element) []element {
	f := v.field
	for _, d := range v.rowDirections {
		for j, a := range y {
			y[j] = f.Sub(a, f.Mul(d.vector, f.Rational(f.Coordinates(a).Rat(d.pivot))))
		}
	}
	return y
}

// expand returns y, followed by its products with the other scalars.
func (v *view) expand(y []element) []element {
	all := slices.Repeat(y, len(v.scalars))
	for t := 1; t < len(v.scalars); t++ {
		v.field.Scale(all[t*len(y):][:len(y)], v.scalars[t], y)
	}
	return all
}

// columnsOf returns the elements that are the columns of y's matrix, with all their rows. It is linear over L.
func (v *view) columnsOf(y []element) []element {
	y = v.reduceColumns(y)
	for i, j := range v.columns {
		y[i] = y[j]
	}
	return v.expand(y[:len(v.columns)])
}

// reduce returns a vector that differs from y only by erasures, and is zero in the rows and columns that are left out.
func (v *view) reduce(y []element) []element {
	y = v.reduceRows(v.reduceColumns(y))
	reduced := make([]element, len(y))
	for _, j := range v.columns {
		reduced[j] = v.withoutErasedRows(y[j])
	}
	return reduced
}

func (v *view) withoutErasedRows(a element) element {
	if len(v.rows) == v.field.Degree() {
		return a
	}
	num, den := v.field.Coordinates(a).Ints()
	kept := slices.Repeat([]*big.Int{new(big.Int)}, len(num))
	for _, i := range v.rows {
		kept[i] = num[i]
	}
	return v.field.Element(rational.FromBig(kept, den))
}

// matrix returns the matrix of y/2^exponent.
func (v *view) matrix(y []element, exponent int) *mat.Dense {
	columns := v.reduceRows(v.columnsOf(y))
	all := mat.NewDense(len(columns), v.field.Degree(), coordinates(v.field, columns, exponent))
	return mat.DenseCopyOf(v.keepRows(all).T())
}

// realColumns returns the columns that real elements have in a matrix. Both they and the result are rows.
func (v *view) realColumns(elements *mat.Dense) *mat.Dense {
	reduced := mat.DenseCopyOf(elements)
	for _, d := range v.rowDirections {
		unit := coordinates(v.field, []element{d.vector}, 0)
		for i := range reduced.RawMatrix().Rows {
			floats.AddScaled(reduced.RawRowView(i), -reduced.At(i, d.pivot), unit)
		}
	}
	return v.keepRows(reduced)
}

// keepRows takes from each row of m, which is an element, the coordinates that are kept.
func (v *view) keepRows(m *mat.Dense) *mat.Dense {
	count, _ := m.Dims()
	kept := mat.NewDense(count, len(v.rows), nil)
	for j := range count {
		from, to := m.RawRowView(j), kept.RawRowView(j)
		for i, row := range v.rows {
			to[i] = from[row]
		}
	}
	return kept
}

// vector returns the coordinates of a vector whose matrix is x, one element after another.
func (v *view) vector(x *mat.Dense) []float64 {
	all := make([]float64, v.length*v.field.Degree())
	for j, column := range v.columns {
		for i, row := range v.rows {
			all[column*v.field.Degree()+row] = x.At(i, j)
		}
	}
	return all
}
