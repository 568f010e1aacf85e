package modvec

// #include "dispatch.h"
import "C"

import (
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/arith/simd"
)

// Grid is a matrix of residues. Its linear maps act on the row number, so that whole rows move
// through the vector unit.
type Grid struct {
	Level  simd.Level
	p      Modulus
	cols   int
	shape  C.shape
	data   []uint64
	behind []uint64 // storage for the transpose
	spare  []uint64
}

// Reset gives g a modulus and a size. Its entries are then arbitrary.
func (g *Grid) Reset(p Modulus, rows, cols int) {
	g.p, g.cols, g.shape = p, cols, shapeOf(rows, cols)
	fit(&g.data, pad(rows)*int(g.shape.stride))
}

func shapeOf(rows, cols int) C.shape {
	return C.shape{rows: C.int64_t(rows), cols: C.int64_t(cols), width: C.int64_t(pad(cols)), stride: C.int64_t(strideFor(pad(cols)))}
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

// Scale multiplies each row by its own factor.
func (g *Grid) Scale(factors []uint64) {
	C.rm_scale(C.int(g.Level), C.uint64_t(g.p), g.shape, words(g.data), words(factors[:g.Rows()]))
}

// Transpose swaps rows and columns.
func (g *Grid) Transpose() {
	from, src := g.turn()
	C.rm_transpose(C.int(g.Level), g.shape, words(g.data), from, words(src))
}

// turn gives g the size of its transpose, in its other storage, and returns the old entries.
func (g *Grid) turn() (from C.shape, src []uint64) {
	from, src = g.shape, g.data
	g.data, g.behind = g.behind, src
	g.Reset(g.p, g.cols, g.Rows())
	return from, src
}

// Border adds the first rows of lines below g, and the others as columns to its right, with zeros in the
// corner. g must be square, and lines as wide.
func (g *Grid) Border(lines *Grid, rows int) {
	old, n := *g, g.cols
	g.data, g.behind = g.behind, g.data
	g.Reset(g.p, n+rows, n+lines.Rows()-rows)
	for i := range n {
		row := g.Row(i)
		copy(row, old.Row(i))
		for j := range row[n:] {
			row[n+j] = lines.Row(rows + j)[i]
		}
	}
	for i := range rows {
		copy(g.Row(n+i), lines.Row(i))
		clear(g.Row(n + i)[n:])
	}
}

// Center returns the entries, row by row, as integers of least magnitude, in store.
func (g *Grid) Center(store []int64) rational.Vector {
	x := store[:g.Rows()*g.cols]
	C.rm_center(C.int(g.Level), C.uint64_t(g.p), g.shape, words(g.data), signed(x), C.int64_t(g.cols))
	return rational.Vector{Small: x, Den: 1}
}
