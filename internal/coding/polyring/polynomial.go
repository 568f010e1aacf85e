// Package polyring computes with polynomials over any [algebra.Field]: their products, and their values at many
// points, which [Vandermonde] gives. It validates nothing.
package polyring

import (
	"slices"

	"github.com/rankrm/rankrm/algebra"
)

// The polynomials and power series of this file are their coefficients, lowest first.

// Bounded reports whether f is [algebra.Bounded].
func Bounded[E any](f algebra.Field[E]) bool {
	_, bounded := f.(algebra.Bounded)
	return bounded
}

// multiplier returns the field's own product of polynomials, and the length from which it pays, or 0 if it never does.
func multiplier[E any](f algebra.Field[E]) (m algebra.PolynomialMultiplier[E], long int) {
	m, ok := f.(algebra.PolynomialMultiplier[E])
	if !ok {
		return nil, 0
	}
	return m, m.LongPolynomial()
}

// addOwnProduct adds to dst the coefficients of a·b from that of X^first on, by the field's own product.
func addOwnProduct[E any](f algebra.Field[E], m algebra.PolynomialMultiplier[E], dst, a, b []E, first int) {
	product := make([]E, min(len(dst), len(a)+len(b)-1-first))
	m.MulPolynomials(product, a, b, first)
	f.AddScaled(dst[:len(product)], f.One(), product)
}

// karatsubaSize is the size from which three half-size products beat four, by BenchmarkFiniteCliff. Over
// GF(256) they never do: see BenchmarkFiniteTarget.
const karatsubaSize = 256

// AddHankel adds Σ c[i]·h[i+j] to each dst[j]: the product of c and a Hankel matrix. The length of h is
// at least len(c) + len(dst) − 1. For n terms on each side it takes the field's own product of polynomials,
// or else O(n^1.59) operations, by Karatsuba's method.
func AddHankel[E any](f algebra.Field[E], dst, c, h []E) {
	shorter := min(len(c), len(dst))
	m, long := multiplier(f)
	if long > 0 && shorter >= long {
		// Only the middle of the product is wanted, so a longer part of c would be mostly waste.
		for part := range slices.Chunk(c, 2*len(dst)) {
			addOwnProduct(f, m, dst, Reversed(part), h[:len(part)+len(dst)-1], len(part)-1)
			h = h[len(part):]
		}
		return
	}
	var scratch []E
	if shorter >= karatsubaSize {
		scratch = make([]E, 9*shorter) // a level takes under 4·shorter, and each later one about half as much
	}
	addHankel(f, dst, c, h, scratch)
}

func addHankel[E any](f algebra.Field[E], dst, c, h, scratch []E) {
	rows, cols := len(c), len(dst)
	switch m := (max(rows, cols) + 1) / 2; {
	case rows == 0 || cols == 0:
	case min(rows, cols) < karatsubaSize:
		f.AddRows(dst, c, algebra.Matrix[E]{Rows: rows, Cols: cols, Stride: 1, Data: h})
	case cols <= m:
		addHankel(f, dst, c[:m], h, scratch)
		addHankel(f, dst, c[m:], h[m:], scratch)
	case rows <= m:
		addHankel(f, dst[:m], c, h, scratch)
		addHankel(f, dst[m:], c, h[m:], scratch)
	default:
		// With the blocks H₀, H₁, H₂ that start at h[0], h[m], h[2m], and P = (c₀ + c₁)·H₁, the two halves of
		// the product are P + c₀·(H₀ − H₁) and P + c₁·(H₂ − H₁).
		one := f.One()
		sum, shared, difference, scratch := scratch[:m], scratch[m:2*m], scratch[2*m:4*m], scratch[4*m:]
		copy(sum, c)
		f.AddScaled(sum[:rows-m], one, c[m:])
		clear(shared)
		addHankel(f, shared, sum, h[m:], scratch)
		for half, part := range [][]E{c[:m], c[m:]} {
			out := dst[half*m : min(half*m+m, cols)]
			block := difference[:len(part)+len(out)-1]
			copy(block, h[2*half*m:])
			f.AddScaled(block, algebra.Neg(f, one), h[m:m+len(block)])
			f.AddScaled(out, one, shared[:len(out)])
			addHankel(f, out, part, block, scratch)
		}
	}
}

