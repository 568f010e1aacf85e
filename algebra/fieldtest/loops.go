package fieldtest

import (
	"fmt"
	"slices"

	"github.com/rankrm/rankrm/algebra"
)

// compare runs one loop on the field and on algebra.Loops, each time on a copy of start that lies
// between two sentinels. The loop may change neither those nor its operands.
func (s suite[E]) compare(name string, start []E, loop func(f algebra.Field[E], dst []E), operands ...[]E) {
	s.t.Helper()
	n, fence := len(start), []E{s.f.One()}
	before := slices.Concat(operands...)
	want, got := slices.Concat(fence, start, fence), slices.Concat(fence, start, fence)
	loop(algebra.Loops[E]{Scalars: s.f}, want[1:1+n])
	loop(s.f, got[1:1+n])
	for i := range want {
		s.equal(want[i], got[i], fmt.Sprintf("%s, entry %d of %d", name, i-1, n))
	}
	for i, x := range slices.Concat(operands...) {
		s.equal(before[i], x, name+" changes an operand")
	}
}

func (s suite[E]) vectorLoops(n int) {
	type field = algebra.Field[E]
	a, b, start, zeros := s.vector(n), s.vector(n), s.vector(n), make([]E, n)
	s.compare("Dot", make([]E, 3), func(f field, dst []E) {
		dst[0], dst[1], dst[2] = f.Dot(a, b), f.Dot(a, a), f.Dot(zeros, b)
	}, a, b)
	var zero E
	for _, c := range []E{s.random(s.rng), zero, s.f.One()} {
		s.compare("AddScaled", start, func(f field, dst []E) { f.AddScaled(dst, c, a) }, a)
		s.compare("Scale", start, func(f field, dst []E) { f.Scale(dst, c, a) }, a)
	}
	c := s.random(s.rng)
	s.compare("AddScaled to zeros", zeros, func(f field, dst []E) { f.AddScaled(dst, c, a) }, a)
	s.compare("AddScaled in place", start, func(f field, dst []E) { f.AddScaled(dst, c, dst) })
	s.compare("Scale in place", start, func(f field, dst []E) { f.Scale(dst, c, dst) })
	s.compare("MulEach", start, func(f field, dst []E) { f.MulEach(dst, a, b) }, a, b)
	s.compare("MulEach in place, left", start, func(f field, dst []E) { f.MulEach(dst, dst, b) }, b)
	s.compare("MulEach in place, right", start, func(f field, dst []E) { f.MulEach(dst, a, dst) }, a)
	order := s.f.Group().Order()
	for _, g := range []int{0, 1 % order, s.rng.IntN(order)} {
		s.compare("ApplyEach", start, func(f field, dst []E) { f.ApplyEach(dst, g, a) }, a)
		s.compare("ApplyEach in place", start, func(f field, dst []E) { f.ApplyEach(dst, g, dst) })
	}

	// Elements are values: a loop that overwrites dst leaves earlier copies of its entries alone.
	s.compare("a copy taken before a loop", start, func(f field, dst []E) {
		f.Scale(dst, c, a)
		later := slices.Clone(dst)
		f.AddScaled(later, c, b)
		f.MulEach(later, later, b)
	})
}

// views returns matrices of one shape whose rows are packed, apart, overlapping and repeated. The
// data of each ends with its last row.
func (s suite[E]) views(rows, cols int) []algebra.Matrix[E] {
	var views []algebra.Matrix[E]
	for _, stride := range []int{cols, cols + 3, 1, 0} {
		data := s.vector(max(rows-1, 0)*stride + cols)
		views = append(views, algebra.Matrix[E]{Rows: rows, Cols: cols, Stride: stride, Data: data})
	}
	return views
}

func (s suite[E]) matrixLoops(n int) {
	type field = algebra.Field[E]
	other := 1 + s.rng.IntN(min(n, 5)+1)
	for _, shape := range [][2]int{{other, n}, {n, other}} {
		rows, cols := shape[0], shape[1]
		views, c := s.views(rows, cols), s.vector(rows)
		for i, a := range views {
			b := views[(i+1)%len(views)]
			name := fmt.Sprintf(" on %d×%d with stride %d", rows, cols, a.Stride)
			s.compare("SubDots"+name, s.vector(rows), func(f field, dst []E) { f.SubDots(dst, a, b) }, a.Data, b.Data)
			s.compare("AddRows"+name, s.vector(cols), func(f field, dst []E) { f.AddRows(dst, c, a) }, c, a.Data)
		}
	}
}
