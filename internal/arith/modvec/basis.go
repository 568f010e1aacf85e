package modvec

// #include "basis.h"
import "C"

import (
	"math/bits"
	"slices"
	"unsafe"

	"github.com/rankrm/rankrm/algebra"
)

// Basis is an invertible matrix V modulo a prime: a Kronecker product of small factors, one for each axis.
// An axis is one digit of a row's number, and the first one added is the lowest. Once all are added, a
// Basis is immutable.
type Basis struct {
	table []uint64 // in the layout of basis.h
	step  int      // the size of the product so far
	spare int      // the words of scratch space that a multiplication needs
}

// NewBasis starts a matrix with no axes. Its rows are called lanes, and lane h is row place[h].
func NewBasis(p Modulus, place []int) *Basis {
	v := &Basis{table: []uint64{uint64(p), uint64(len(place)), 0}, step: 1}
	for _, row := range place {
		v.table = append(v.table, uint64(row))
	}
	return v
}

// AddMatrix adds an axis of n ≥ 2 values, whose factor and its inverse are given row by row.
func (v *Basis) AddMatrix(n int, matrix, inverse []uint64) {
	v.addAxis(n, 0, matrix[:n*n], inverse[:n*n])
	v.spare = max(v.spare, pad(n*n))
}

// AddButterfly adds an axis whose factor is H·diag(scale), with the inverse diag(unscale)·H. H is the
// Walsh–Hadamard matrix, of a size that is a power of 2.
func (v *Basis) AddButterfly(scale, unscale []uint64) {
	if len(scale) < 2 || bits.OnesCount(uint(len(scale))) != 1 {
		panic("modvec: a butterfly's size is not a power of 2")
	}
	v.addAxis(len(scale), 0, scale, unscale[:len(scale)])
}

func (v *Basis) addAxis(n, fourier int, forward, inverse []uint64) {
	if n < 2 || n > C.MAX_AXIS || int(v.head().size)%(n*v.step) != 0 {
		panic("modvec: the axis does not fit the basis")
	}
	v.table = slices.Concat(v.table, []uint64{uint64(n), uint64(v.step), uint64(len(forward)), uint64(fourier)}, forward, inverse)
	v.head().axes++
	v.step *= n
}

// Places returns the row of each lane.
func (v *Basis) Places() []uint64 { return v.table[3:][:v.head().size] }

// Words returns the number of machine words that v holds.
func (v *Basis) Words() int { return len(v.table) }

func (v *Basis) head() *C.basis_head {
	return (*C.basis_head)(unsafe.Pointer(unsafe.SliceData(v.table)))
}

// Direction is one of the four matrices that a [Basis] stands for.
type Direction int

// The directions.
const (
	ByV                  Direction = 0
	ByVTransposed        Direction = C.TRANSPOSED
	ByVInverse           Direction = C.INVERSE
	ByVInverseTransposed Direction = C.INVERSE | C.TRANSPOSED
)

// spareFor returns the scratch space to multiply g, which has at least V's number of rows.
func (g *Grid) spareFor(v *Basis) *C.uint64_t {
	if g.Rows() < int(v.head().size) {
		panic("modvec: the basis does not fit the grid")
	}
	fit(&g.spare, v.spare)
	return words(g.spare)
}

// Multiply multiplies g on the left. It leaves alone any rows past V's size.
func (g *Grid) Multiply(v *Basis, d Direction) {
	C.rm_multiply(C.int(g.Level), v.head(), C.int(d), g.shape, words(g.data), g.spareFor(v))
}

// Conjugate takes g from Mᵀ to T = V·M·V⁻¹. A border around Mᵀ becomes one around T.
func (g *Grid) Conjugate(v *Basis) {
	g.spareFor(v)
	from, src := g.turn()
	C.rm_conjugate(C.int(g.Level), v.head(), g.shape, words(g.data), from, words(src), g.spareFor(v))
}

// Diagonals picks out some entries of a square matrix whose rows and columns are the lanes of a [Basis],
// numbered by a group. The diagonal of an element g is the entries at (h, h + g). It is immutable.
type Diagonals struct {
	sums      *Shifts
	monomials []uint16
}

// NewDiagonals returns the diagonals of the given elements. Lane h of shift g in sums must be h + g.
func NewDiagonals(group *algebra.Group, sums *Shifts, monomials []int) *Diagonals {
	if sums.lanes != group.Order() {
		panic("modvec: the lanes are not numbered by the group")
	}
	d := &Diagonals{sums: sums}
	for _, g := range monomials {
		d.monomials = append(d.monomials, uint16(g))
	}
	return d
}

// Evaluate takes g from one row for each diagonal to Mᵀ. The matrix V·M·V⁻¹ has V times those rows on
// the diagonals, and zeros elsewhere.
func (g *Grid) Evaluate(v *Basis, d *Diagonals) {
	n := d.sums.lanes
	if g.Rows() != len(d.monomials) || g.cols != n || int(v.head().size) != n {
		panic("modvec: the diagonals do not fit the grid")
	}
	from, src := g.turn()
	g.Reset(g.p, n, n)
	fit(&g.behind, len(g.data))
	C.rm_evaluate(C.int(g.Level), v.head(), d.sums.c(), shorts(d.monomials), g.shape, words(g.data), words(g.behind),
		from, words(src), shapeOf(n, len(d.monomials)), g.spareFor(v))
}
