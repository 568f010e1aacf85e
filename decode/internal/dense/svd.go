package dense

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// SVD is X = Leftᵀ·diag(Values)·Right. The rows of Left and of Right are the singular vectors, as many as X's
// shorter side is long, and the values fall. A vector of the value 0 may be zero.
type SVD struct {
	Left, Right *mat.Dense
	Values      []float64
}

// Decompose returns the SVD of x, whose entries must be finite and far from overflow. The vectors are orthogonal
// to within the tolerance. If near is the SVD of a matrix that is close to x, it takes less time; it may be nil.
//
// The method is Jacobi's one-sided one: it rotates the rows of [Right·Xᵀ | Right] until their left parts are orthogonal.
func Decompose(x mat.Matrix, near *SVD, tolerance float64) *SVD {
	long, short := x.Dims()
	if long < short {
		return Decompose(x.T(), near.transposed(), tolerance).transposed()
	}
	const unit, maxSweeps = 16, 40 // The kernels take whole units.
	inner := (long + unit - 1) / unit * unit
	rows := mat.NewDense(short, inner+(short+unit-1)/unit*unit, nil)
	left, right := rows.Slice(0, short, 0, long).(*mat.Dense), rows.Slice(0, short, inner, inner+short).(*mat.Dense)
	if near != nil {
		right.Copy(near.Right)
	} else {
		for i := range short {
			right.Set(i, i, 1)
		}
	}
	addProduct(stridesOf(left), 1, stridesOf(right), stridesOf(x.T()), short, long, short)
	for range maxSweeps {
		// Near its end the method converges quadratically.
		if worst := sweep(rows, inner, tolerance); worst*worst <= tolerance {
			break
		}
	}
	s := &SVD{mat.NewDense(short, long, nil), mat.NewDense(short, short, nil), make([]float64, short)}
	order := make([]int, short)
	for i := range short {
		s.Values[i] = -math.Sqrt(floats.Dot(left.RawRowView(i), left.RawRowView(i)))
	}
	floats.Argsort(s.Values, order)
	floats.Scale(-1, s.Values)
	for i, from := range order {
		s.Right.SetRow(i, right.RawRowView(from))
		if s.Values[i] > 0 {
			floats.ScaleTo(s.Left.RawRowView(i), 1/s.Values[i], left.RawRowView(from))
		}
	}
	return s
}

func (s *SVD) transposed() *SVD {
	if s == nil {
		return nil
	}
	return &SVD{s.Right, s.Left, s.Values}
}
