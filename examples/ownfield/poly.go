package main

import (
	"fmt"
	"slices"
	"strings"
)

// A coefficient lies in GF(8) = GF(2)[w]/(w³ + w + 1), and is the number whose bits are its coordinates.
type coefficient byte

func (a coefficient) times(b coefficient) (product coefficient) {
	for ; b != 0; b >>= 1 {
		product ^= a * (b & 1)
		a = a<<1 ^ 0b1011*(a>>2)
	}
	return product
}

// inverse is a⁶, since a⁷ = 1.
func (a coefficient) inverse() coefficient {
	cube := a.times(a).times(a)
	return cube.times(cube)
}

// poly is a polynomial in x, constant term first, whose last coefficient is not zero.
type poly []coefficient

// plusTerm returns p + c·xⁿ·q.
func (p poly) plusTerm(c coefficient, n int, q poly) poly {
	sum := make(poly, max(len(p), n+len(q)))
	copy(sum, p)
	for i, x := range q {
		sum[n+i] ^= c.times(x)
	}
	for len(sum) > 0 && sum[len(sum)-1] == 0 {
		sum = sum[:len(sum)-1]
	}
	return sum
}

func (p poly) plus(q poly) poly { return p.plusTerm(1, 0, q) }

func (p poly) times(q poly) (product poly) {
	for n, c := range p {
		product = product.plusTerm(c, n, q)
	}
	return product
}

// of returns p(q).
func (p poly) of(q poly) (value poly) {
	for _, c := range slices.Backward(p) {
		value = value.times(q).plus(poly{c})
	}
	return value
}

func (p poly) divide(q poly) (quotient, remainder poly) {
	for len(p) >= len(q) {
		c, n := p[len(p)-1].times(q[len(q)-1].inverse()), len(p)-len(q)
		quotient, p = quotient.plusTerm(c, n, poly{1}), p.plusTerm(c, n, q)
	}
	return quotient, p
}

func (p poly) String() string {
	var terms []string
	for n, c := range p {
		if c != 0 {
			terms = append(terms, fmt.Sprintf("%d·x^%d", c, n))
		}
	}
	return strings.Join(terms, " + ")
}
