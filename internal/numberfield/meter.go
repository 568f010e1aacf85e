package numberfield

import (
	"math"

	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/numberfield/cost"
	"github.com/rankrm/rankrm/internal/numberfield/split"
	"github.com/rankrm/rankrm/internal/text/expr"
)

// Meter does a field's arithmetic and counts the work, so that a hostile or mistyped field is refused in
// seconds, and alike on every machine. With a nil budget there is no limit.
//
// Each operation is charged before it is done, by the estimates in this file and in package cost. Once the
// budget is spent, Err is set and every result is 0.
type Meter struct {
	*Field
	Budget *expr.Budget
	Err    error
}

// Spend charges for some work, and reports whether it may be done.
func (m *Meter) Spend(steps float64) bool {
	if m.Budget != nil && m.Err == nil {
		m.Err = m.Budget.Spend(steps)
	}
	return m.Err == nil
}

// Sum returns a + b.
func (m *Meter) Sum(a, b Element) Element {
	if !m.Spend(cost.Reduce(m.degree, cost.Of(a.vector).Times(cost.Of(b.vector)))) {
		return Element{}
	}
	return m.Add(a, b)
}

// Product returns a·b.
func (m *Meter) Product(a, b Element) Element {
	if m.Err != nil || m.Budget != nil && !m.Spend(m.productCost(a, b)) {
		return Element{}
	}
	return m.Mul(a, b)
}

// highest returns the largest exponent of the variable in x.
func (v Variable) highest(x rational.Vector) (e int) {
	x.EachTerm(func(j int) { e = max(e, v.Digit(j)) })
	return e
}

// productCost is the cost of x·y, by the method that [sum.add] will choose.
func (f *Field) productCost(x, y Element) float64 {
	first, second := f.measure(x), f.measure(y)
	a, b := sparserLast(&first, &second)
	if a.terms == 0 || b.terms == 0 {
		return 0
	}
	d, pairs, reductions, table := float64(f.degree), float64(a.terms*b.terms), 0.0, 0.0
	if !b.isRational() {
		for i, v := range f.variables {
			// Each term of the product that is past the variable's degree meets a column of the table.
			if over := v.highest(a.vector) + v.highest(b.vector) + 1 - v.Degree; over > 0 {
				reached := min(pairs, d/float64(v.Degree)*float64(over))
				reductions += reached * f.powers[i].entries / float64(v.Degree)
				table += f.powers[i].limbs
			}
		}
	}
	// The passes over zeros, the estimate's own included.
	passes := 4*d*float64(b.terms) + 8*float64(len(f.variables))*(d+float64(a.terms+b.terms))
	if f.weights == nil && len(f.variables) > 1 {
		passes += 20 * pairs
	}
	if _, _, ok := f.productInWords(a, b); ok {
		return cost.Reduce(f.degree, cost.Extent{}) + passes/2 + 2*reductions
	}
	sa, sb := cost.Of(a.vector), cost.Of(b.vector)
	result := sa.Times(sb)
	result.Num += 1 + table
	if f.den.BitLen() > 1 && !b.isRational() {
		result.Den += cost.Limbs(nil, f.den)
	}
	steps := pairs*cost.Mul(sa.Num, sb.Num) + reductions*cost.Mul(sa.Num+sb.Num, table)
	if f.suitsFlint(b) {
		steps = min(steps, 4*d*math.Sqrt(d)*cost.Mul(result.Num, result.Num/4))
	}
	return steps + passes + cost.Reduce(min(f.degree, int(pairs+reductions)), result) + 50*d
}

// tableCost is the cost of one more power of a variable, kept in a table of its powers.
func tableCost(d int, power, polynomial float64, fractions bool) float64 {
	e := cost.Extent{Num: power + polynomial}
	if fractions {
		// In the end every column goes over the last one's denominator.
		e = cost.Extent{Num: e.Num + float64(d)*polynomial, Den: e.Num}
	}
	return float64(d)*cost.Mul(power, polynomial) + cost.Reduce(d, e)
}

// longest returns the length in limbs of the longest numerator, at least 1.
func longest(elements []Element) float64 {
	length := 1.0
	for _, a := range elements {
		length = max(length, cost.Of(a.vector).Num)
	}
	return length
}

// inverseCost is the cost of solving for 1/a from the multiples of a, by Hadamard's bound.
func inverseCost(multiples []Element) float64 {
	answer := 0.0
	for _, a := range multiples {
		if a.vector.IsSmall() {
			answer += math.Log2(1+4*height(a.vector.Small)) / 64
		}
		answer += cost.Of(a.vector).Num
	}
	return cost.Solve(len(multiples), longest(multiples), answer)
}

// matrixCost is the cost of bringing columns over one denominator, taken to be twice the longest.
func matrixCost(columns []Element) float64 {
	terms, largest := 0, cost.Extent{Num: 1}
	for _, a := range columns {
		terms += a.vector.Terms()
		largest = cost.Extent{Num: max(largest.Num, cost.Of(a.vector).Num), Den: max(largest.Den, cost.Of(a.vector).Den)}
	}
	return float64(terms)*(16*largest.Den+cost.Mul(largest.Num, largest.Den)) + float64(len(columns))*cost.Reduce(1, largest)
}

// Conjugate returns g(a), one generator at a time.
func (m *Meter) Conjugate(g int, a Element) Element {
	for i, e := range m.group.Exponents(g) {
		for range e {
			a = m.Step(i, a)
		}
	}
	return a
}

// CyclotomicIndex returns n if the polynomial of v is the n-th cyclotomic polynomial, and otherwise 0.
func (m *Meter) CyclotomicIndex(v Variable) uint64 {
	if !m.Spend(float64(200 * v.Degree)) {
		return 0
	}
	return split.CyclotomicIndex(v.Polynomial)
}

// MatrixOf returns the matrix whose columns are the coordinates of the elements, or nil if the budget is spent.
func (m *Meter) MatrixOf(columns []Element) *Matrix {
	if !m.Spend(matrixCost(columns)) {
		return nil
	}
	return m.matrixOf(columns)
}

// Map returns the image of a under a square matrix.
func (m *Meter) Map(by *Matrix, a Element) Element {
	if m.IsZero(a) || !m.Spend(by.cost(a)) {
		return Element{}
	}
	image := m.Element(by.apply(a.vector))
	m.Spend(cost.Reduce(m.degree, cost.Of(image.vector)))
	return image
}
