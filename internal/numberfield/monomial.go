package numberfield

import (
	"unsafe"

	"github.com/rankrm/rankrm/internal/arith/rational"
)

// strip holds the coordinates of every monomial of a field of degree n, and of its negative, in one array: a 1
// and a −1, each with n − 1 zeros on either side. Each of those vectors is a window of n entries on it. So the
// basis takes no storage of its own, and a vector's address tells which monomial it is, without a scan. That
// matters because the points of a code are usually monomials.
type strip []int64

func newStrip(n int) strip {
	s := make(strip, 3*n-1)
	s[n-1], s[2*n-1] = 1, -1
	return s
}

func (s strip) degree() int { return (len(s) + 1) / 3 }

// window returns the coordinates of a monomial, or of its negative.
func (s strip) window(index int, negative bool) rational.Vector {
	n := s.degree()
	start := n - 1 - index
	if negative {
		start += n
	}
	return rational.Vector{Small: s[start : start+n : start+n], Den: 1}
}

// find returns the monomial that v is, and whether it is negated, if v came from window.
func (s strip) find(v rational.Vector) (index int, negative, ok bool) {
	address := func(x []int64) uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(x))) }
	start, n := (address(v.Small)-address(s))/8, uintptr(s.degree())
	if start >= 2*n || v.Den != 1 {
		return 0, false, false
	}
	if start >= n {
		return int(2*n - 1 - start), true, true
	}
	return int(n - 1 - start), false, true
}

// Monomial returns an element of the product basis.
func (f *Field) Monomial(index int) Element { return Element{f, f.strip.window(index, false)} }

// Monomials returns the product basis.
func (f *Field) Monomials() []Element {
	basis := make([]Element, f.degree)
	for j := range basis {
		basis[j] = f.Monomial(j)
	}
	return basis
}
