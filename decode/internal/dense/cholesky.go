package dense

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"
)

// ErrSingular says that a matrix is not positive definite, as far as doubles can tell.
var ErrSingular = errors.New("the matrix is not positive definite")

// Cholesky is a symmetric matrix H, or after [Cholesky.Factor] the triangular U with H = UᵀU. It keeps the upper triangle.
type Cholesky struct {
	n, stride int
	data      []float64
}

// NewCholesky returns an n×n matrix of zeros.
func NewCholesky(n int) *Cholesky {
	stride := (n+7)&^7 | 8 // An odd number of cache lines spreads a column over the cache.
	return &Cholesky{n, stride, make([]float64, n*stride)}
}

// Row returns row i, from the diagonal on.
func (c *Cholesky) Row(i int) []float64 { return c.data[i*c.stride:][i:c.n] }

// Factor replaces H by U. Its error is [ErrSingular] or the context's.
func (c *Cholesky) Factor(ctx context.Context) error {
	const band = 48
	for top := 0; top < c.n; top += band {
		if err := ctx.Err(); err != nil {
			return err
		}
		end := min(top+band, c.n)
		c.eliminate(0, top, end)
		if !c.factorRows(top, end) {
			return ErrSingular
		}
	}
	return nil
}

// eliminate subtracts the share of U's rows from…mid−1 from H's rows mid…end−1.
func (c *Cholesky) eliminate(from, mid, end int) {
	if from < mid {
		done := c.data[from*c.stride+mid:]
		addProduct(strided{c.data[mid*c.stride+mid:], c.stride, 1}, -1, strided{done, 1, c.stride}, strided{done, c.stride, 1}, end-mid, c.n-mid, mid-from)
	}
}

// factorRows finishes the rows from…end−1, from which all earlier ones have been eliminated.
func (c *Cholesky) factorRows(from, end int) bool {
	const few = 6
	if end-from > few {
		mid := from + (end-from+few)/(2*few)*few
		if !c.factorRows(from, mid) {
			return false
		}
		c.eliminate(from, mid, end)
		return c.factorRows(mid, end)
	}
	for i := from; i < end; i++ {
		row := c.Row(i)
		if !(row[0] > 0) || math.IsInf(row[0], 1) {
			return false
		}
		floats.Scale(1/math.Sqrt(row[0]), row)
		for j := 1; i+j < end; j++ {
			floats.AddScaled(c.Row(i+j), -row[j], row[j:])
		}
	}
	return true
}

// Solve replaces b by H⁻¹b, once H has been factored.
func (c *Cholesky) Solve(b []float64) {
	for i := range b {
		row := c.Row(i)
		b[i] /= row[0]
		floats.AddScaled(b[i+1:], -b[i], row[1:])
	}
	for i := len(b) - 1; i >= 0; i-- {
		row := c.Row(i)
		b[i] = (b[i] - floats.Dot(row[1:], b[i+1:])) / row[0]
	}
}
