package numberfield

import (
	"math"
	"math/big"

	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/text/expr"
)

// meter does a field's arithmetic and counts the work, so that a hostile or mistyped field is refused in
// seconds, and alike on every machine. With a nil budget there is no limit.
//
// Each operation is charged before it is done, by the estimates in this file. Their unit is about a
// nanosecond, and a word of memory costs at least 16, so the budget bounds memory too. Once the budget is
// spent, err is set and every result is 0.
type meter struct {
	*Field
	budget *expr.Budget
	err    error
}

// spend charges for some work, and reports whether it may be done.
func (m *meter) spend(steps float64) bool {
	if m.budget != nil && m.err == nil {
		m.err = m.budget.Spend(steps)
	}
	return m.err == nil
}

func (m *meter) add(a, b Element) Element {
	if !m.spend(reduceCost(m.degree, size(a).times(size(b)))) {
		return Element{}
	}
	return m.Add(a, b)
}

func (m *meter) mul(a, b Element) Element {
	if m.err != nil || m.budget != nil && !m.spend(m.productCost(a, b)) {
		return Element{}
	}
	return m.Mul(a, b)
}

// extent is the length in limbs of a vector's longest numerator, and of its denominator. They are 0
// for numerators in machine words, and for the denominator 1.
type extent struct{ num, den float64 }

func size(a Element) extent {
	var e extent
	if !a.vector.IsSmall() {
		e.num = limbs(a.vector.Big)
	}
	if den := a.vector.Denominator(); den.BitLen() > 1 {
		e.den = limbs(nil, den)
	}
	return e
}

// times returns the extent of a product.
func (e extent) times(other extent) extent { return extent{e.num + other.num, e.den + other.den} }

// limbs returns the length of the longest integer, at least 1.
func limbs(values []*big.Int, more ...*big.Int) float64 {
	longest := 1
	for _, list := range [][]*big.Int{values, more} {
		for _, x := range list {
			longest = max(longest, len(x.Bits()))
		}
	}
	return float64(longest)
}

// mulCost is the cost of adding a product of big integers, by Karatsuba's method when they are long.
func mulCost(a, b float64) float64 {
	short, long := max(min(a, b), 1), max(a, b, 1)
	return 30 + long*(1+min(short, 5*math.Pow(short, 0.585)))
}

// reduceCost is the cost of storing n numerators and bringing them to lowest terms.
func reduceCost(n int, e extent) float64 {
	if e.num == 0 && e.den <= 2 {
		return 200 + 16*float64(n)
	}
	cost := float64(n) * (100 + 16*e.num)
	if e.den > 0 {
		cost += 4*float64(n)*mulCost(e.num, e.den) + e.den*(400+4*e.den)
	}
	return cost
}

// highest returns the largest exponent of the variable in x.
func (v variable) highest(x rational.Vector) (e int) {
	eachTerm(x, func(j int) { e = max(e, v.digit(j)) })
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
			if over := v.highest(a.vector) + v.highest(b.vector) + 1 - v.degree; over > 0 {
				reached := min(pairs, d/float64(v.degree)*float64(over))
				reductions += reached * f.powers[i].entries / float64(v.degree)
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
		return reduceCost(f.degree, extent{}) + passes/2 + 2*reductions
	}
	sa, sb := size(a.Element), size(b.Element)
	result := sa.times(sb)
	result.num += 1 + table
	if f.den.BitLen() > 1 && !b.isRational() {
		result.den += limbs(nil, f.den)
	}
	cost := pairs*mulCost(sa.num, sb.num) + reductions*mulCost(sa.num+sb.num, table)
	if f.suitsFlint(b) {
		cost = min(cost, 4*d*math.Sqrt(d)*mulCost(result.num, result.num/4))
	}
	return cost + passes + reduceCost(min(f.degree, int(pairs+reductions)), result) + 50*d
}

// tableCost is the cost of one more power of a variable, kept in a table of its powers.
func tableCost(d int, power, polynomial float64, fractions bool) float64 {
	e := extent{num: power + polynomial}
	if fractions {
		// In the end every column goes over the last one's denominator.
		e = extent{e.num + float64(d)*polynomial, e.num}
	}
	return float64(d)*mulCost(power, polynomial) + reduceCost(d, e)
}

// solveCost is the cost of solving n equations by lifting, from the lengths of their coefficients
// and of the answer.
func solveCost(n int, entry, answer float64) float64 {
	k := float64(n)
	return k*k*(k+200) + 2*answer*k*k*(8+3*entry) + 4*k*mulCost(answer, answer) + 4*k*answer*answer
}

// longest returns the length in limbs of the longest numerator, at least 1.
func longest(elements []Element) float64 {
	length := 1.0
	for _, a := range elements {
		length = max(length, size(a).num)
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
		answer += size(a).num
	}
	return solveCost(len(multiples), longest(multiples), answer)
}

// matrixCost is the cost of bringing columns over one denominator, taken to be twice the longest.
func matrixCost(columns []Element) float64 {
	terms, largest := 0, extent{num: 1}
	for _, a := range columns {
		terms += a.vector.Terms()
		largest = extent{max(largest.num, size(a).num), max(largest.den, size(a).den)}
	}
	return float64(terms)*(16*largest.den+mulCost(largest.num, largest.den)) + float64(len(columns))*reduceCost(1, largest)
}
