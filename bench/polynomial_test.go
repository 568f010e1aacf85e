package bench

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/coding/polyring"
	"github.com/rankrm/rankrm/internal/finitefield"
)

// BenchmarkPolynomialProduct times FLINT on the product with a square Hankel matrix, at the lengths around the one
// from which a field wants it. The ratio is to the field's loops, with Karatsuba's method.
func BenchmarkPolynomialProduct(b *testing.B) {
	hankelProducts[uint64](b, 65537, 1)
	hankelProducts[uint64](b, 1<<61-1, 1)
	hankelProducts[uint16](b, 251, 2)
	hankelProducts[uint16](b, 7, 3)
	hankelProducts[string](b, 3, 11)
	hankelProducts[string](b, 3, 64)
	hankelProducts[string](b, 65537, 2)
	hankelProducts[string](b, 65537, 16)
	hankelProducts[string](b, 1<<61-1, 3)
}

func hankelProducts[E comparable](b *testing.B, p uint64, degree int) {
	field, err := finitefield.Standard(p, degree, 1)
	require.NoError(b, err)
	f, rng := field.Fastest().(*finitefield.Extension[E]), rand.New(rand.NewPCG(1, 1))
	for _, n := range []int{f.LongPolynomial() / 2, 2 * f.LongPolynomial()} {
		b.Run(fmt.Sprintf("field=%v-%d-%d/length=%d", f, p, degree, n), func(b *testing.B) {
			h, dst := make([]E, 2*n-1), make([]E, n)
			for i := range h {
				h[i] = f.Random(rng, 0)
			}
			var loops algebra.Field[E] = struct{ algebra.Field[E] }{f}
			compare(b, whole(1, func() { f.MulPolynomials(dst, h[:n], h, n-1) }), whole(1, func() { polyring.AddHankel(loops, dst, h[:n], h) }))
		})
	}
}
