package tile

import (
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/coding/skewring"
)

// maxKnownColumns bounds the columns to solve for, since the inverse grows fast with their number.
// Up to here, solving clearly beats the decoder in BenchmarkKnownColumns.
const maxKnownColumns = 8

// knownColumns finds damage that lies in given columns, with no decoding. An overwritten column runs
// through every tile of a long table, so the first few tiles show where to look in the rest.
//
// Damage eⱼ in those columns has the syndrome sᵢ = Σ eⱼ·θⁱ(ζʲ). The square Moore matrix θⁱ(ζʲ) is
// invertible, because the powers ζʲ are independent over Q.
type knownColumns struct {
	*code
	columns []int
	// Row i of inverse is the damage whose syndrome starts with the i-th unit vector.
	inverse algebra.Matrix[element]
}

func newKnownColumns(c *code, columns []int) (*knownColumns, error) {
	n, basis := len(columns), c.Basis()
	points := make([]element, n)
	for k, j := range columns {
		points[k] = basis[j]
	}
	// The kernel of (Moore matrix | −I) holds the solution for each unit vector.
	moore, system := skewring.Conjugates(c, points, skewring.Theta(c.Group()), n), algebra.NewMatrix[element](n, 2*n)
	for i := range n {
		copy(system.Row(i), moore.Row(i))
		system.Row(i)[n+i] = c.FromInt64(-1)
	}
	solved, err := algebra.Eliminate(c, system)
	if err != nil {
		return nil, err
	}
	return &knownColumns{c, columns, solved.Kernel().Slice(0, n, 0, n)}, nil
}

// damage returns the damage to a tile of the given width, if it lies in the known columns.
func (k *knownColumns) damage(syndrome []element, width int) []element {
	found, damage := make([]element, len(k.columns)), make([]element, width)
	k.AddRows(found, syndrome[:len(found)], k.inverse)
	for at, j := range k.columns {
		damage[j] = found[at]
	}
	return damage
}

// learn takes note of the damage that the decoder found in a tile. Its columns become known if they
// are few, and the same as the last time.
func (r *Repairer) learn(c *code, damage []element) (err error) {
	var columns []int
	for j, x := range damage {
		if !c.IsZero(x) {
			columns = append(columns, j)
		}
	}
	if n := len(columns); n > 0 && n <= min(maxKnownColumns, 2*r.rank) && slices.Equal(columns, r.last) {
		r.known, err = newKnownColumns(c, columns)
	}
	r.last = columns
	return err
}
