package modvec

// #include "dispatch.h"
import "C"

import (
	"math/bits"

	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/arith/simd"
)

// MaxWordBits is the length of the longest entry that [Words.Set] takes. Two such and a residue add up in a word.
const MaxWordBits = 61

// Words is a matrix of integers that all fit machine words. Unlike [Integers], it is a plain view of its
// entries, and needs no preparation for a prime.
type Words struct {
	Level   simd.Level
	Entries []int64 // row by row
	cols    int
	bits    int
	scratch []uint64
}

// Bits returns the bit length of the largest entry.
func (w *Words) Bits() int { return w.bits }

// Set makes w a view of some entries, cols to a row. It returns false if one of them is too long.
func (w *Words) Set(entries []int64, cols int) bool {
	w.Entries = entries
	return w.measure(cols)
}

func (w *Words) measure(cols int) bool {
	w.cols, w.bits = cols, bits.Len64(uint64(C.rm_magnitude(C.int(w.Level), signed(w.Entries), C.int64_t(len(w.Entries)))))
	return w.bits <= MaxWordBits
}

// Pack sets the rows of w to some vectors, of cols entries or empty, times their common denominator,
// which it returns. It returns false if that or an entry is too long.
func (w *Words) Pack(rows, cols int, row func(i int) *rational.Vector) (den int64, ok bool) {
	fit(&w.Entries, rows*cols)
	den, ok = rational.JoinWords(w.Entries, row, cols)
	return den, ok && w.measure(cols)
}

// Load sets g to the residues modulo p.
func (w *Words) Load(g *Grid, p Modulus) {
	g.Reset(p, len(w.Entries)/w.cols, w.cols)
	C.rm_reduce_words(C.int(w.Level), C.uint64_t(p), g.shape, words(g.data), signed(w.Entries), C.int64_t(w.cols), w.below(p))
}

func (w *Words) below(p Modulus) C.int { return flag(w.bits < bits.Len64(uint64(p))) }

// Subtract sets w to integers that are congruent to y − c modulo c's prime, and about as small as can be.
func (w *Words) Subtract(y *Words, c *Grid) {
	y.checkSize(c)
	fit(&w.Entries, len(y.Entries))
	w.cols = y.cols
	w.bits = bits.Len64(uint64(C.rm_subtract(C.int(w.Level), C.uint64_t(c.p), c.shape, signed(w.Entries), signed(y.Entries), words(c.data), y.below(c.p))))
}

// IsDifference reports whether w ≡ y − c modulo c's prime. It may miss a congruence if the prime is
// below 2¹⁶, but never sees a false one.
func (w *Words) IsDifference(y *Words, c *Grid) bool {
	w.checkSize(c)
	y.checkSize(c)
	return C.rm_is_difference(C.int(w.Level), C.uint64_t(c.p), c.shape, signed(w.Entries), signed(y.Entries), words(c.data)) != 0
}

func (w *Words) checkSize(g *Grid) {
	if w.cols != g.cols || len(w.Entries) != g.Rows()*g.cols {
		panic("modvec: the matrices differ in size")
	}
}
