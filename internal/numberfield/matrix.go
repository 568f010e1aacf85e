package numberfield

import (
	"math"
	"math/big"
	"slices"
	"sync"

	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/numberfield/cost"
)

// columns is a sparse integer matrix: column j is the entries start[j] ≤ k < start[j+1].
type columns[T any] struct {
	start, rows []int32
	values      []T
}

func (m *columns[T]) column(j int) (rows []int32, values []T) {
	from, to := m.start[j], m.start[j+1]
	return m.rows[from:to], m.values[from:to]
}

// Matrix is a sparse rational matrix over one denominator.
type Matrix struct {
	height int
	den    *big.Int
	big    func() *columns[*big.Int]
	// small is nil, and norm infinite, unless den and every numerator fit a word. Otherwise norm is
	// the largest sum of the numerators' magnitudes in a row.
	small *columns[int64]
	norm  float64
	// For a meter's estimates: entries counts the numerators that are not zero, tallest counts those in the
	// fullest column, and limbs is the length of the longest.
	entries, tallest, limbs float64
}

// newMatrix asks for each column in turn, and keeps its entries that are not zero.
func newMatrix(height, width int, column func(j int) rational.Vector) *Matrix {
	all := &columns[*big.Int]{start: make([]int32, 1, width+1)}
	den, dens := big.NewInt(1), make([]*big.Int, width)
	for j := range width {
		v := column(j)
		v.EachTerm(func(i int) {
			all.rows, all.values = append(all.rows, int32(i)), append(all.values, numerator(v, i))
		})
		dens[j] = v.Denominator()
		all.start, den = append(all.start, int32(len(all.rows))), rational.LCM(den, dens[j])
	}
	bits, tallest := den.BitLen(), 0
	for j, own := range dens {
		_, values := all.column(j)
		tallest = max(tallest, len(values))
		scale := new(big.Int).Quo(den, own)
		for k, x := range values {
			if scale.BitLen() > 1 {
				values[k] = new(big.Int).Mul(x, scale)
			}
			bits = max(bits, values[k].BitLen())
		}
	}
	m := &Matrix{height: height, den: den, norm: math.Inf(1)}
	m.entries, m.tallest, m.limbs = float64(len(all.rows)), float64(tallest), float64(bits/64+1)
	m.big = func() *columns[*big.Int] { return all }
	if bits < 64 {
		m.shrink()
	}
	return m
}

// shrink moves the numerators into words, from which big integers are made again only on demand.
func (m *Matrix) shrink() {
	all := m.big()
	m.small = &columns[int64]{all.start, all.rows, make([]int64, len(all.values))}
	sums := make([]float64, m.height)
	for k, x := range all.values {
		m.small.values[k] = x.Int64()
		sums[all.rows[k]] += math.Abs(float64(x.Int64()))
	}
	m.norm = slices.Max(sums)
	m.big = sync.OnceValue(func() *columns[*big.Int] {
		values, _ := rational.Vector{Small: m.small.values}.Ints()
		return &columns[*big.Int]{m.small.start, m.small.rows, values}
	})
}

func numerator(v rational.Vector, i int) *big.Int {
	if v.IsSmall() {
		return big.NewInt(v.Small[i])
	}
	return v.Big[i]
}

// fitsWords reports whether m·v can be found in machine words.
func (m *Matrix) fitsWords(v rational.Vector) bool {
	return v.IsSmall() && m.small != nil && m.norm*height(v.Small) < wordLimit &&
		float64(v.Den)*float64(m.den.Int64()) < wordLimit
}

// apply returns m·v, for a vector that is not empty.
func (m *Matrix) apply(v rational.Vector) rational.Vector {
	if m.fitsWords(v) {
		num := make([]int64, m.height)
		words{}.addColumns(num, m.small, v.Small)
		return rational.LowestTerms(num, v.Den*m.den.Int64())
	}
	src, den := v.Ints()
	num := rational.Zeros(m.height)
	new(integers).addColumns(num, m.big(), src)
	return rational.FromBig(num, new(big.Int).Mul(den, m.den))
}

// wordLimit is a little below 2⁶³. The margin is far more than the rounding errors of a floating-point bound.
const wordLimit = 0.999 * (1 << 63)

// height returns an upper bound on the magnitudes, less than twice the largest.
func height(v []int64) float64 {
	var all int64
	for _, x := range v {
		all |= max(x, -x)
	}
	return float64(all)
}

// column returns column j.
func (m *Matrix) column(j int) rational.Vector {
	if m.small != nil {
		num := make([]int64, m.height)
		rows, values := m.small.column(j)
		for k, i := range rows {
			num[i] = values[k]
		}
		return rational.LowestTerms(num, m.den.Int64())
	}
	num := rational.Zeros(m.height)
	rows, values := m.big().column(j)
	for k, i := range rows {
		num[i] = values[k]
	}
	return rational.FromBig(num, m.den)
}

// cost is what a meter charges for applying m to a, but for storing the result.
func (m *Matrix) cost(a Element) float64 {
	products := min(float64(a.vector.Terms())*m.tallest, m.entries)
	if m.fitsWords(a.vector) {
		return cost.Reduce(m.height, cost.Extent{}) + 2*products
	}
	own := cost.Extent{Num: m.limbs}
	if m.den.BitLen() > 1 {
		own.Den = cost.Limbs(nil, m.den)
	}
	return products*cost.Mul(cost.Of(a.vector).Num, m.limbs) + 20*float64(m.height) + cost.Reduce(1, cost.Of(a.vector).Times(own))
}
