package numberfield

import (
	"math/big"

	"github.com/rankrm/rankrm/internal/arith/rational"
)

// kernel is the inner loops for one type of integer. Products and linear maps are written once, against it,
// and run in machine words or in big integers.
type kernel[T any] interface {
	zeros(n int) []T
	clear(v []T)
	isZero(v []T) bool
	// addScaled adds c·src to the start of dst.
	addScaled(dst, src []T, c T)
	// addRows adds to dst the product of the row vector c and a matrix, whose rows are as long as dst.
	addRows(dst, c, rows []T)
	// addColumns adds m·src to dst.
	addColumns(dst []T, m *columns[T], src []T)
	// addTwisted adds c·weights[i&j]·src[i] to dst[i^j], for each i. In a field of square roots, that is the
	// product of src and c times monomial j.
	addTwisted(dst, src []T, c T, j int, weights []T)
}

// words is the kernel modulo 2⁶⁴.
type words struct{}

func (words) zeros(n int) []int64 { return make([]int64, n) }
func (words) clear(v []int64)     { clear(v) }

func (words) isZero(v []int64) bool {
	for _, x := range v {
		if x != 0 {
			return false
		}
	}
	return true
}

func (words) addScaled(dst, src []int64, c int64) {
	dst = dst[:len(src)]
	for i, x := range src {
		dst[i] += c * x
	}
}

func (w words) addRows(dst, c, rows []int64) {
	n := len(dst)
	// Four rows at a time spare most of the loads and stores of dst.
	for ; len(c) >= 4; c, rows = c[4:], rows[4*n:] {
		r0, r1, r2, r3 := rows[:n], rows[n:][:n], rows[2*n:][:n], rows[3*n:][:n]
		c0, c1, c2, c3 := c[0], c[1], c[2], c[3]
		for i := range dst {
			dst[i] += c0*r0[i] + c1*r1[i] + c2*r2[i] + c3*r3[i]
		}
	}
	for s, x := range c {
		w.addScaled(dst, rows[s*n:][:n], x)
	}
}

func (words) addColumns(dst []int64, m *columns[int64], src []int64) {
	for j, x := range src {
		if x != 0 {
			rows, values := m.column(j)
			for k, i := range rows {
				dst[i] += x * values[k]
			}
		}
	}
}

func (words) addTwisted(dst, src []int64, c int64, j int, weights []int64) {
	for i, x := range src {
		dst[i^j] += c * weights[i&j] * x
	}
}

// integers is the kernel on big integers. It overwrites the integers of a destination, so they must not be
// shared with any element.
type integers struct{ product, weighted big.Int }

func (*integers) zeros(n int) []*big.Int { return rational.Zeros(n) }

func (*integers) clear(v []*big.Int) {
	for _, x := range v {
		x.SetInt64(0)
	}
}

func (*integers) isZero(v []*big.Int) bool {
	for _, x := range v {
		if x.Sign() != 0 {
			return false
		}
	}
	return true
}

func (z *integers) addProduct(dst, a, b *big.Int) {
	switch {
	case a.Sign() == 0:
	case b.BitLen() != 1:
		dst.Add(dst, z.product.Mul(a, b))
	case b.Sign() > 0:
		dst.Add(dst, a)
	default:
		dst.Sub(dst, a)
	}
}

func (z *integers) addScaled(dst, src []*big.Int, c *big.Int) {
	for i, x := range src {
		z.addProduct(dst[i], x, c)
	}
}

func (z *integers) addRows(dst, c, rows []*big.Int) {
	for s, x := range c {
		z.addScaled(dst, rows[s*len(dst):][:len(dst)], x)
	}
}

func (z *integers) addColumns(dst []*big.Int, m *columns[*big.Int], src []*big.Int) {
	for j, x := range src {
		if x.Sign() != 0 {
			rows, values := m.column(j)
			for k, i := range rows {
				z.addProduct(dst[i], x, values[k])
			}
		}
	}
}

func (z *integers) addTwisted(dst, src []*big.Int, c *big.Int, j int, weights []*big.Int) {
	for i, x := range src {
		if x.Sign() != 0 {
			z.addProduct(dst[i^j], x, z.weighted.Mul(c, weights[i&j]))
		}
	}
}
