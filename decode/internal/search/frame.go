package search

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/rankrm/rankrm/decode/internal/dense"
)

// frame is the code in other bases for the columns and the rows, where X becomes leftᵀ·X·right. That changes no rank, but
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
	left, right := straighten(s.left, straightness), straighten(s.right, straightness)
	return frame{&space{dense.Mul(s.left, left), dense.Mul(s.right, right), s.terms}, left, right}
}

// straighten returns V·Σ^−power, where m = U·Σ·Vᵀ.
func straighten(m *mat.Dense, power float64) *mat.Dense {
	svd := dense.Decompose(m, nil, 0x1p-40)
	for i, value := range svd.Values {
		floats.Scale(math.Pow(max(value/svd.Values[0], 0x1p-60), -power), svd.Right.RawRowView(i))
	}
	return mat.DenseCopyOf(svd.Right.T())
}

// of returns a matrix in the frame's bases.
func (f frame) of(x *mat.Dense) *mat.Dense {
	if f.leftBasis == nil {
		return x
	}
	return dense.Mul(f.leftBasis.T(), x, f.rightBasis)
}
