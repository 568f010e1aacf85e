package tile

import (
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/coding"
)

// maxPatternRank is the rank up to which solving by a pattern beats the decoder; see BenchmarkPattern.
const maxPatternRank = 4

// pattern is the row space of the damage to one tile. Damage that runs the length of a table, such as
// an overwritten column, has the same row space in the next tile, where it is then found by a small
// linear system with no decoding.
//
// If the damage is Σ aₖ·Vₖ, for rational rows Vₖ and aₖ in Q(ζ), then its syndrome is
// sᵢ = Σ aₖ·θⁱ(vₖ), where vₖ has the coordinates Vₖ. The Moore matrix θⁱ(vₖ) is invertible, because
// the vₖ are independent over Q.
type pattern struct {
	*code
	// basis holds the rows Vₖ, in reduced echelon form, and inverse is that of their Moore matrix.
	basis, inverse algebra.Matrix[element]
	// columns lists each j whose unit vector is in the basis: whatever that column holds can be ignored.
	columns []int
}

// newPattern returns the pattern of some damage, or nil if its rank is too high to be of use.
func newPattern(c *code, damage []element) (*pattern, error) {
	most := min(maxPatternRank, c.units.Rows)
	if c.Rank(damage) > most {
		return nil, nil
	}
	echelon := algebra.NewEchelon[element](c, len(damage))
	var pivots []int
	for _, rats := range c.RatMatrix(damage) {
		row := make([]element, len(rats))
		for j, x := range rats {
			row[j] = c.FromRat(x)
		}
		pivot, err := echelon.Insert(row)
		if err != nil {
			return nil, err
		}
		if pivot >= 0 {
			pivots = append(pivots, pivot)
		}
	}
	p := &pattern{code: c, basis: reduced(c, echelon.Kernel(), pivots)}

	// The kernel of (Moore matrix | −I) holds the solution for each unit syndrome.
	rank, powers := len(pivots), c.Basis()[:len(damage)]
	points := make([]element, rank)
	for k := range points {
		if points[k] = c.Dot(p.basis.Row(k), powers); points[k].Equal(powers[pivots[k]]) {
			p.columns = append(p.columns, pivots[k])
		}
	}
	moore, system := coding.Conjugates(c, points, coding.Theta(c.Group()), rank), algebra.NewMatrix[element](rank, 2*rank)
	for i := range rank {
		copy(system.Row(i), moore.Row(i))
		system.Row(i)[rank+i] = c.FromInt64(-1)
	}
	solved, err := algebra.Eliminate(c, system)
	if err != nil {
		return nil, err
	}
	p.inverse = solved.Kernel().Slice(0, rank, 0, rank)
	return p, nil
}

// reduced returns the reduced echelon form with the given pivots, from the basis of its kernel.
func reduced(f algebra.Field[element], kernel algebra.Matrix[element], pivots []int) algebra.Matrix[element] {
	basis := algebra.NewMatrix[element](len(pivots), kernel.Cols)
	for k, pivot := range pivots {
		row, free := basis.Row(k), 0
		row[pivot] = f.One()
		for j := range row {
			if !slices.Contains(pivots, j) {
				row[j] = algebra.Neg(f, kernel.At(free, pivot))
				free++
			}
		}
	}
	return basis
}

// damage returns the damage of this pattern whose syndrome starts with the given elements.
func (p *pattern) damage(syndrome []element) []element {
	factors, columns := make([]element, p.basis.Rows), make([]element, p.basis.Cols)
	p.AddRows(factors, syndrome, p.inverse)
	p.AddRows(columns, factors, p.basis)
	return columns
}
