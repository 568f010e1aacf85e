package search

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/rankrm/rankrm/decode/internal/dense"
)

// frame is the code in other bases for the columns and the rows, where X becomes left·X·right. That changes no rank, but
// it changes the singular values, and so the path of a descent.
type frame struct {
	*space
	leftBasis, rightBasis *mat.Dense // nil in the word's own bases
}

// reframed returns bases that lie between the word's own, at straightness 0, and those in which the embeddings are
// orthonormal, at 1. The second are what a perfectly reduced basis of the field would be.
func (s *space) reframed(straightness float64) frame {
	if straightness == 0 {
		return frame{space: s}
	}
	leftSVD, rightSVD := s.spectra()
	left, right := straighten(leftSVD, straightness), straighten(rightSVD, straightness)
	return frame{&space{left: dense.Mul(s.left, left), right: dense.Mul(s.right, right), terms: s.terms}, left, right}
}

const (
	// A change of basis spreads the singular values of an error, and with them its rounding errors. So a straightness applies in
	// full only up to this skew, and is less beyond it.
	fullSkew = 0x1p22
	// Past this skew, the search stops well short of the limit.
	skewedField = 0x1p26
)

// skew returns the condition number of the embeddings in the word's basis.
func (s *space) skew() float64 {
	left, _ := s.spectra()
	return left.Values[0] / left.Values[len(left.Values)-1]
}

// straighten returns V·Σ^−power·Vᵀ, for the decomposition U·Σ·Vᵀ with σ₁ scaled to 1. It leaves alone the directions that Σ
// lacks, such as a column that is zero in every codeword.
func straighten(svd *dense.SVD, straightness float64) *mat.Dense {
	values := svd.Values
	for len(values) > 1 && values[len(values)-1] <= 0x1p-48*values[0] {
		values = values[:len(values)-1]
	}
	power := straightness * min(1, math.Log(fullSkew)/math.Log(values[0]/values[len(values)-1]))
	factors := make([]float64, len(values))
	for i, value := range values {
		factors[i] = math.Pow(value/values[0], -power)
	}
	return along(svd.Right, factors)
}

// of returns a matrix in the frame's bases.
func (f frame) of(x *mat.Dense) *mat.Dense {
	if f.leftBasis == nil {
		return x
	}
	return dense.Mul(f.leftBasis, x, f.rightBasis)
}