// addProduct adds to dst the first terms of a·b.
func addProduct[E any](f algebra.Field[E], dst, a, b []E) {
	a, b = a[:min(len(a), len(dst))], b[:min(len(b), len(dst))]
	if len(a) == 0 || len(b) == 0 {
		return
	}
	m, long := multiplier(f)
	if long > 0 && 2*min(len(a), len(b)) >= long { // The Hankel matrix below is half zeros.
		addOwnProduct(f, m, dst, a, b, 0)
		return
	}
	h := make([]E, len(a)+len(dst)-1)
	copy(h[len(a)-1:], b)
	AddHankel(f, dst, Reversed(a), h)
}

// Product returns a·b.
func Product[E any](f algebra.Field[E], a, b []E) []E {
	product := make([]E, len(a)+len(b)-1)
	addProduct(f, product, a, b)
	return product
}

// Exponents returns 1, 2, …, n as elements: the factors that a derivative gives to X, X², …, Xⁿ.
func Exponents[E any](f algebra.Field[E], n int) []E {
	exponents, one := make([]E, n), f.One()
	var sum E
	for i := range exponents {
		sum = f.Add(sum, one)
		exponents[i] = sum
	}
	return exponents
}

// Reversed returns the elements of v in the opposite order, in a new slice.
func Reversed[E any](v []E) []E {
	v = slices.Clone(v)
	slices.Reverse(v)
	return v
}

// Locator returns ∏(1 − xⱼX) over the points. Reversed, it is the monic polynomial with those roots.
func Locator[E any](f algebra.Field[E], points []E) []E {
	_, long := multiplier(f)
	half := len(points) / 2
	if half >= karatsubaSize || long > 0 && half >= long {
		return Product(f, Locator(f, points[:half]), Locator(f, points[half:]))
	}
	product := make([]E, len(points)+1)
	product[0] = f.One()
	shifted := make([]E, len(points))
	for j, x := range points {
		copy(shifted, product[:j+1])
		f.AddScaled(product[1:j+2], algebra.Neg(f, x), shifted[:j+1])
	}
	return product
}

// reciprocal returns the first n terms of 1/a, where a starts with 1. Newton's step doubles the terms
// that are known: if a·b = 1 + Xᵐ·e, then 1/a is b − Xᵐ·e·b to 2m terms.
func reciprocal[E any](f algebra.Field[E], a []E, n int) []E {
	padded, b := make([]E, n), make([]E, n)
	copy(padded, a)
	b[0] = f.One()
	for m := 1; m < n; m *= 2 {
		e := make([]E, min(m, n-m))
		AddHankel(f, e, Reversed(b[:m]), padded[1:])
		f.Scale(e, algebra.Neg(f, f.One()), e)
		addProduct(f, b[m:m+len(e)], e, b[:m])
	}
	return b
}

// Inverses returns the inverse of each element, or an error if one is zero. In a finite field that
// takes one inversion, of the product of them all.
func Inverses[E any](f algebra.Field[E], v []E) (inverses []E, err error) {
	inverses = make([]E, len(v))
	if len(v) < 2 || !Bounded(f) {
		for j := 0; j < len(v) && err == nil; j++ {
			inverses[j], err = f.Inv(v[j])
		}
		return inverses, err
	}
	// 1/a = b/(ab) and 1/b = a/(ab), for a in the first half and b in the second.
	half := len(v) / 2
	low, high, products := v[:half], v[len(v)-half:], slices.Clone(v[:len(v)-half])
	f.MulEach(products[:half], low, high)
	if products, err = Inverses(f, products); err != nil {
		return nil, err
	}
	copy(inverses, products)
	f.MulEach(inverses[:half], products[:half], high)
	f.MulEach(inverses[len(v)-half:], products[:half], low)
	return inverses, nil
}

// Geometric returns first, first·ratio, first·ratio², …: n terms.
func Geometric[E any](f algebra.Field[E], first, ratio E, n int) []E {
	v := make([]E, n)
	copy(v, []E{first})
	for done := 1; done < n; done *= 2 {
		next := v[done:min(2*done, n)]
		f.Scale(next, ratio, v[:len(next)])
		if 2*done < n {
			ratio = f.Mul(ratio, ratio)
		}
	}
	return v
}

// Times returns the products a[j]·b[j], in a new slice.
func Times[E any](f algebra.Field[E], a, b []E) []E {
	products := make([]E, len(a))
	f.MulEach(products, a, b)
	return products
}
