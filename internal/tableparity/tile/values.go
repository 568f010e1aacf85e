package tile

import (
	"math/big"
	"math/bits"

	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/memory"
	"github.com/rankrm/rankrm/internal/text/numeral"
)

// size returns the bits in a number's numerator and denominator.
func size(x numeral.Number) int {
	if x.BigNum != nil {
		return x.BigNum.BitLen() + x.BigDen.BitLen()
	}
	return bits.Len64(uint64(max(x.Num, -x.Num))) + bits.Len64(uint64(x.Den))
}

func (t Tile) bits() (total int) {
	for _, x := range t.Cells {
		total += size(x)
	}
	return total
}

// copies is how many times over a repair holds the values of a tile.
const copies = 8

// checkRoom refuses a tile whose cells would not fit in memory if each had so many bits.
func (t Tile) checkRoom(bits int) error {
	return memory.Check("the numbers of one tile", copies*t.Columns*t.degree()*(bits/8))
}

// roomBits returns the longest common denominator over which the tile's values fit in memory.
func (t Tile) roomBits() int {
	limit, _ := memory.Limit() // A faulty limit is reported wherever it is checked.
	return 8 * max(limit, memory.Light) / (copies * t.Columns * t.degree())
}

// bigValues returns the tile's values: its cells over one denominator, with each column padded to the
// degree and with 0 for a missing cell. It gives up if the denominator needs more than the given number of bits.
func (t Tile) bigValues(degree, denominatorBits int) (v rational.Vector, ok bool) {
	den, scratch := big.NewInt(1), new(big.Int)
	for _, x := range t.Cells {
		if IsMissing(x) {
			continue
		}
		if _, own := x.Ints(); scratch.Rem(den, own).Sign() != 0 {
			den = rational.LCM(den, own)
			if den.BitLen() > denominatorBits {
				return v, false
			}
		}
	}
	num := newIntegers(t.Columns * degree)
	for at, x := range t.Cells {
		if !IsMissing(x) {
			above, own := x.Ints()
			num[at/t.Rows*degree+at%t.Rows].Mul(above, scratch.Quo(den, own))
		}
	}
	return rational.FromBig(num, den), true
}

// smallValues is bigValues for a tile that stays within machine words.
func (t Tile) smallValues(degree int) (v rational.Vector, ok bool) {
	// Neighbours in a column mostly share their denominator, which spares a division.
	den, last := int64(1), int64(1)
	for i := range t.Cells {
		x := &t.Cells[i]
		if x.BigNum != nil {
			return v, false
		}
		if x.Den == last || x.Den == 0 {
			continue
		}
		last = x.Den
		if den%last != 0 {
			den, ok = rational.LCM64(den, last)
			if !ok {
				return v, false
			}
		}
	}
	num, factor := make([]int64, t.Columns*degree), den/last
	for j := range t.Columns {
		for i, x := range t.Cells[j*t.Rows:][:t.Rows] {
			if x.Den != last && x.Den != 0 {
				last, factor = x.Den, den/x.Den
			}
			if num[j*degree+i], ok = rational.Mul64(x.Num, factor); !ok {
				return v, false
			}
		}
	}
	return rational.LowestTerms(num, den), true
}

// set gives the cells the values v, and reports whether any cell changed.
func (t Tile) set(v rational.Vector, degree int) (changed bool) {
	for j := range t.Columns {
		for i := range t.Rows {
			x := numeral.Number{Den: v.Den, BigDen: v.BigDen}
			if v.IsSmall() {
				x.Num = v.Small[j*degree+i]
			} else {
				x.BigNum = v.Big[j*degree+i]
			}
			if cell := &t.Cells[j*t.Rows+i]; IsMissing(*cell) || !numeral.Equal(*cell, x) {
				*cell, changed = x, true
			}
		}
	}
	return changed
}
