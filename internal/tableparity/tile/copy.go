package tile

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/rankrm/rankrm/internal/arith/linecover"
	"github.com/rankrm/rankrm/internal/coding/erasure"
	"github.com/rankrm/rankrm/internal/tableparity/wire"
	"github.com/rankrm/rankrm/internal/text/numeral"
)

// appendCopy writes the record that holds every cell.
func appendCopy(dst []byte, t Tile) []byte {
	dst = append(dst, asCopy)
	for _, x := range t.Cells {
		if x.BigNum == nil {
			dst = binary.AppendVarint(binary.AppendVarint(dst, x.Den), x.Num)
		} else {
			dst = wire.AppendBig(wire.AppendBig(dst, x.BigDen), x.BigNum)
		}
	}
	return dst
}

// restore repairs a tile from its copy. A copy could mend anything, even another table's tile, so it
// refuses when most cells differ and the difference is past the rank that was promised.
func (r *Repairer) restore(t Tile, in *wire.Reader) error {
	stored, differing := Tile{t.Rows, t.Columns, make([]numeral.Number, len(t.Cells))}, 0
	for i, x := range t.Cells {
		den := in.Denominator()
		stored.Cells[i] = numeral.Number{BigDen: den, BigNum: in.Big()}.Reduced()
		if !IsMissing(x) && !numeral.Equal(x, stored.Cells[i]) {
			differing++
		}
	}
	if err := in.Close(); err != nil {
		return err
	}
	if 2*differing > len(t.Cells) && min(t.Rows, t.Columns) > r.rank {
		f, err := r.field(t.degree())
		if err != nil {
			return err
		}
		distance, err := f.distance(t, stored)
		if err != nil {
			return err
		}
		if distance > r.rank {
			return &TooFarError{}
		}
	}
	copy(t.Cells, stored.Cells)
	return nil
}

// distance returns the rank of a − b, without the lines that cover a's missing cells.
func (f field) distance(a, b Tile) (int, error) {
	// A column's common denominator is at most the product of its own, which bounds the mean length of a value.
	denominatorBits := 0
	for _, x := range slices.Concat(a.Cells, b.Cells) {
		if x.BigNum != nil {
			denominatorBits += x.BigDen.BitLen()
		}
	}
	if err := a.checkRoom(denominatorBits / a.Columns / copies); err != nil {
		return 0, err
	}
	column := func(t Tile, j int) element {
		values, _ := Tile{t.Rows, 1, t.Cells[j*t.Rows:][:t.Rows]}.bigValues(f.Degree(), math.MaxInt)
		return f.elements(values)[0]
	}
	difference := make([]element, a.Columns)
	for j := range difference {
		difference[j] = f.Sub(column(a, j), column(b, j))
	}
	var erased erasure.Marks[element]
	erased.Rows, erased.Columns = linecover.Least(a.missing())
	kept, err := erased.Delete(f, difference, f.Basis)
	return f.Rank(kept) - len(erased.Rows), err
}
