// Package dense has the three operations on gonum's matrices in which the search spends its time: the product,
// Cholesky's factorisation and the singular value decomposition. gonum's own use no vectors wider than two
// doubles, and its SVD cannot start from the last one. The benchmarks here compare them.
package dense

// #cgo CFLAGS: -O3
// #cgo LDFLAGS: -lm
// #include "dense.h"
import "C"

import (
	"gonum.org/v1/gonum/mat"

	"github.com/rankrm/rankrm/internal/arith/simd"
	"github.com/rankrm/rankrm/internal/check"
)

// level is the instructions in use. A decoder reports a bad choice.
var level, _ = simd.Chosen()

// strided is a matrix whose entry (i, j) is data[i·down + j·right].
type strided struct {
	data        []float64
	down, right int
}

func (s strided) c() (*C.double, C.steps) {
	return (*C.double)(&s.data[0]), C.steps{down: C.int64_t(s.down), right: C.int64_t(s.right)}
}

func stridesOf(m mat.Matrix) strided {
	if t, ok := m.(mat.Transpose); ok {
		s := stridesOf(t.Matrix)
		return strided{s.data, s.right, s.down}
	}
	raw := m.(*mat.Dense).RawMatrix()
	return strided{raw.Data, raw.Stride, 1}
}

// addProduct adds scale·a·b to c, where a is m×k, b is k×n, and none of those is 0. The rows of c are contiguous.
func addProduct(c strided, scale float64, a, b strided, m, n, k int) {
	aData, aSteps := a.c()
	bData, bSteps := b.c()
	cData, cSteps := c.c()
	C.rm_add_product(C.int(level), C.int64_t(m), C.int64_t(n), C.int64_t(k), C.double(scale), aData, aSteps, bData, bSteps, cData, cSteps.down)
}

// Mul returns the product of two or more matrices. Each is a *mat.Dense or the transpose of one.
func Mul(a, b mat.Matrix, more ...mat.Matrix) *mat.Dense {
	m, k := a.Dims()
	rows, n := b.Dims()
	check.SameLength(k, rows)
	c := mat.NewDense(m, n, nil)
	addProduct(stridesOf(c), 1, stridesOf(a), stridesOf(b), m, n, k)
	if len(more) > 0 {
		return Mul(c, more[0], more[1:]...)
	}
	return c
}

// sweep rotates each pair of rows so that their first inner entries become orthogonal. It leaves alone a pair whose
// cosine is below the tolerance. It returns the largest cosine.
func sweep(rows *mat.Dense, inner int, tolerance float64) float64 {
	raw := rows.RawMatrix()
	norms := make([]float64, raw.Rows)
	return float64(C.rm_sweep(C.int(level), (*C.double)(&raw.Data[0]), C.int64_t(raw.Rows), C.int64_t(inner), C.int64_t(raw.Stride),
		(*C.double)(&norms[0]), C.double(tolerance)))
}
