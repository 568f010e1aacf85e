package gf2

import (
	"math/bits"
	"slices"

	"github.com/rankrm/rankrm/algebra"
)

// PrimeStackedRank returns the rank over F₂ of the columns of a matrix, each read as one long string of bits.
func (*Packed[E]) PrimeStackedRank(m algebra.Matrix[E]) int {
	var e E
	height := m.Rows * len(e)
	columns := make([]uint64, m.Cols*height)
	for l := range m.Rows {
		for j, x := range m.Row(l) {
			for w := range len(x) {
				columns[j*height+l*len(x)+w] = x[w]
			}
		}
	}
	// Each column that is not yet zero is a pivot, and clears one of its bits from the later ones.
	rank := 0
	for ; len(columns) > 0; columns = columns[height:] {
		pivot := columns[:height]
		at := slices.IndexFunc(pivot, func(word uint64) bool { return word != 0 })
		if at < 0 {
			continue
		}
		rank++
		bit := bits.TrailingZeros64(pivot[at]) & 63
		for later := columns[height:]; len(later) > 0; later = later[height:] {
			mask := -(later[at] >> bit & 1)
			for w, word := range pivot {
				later[w] ^= word & mask
			}
		}
	}
	return rank
}
