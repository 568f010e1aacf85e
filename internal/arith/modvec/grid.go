package modvec

// #include "dispatch.h"
import "C"

import (
	"math/bits"

	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/arith/simd"
)

// Grid is a matrix of residues. Its linear maps act on the row number, so that whole rows move
// through the vector unit.
//
// An axis is one digit of the row number: it has n values, and rows that differ by 1 in it are step
// apart.
type Grid struct {
	Level  simd.Level
	p      Modulus
	cols   int
	shape  C.shape
	data   []uint64
	behind []uint64 // storage for the transpose
}

// Reset gives g a modulus and a size. Its entries are then arbitrary.
func (g *Grid) Reset(p Modulus, rows, cols int) {
	g.p, g.cols = p, cols
	g.shape = C.shape{rows: C.int64_t(rows), width: C.int64_t(pad(cols)), stride: C.int64_t(strideFor(pad(cols)))}
	g.data = resize(g.data, pad(rows)*int(g.shape.stride))
}

// Rows returns the number of rows.
func (g *Grid) Rows() int { return int(g.shape.rows) }

// Row returns row i, which shares g's storage.
func (g *Grid) Row(i int) []uint64 { return g.data[i*int(g.shape.stride):][:g.cols] }

// Entries returns g's storage, in which entry (i, j) is at i·stride + j.
func (g *Grid) Entries() (data []uint64, stride int) { return g.data, int(g.shape.stride) }

// AppendTo appends the entries to dst, row by row.
func (g *Grid) AppendTo(dst []uint64) []uint64 {
	for i := range g.Rows() {
		dst = append(dst, g.Row(i)...)
	}
	return dst
}

// Mix multiplies along an axis by an n×n matrix, given row by row, or by its transpose.
func (g *Grid) Mix(n, step int, matrix []uint64, transposed bool) {
	g.checkAxis(n, step)
	C.rm_mix(C.int(g.Level), C.uint64_t(g.p), g.shape, words(g.data), C.int64_t(n), C.int64_t(step),
		words(matrix[:n*n]), flag(transposed))
}

// Butterfly maps (x, y) to (x + y, x − y) along each bit of an axis of n values, a power of 2.
func (g *Grid) Butterfly(n, step int) {
	g.checkAxis(n, step)
	C.rm_butterfly(C.int(g.Level), C.uint64_t(g.p), g.shape, words(g.data), C.int64_t(bits.TrailingZeros(uint(n))), C.int64_t(step))
}

func (g *Grid) checkAxis(n, step int) {
	if n > C.MAX_AXIS || g.Rows()%(n*step) != 0 {
		panic("residue: the axis does not fit the grid")
	}
}

// Scale multiplies each row by its own factor.
func (g *Grid) Scale(factors []uint64) {
	C.rm_scale(C.int(g.Level), C.uint64_t(g.p), g.shape, words(g.data), words(factors[:g.Rows()]))
}

// Transpose swaps rows and columns.
func (g *Grid) Transpose() {
	from, src := g.shape, g.data
	g.data, g.behind = g.behind, src
	g.Reset(g.p, g.cols, g.Rows())
	C.rm_transpose(C.int(g.Level), g.shape, words(g.data), from, words(src))
}

// Center returns the entries, row by row, as integers of least magnitude, in store.
func (g *Grid) Center(store []int64) rational.Vector {
	x := store[:g.Rows()*g.cols]
	C.rm_center(C.int(g.Level), C.uint64_t(g.p), g.shape, words(g.data), signed(x), C.int64_t(g.cols))
	return rational.Vector{Small: x, Den: 1}
}
