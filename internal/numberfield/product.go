package numberfield

import (
	"math/big"
	"slices"

	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/numberfield/cost"
)

// products is what a field precomputes to multiply. If a polynomial has fractions, the product of two
// elements with integer coordinates may have too, but den times it has none.
type products struct {
	// Column k of powers[v] is xᵥᵏ modulo its polynomial, for k ≤ 2·(degree − 1).
	powers []*Matrix
	den    *big.Int
	// smallDen is den, or 0 if it or a table does not fit in words.
	smallDen int64
	// den·a·(monomial j) has no coordinate above growths[j]·‖a‖∞. growth is the largest of those factors,
	// as an exact integer.
	growths []float64
	growth  *big.Int
	// If every polynomial is x² − d, for an integer d of moderate size, the product of monomials i and
	// j is weights[i&j] times monomial i^j. smallWeights is the same modulo 2⁶⁴.
	weights      []*big.Int
	smallWeights []int64
}

// prepareProducts fills in f.products, unless the meter runs out.
func (f *Field) prepareProducts(m *Meter) {
	f.den, f.growth, f.growths = big.NewInt(1), big.NewInt(1), []float64{1}
	for _, v := range f.variables {
		table := powerTable(m, v.Polynomial, 2*v.Degree-1)
		if m.Err != nil {
			return
		}
		bounds, below := windowNorms(table), f.growths
		f.growths = nil
		for _, bound := range bounds {
			factor, _ := bound.Float64()
			for _, g := range below {
				f.growths = append(f.growths, g*factor)
			}
		}
		f.powers = append(f.powers, table)
		f.den.Mul(f.den, table.den)
		f.growth.Mul(f.growth, slices.MaxFunc(bounds, (*big.Int).Cmp))
	}
	if f.den.IsInt64() && !slices.ContainsFunc(f.powers, func(t *Matrix) bool { return t.small == nil }) {
		f.smallDen = f.den.Int64()
	}
	if radicands := f.radicands(); radicands != nil && f.growth.BitLen() <= 4096 {
		f.weights, f.smallWeights = []*big.Int{big.NewInt(1)}, []int64{1}
		for _, d := range radicands {
			for j, w := range f.weights {
				f.weights = append(f.weights, new(big.Int).Mul(w, d))
				f.smallWeights = append(f.smallWeights, f.smallWeights[j]*int64(d.Bits()[0])*int64(d.Sign()))
			}
		}
	}
}

// radicands returns each d, if every polynomial is x² − d with d an integer other than 0.
func (f *Field) radicands() []*big.Int {
	var radicands []*big.Int
	for _, v := range f.variables {
		c, den := v.Polynomial.Ints()
		if v.Degree != 2 || c[0].Sign() == 0 || c[1].Sign() != 0 || den.BitLen() > 1 {
			return nil
		}
		radicands = append(radicands, new(big.Int).Neg(c[0]))
	}
	return radicands
}

// powerTable returns the matrix whose columns are the first powers of x modulo a monic polynomial.
func powerTable(m *Meter, polynomial rational.Vector, count int) *Matrix {
	c, lead := polynomial.Ints()
	d, zero := len(c)-1, new(big.Int)
	num, den := append([]*big.Int{big.NewInt(1)}, slices.Repeat([]*big.Int{zero}, d-1)...), big.NewInt(1)
	var z integers
	return newMatrix(d, count, func(k int) rational.Vector {
		if k > 0 && m.Err == nil {
			top := num[d-1]
			num = append([]*big.Int{zero}, num[:d-1]...)
			if top.Sign() != 0 {
				if !m.Spend(tableCost(d, cost.Limbs(num, top, den), cost.Limbs(c), lead.BitLen() > 1)) {
					return rational.Vector{}
				}
				next := rational.Zeros(d)
				z.addScaled(next, num, lead)
				z.addScaled(next, c[:d], new(big.Int).Neg(top))
				num, den = next, new(big.Int).Mul(den, lead)
			}
		}
		if m.Err != nil {
			return rational.Vector{}
		}
		return rational.FromBig(slices.Clone(num), den)
	})
}

// windowNorms returns, for each j below the height d, the largest sum of magnitudes in a row of
// columns j … j+d−1 of a table of powers. That is the norm of multiplication by xʲ.
func windowNorms(table *Matrix) []*big.Int {
	d, all := table.height, table.big()
	sums, norms := rational.Zeros(d), make([]*big.Int, 0, d)
	var magnitude big.Int
	slide := func(k int, operation func(z, x, y *big.Int) *big.Int) {
		rows, values := all.column(k)
		for n, i := range rows {
			operation(sums[i], sums[i], magnitude.Abs(values[n]))
		}
	}
	for k := range 2*d - 1 {
		slide(k, (*big.Int).Add)
		if k >= d-1 {
			norms = append(norms, new(big.Int).Set(slices.MaxFunc(sums, (*big.Int).Cmp)))
			slide(k-d+1, (*big.Int).Sub)
		}
	}
	return norms
}

// multiplier multiplies integer vectors. It holds scratch space, so it is for one goroutine.
type multiplier[T any] struct {
	kernel[T]
	variables []Variable
	tables    []*columns[T]
	weights   []T
	scratch   [][]T
}

func newMultiplier[T any](f *Field, k kernel[T], weights []T, table func(*Matrix) *columns[T]) *multiplier[T] {
	m := &multiplier[T]{kernel: k, variables: f.variables, weights: weights}
	if weights == nil {
		for i, v := range f.variables {
			m.tables = append(m.tables, table(f.powers[i]))
			m.scratch = append(m.scratch, k.zeros((2*v.Degree-1)*v.Stride))
		}
	}
	return m
}

// addProduct adds den·a·b to dst, where b is zero outside first ≤ j ≤ last. It is quickest when b is
// the sparser.
func (m *multiplier[T]) addProduct(dst, a, b []T, first, last int) {
	if m.weights == nil {
		m.convolve(len(m.variables)-1, dst, a, b)
		return
	}
	for j := first; j <= last; j++ {
		if !m.isZero(b[j : j+1]) {
			m.addTwisted(dst, a, b[j], j, m.weights)
		}
	}
}

// convolve multiplies polynomials in variable v, whose coefficients are blocks in the variables
// before it, and then reduces. Blocks of zeros are skipped, so a monomial costs one pass a variable.
func (m *multiplier[T]) convolve(v int, dst, a, b []T) {
	d, s, full := m.variables[v].Degree, m.variables[v].Stride, m.scratch[v]
	block := func(x []T, k int) []T { return x[k*s : (k+1)*s] }
	m.clear(full)
	for j := range d {
		if m.isZero(block(b, j)) {
			continue
		}
		if s == 1 {
			m.addScaled(full[j:], a, b[j])
			continue
		}
		for i := range d {
			if !m.isZero(block(a, i)) {
				m.convolve(v-1, block(full, i+j), block(a, i), block(b, j))
			}
		}
	}
	if s == 1 {
		m.addColumns(dst, m.tables[v], full)
		return
	}
	for k := range 2*d - 1 {
		if !m.isZero(block(full, k)) {
			rows, values := m.tables[v].column(k)
			for n, i := range rows {
				m.addScaled(block(dst, int(i)), block(full, k), values[n])
			}
		}
	}
}
