package algebra

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rankrm/rankrm/internal/check"
)

// Group is Z/n₁ × … × Z/nₘ, written additively. The element θ₁^a₁ ⋯ θₘ^aₘ has the index
// a₁ + a₂n₁ + a₃n₁n₂ + …, so 0 is the identity and indices increase in the paper's reverse
// lexicographic order. A Group is immutable; make one with [NewGroup].
type Group struct {
	orders []int
	sum    []uint16 // sum[g·N+h] = g + h
	neg    []int
	degree []int
}

// NewGroup returns the group whose generators have the given orders, which need not be sorted.
// With no orders it is the trivial group.
func NewGroup(orders ...int) (*Group, error) {
	g := &Group{orders: slices.Clone(orders), sum: []uint16{0}, neg: []int{0}, degree: []int{0}}
	for i, n := range orders {
		if n < 1 {
			return nil, fmt.Errorf("generator %d has order %d, which is not positive", i+1, n)
		}
		if n > check.MaxDegree/g.Order() {
			return nil, check.Exceeded("the order of the group", check.MaxDegree)
		}
		g.extend(n)
	}
	return g, nil
}

// extend makes the tables those of G × Z/n. The new exponent is the most significant digit of an index.
func (g *Group) extend(n int) {
	old := g.Order()
	size := old * n
	sum, neg, degree := make([]uint16, 0, size*size), make([]int, size), make([]int, size)
	for x := range size {
		low, high := x%old, x/old
		neg[x] = g.neg[low] + (n-high)%n*old
		degree[x] = g.degree[low] + high
		for other := range n {
			top := uint16((high + other) % n * old)
			for _, s := range g.sum[low*old : (low+1)*old] {
				sum = append(sum, s+top)
			}
		}
	}
	g.sum, g.neg, g.degree = sum, neg, degree
}

// String returns the group as a product, such as "Z/7 × Z/7". The trivial group with no generator is "1".
func (g *Group) String() string {
	if g == nil || len(g.orders) == 0 {
		return "1"
	}
	factors := make([]string, len(g.orders))
	for i, n := range g.orders {
		factors[i] = fmt.Sprint("Z/", n)
	}
	return strings.Join(factors, " × ")
}

// Order returns N, the number of elements.
func (g *Group) Order() int { return len(g.neg) }

// Type returns the orders n₁, …, nₘ of the generators.
func (g *Group) Type() []int { return slices.Clone(g.orders) }

// Exponents returns the exponent of each generator in x.
func (g *Group) Exponents(x int) []int {
	exponents := make([]int, len(g.orders))
	for i, n := range g.orders {
		exponents[i], x = x%n, x/n
	}
	return exponents
}

// Generator returns θᵢ₊₁: generators are counted from 0.
func (g *Group) Generator(i int) int {
	x := 1 % g.orders[i]
	for _, n := range g.orders[:i] {
		x *= n
	}
	return x
}

// Add returns the composition of x and y.
func (g *Group) Add(x, y int) int { return int(g.sum[x*len(g.neg):][:len(g.neg)][y]) }

// Neg returns the inverse of x.
func (g *Group) Neg(x int) int { return g.neg[x] }

// Sub returns the composition of x and the inverse of y.
func (g *Group) Sub(x, y int) int { return g.Add(x, g.neg[y]) }

// Degree returns the θ-degree of x, the sum of its exponents.
func (g *Group) Degree(x int) int { return g.degree[x] }

// Monomial writes x in the generators, as in θ₁^2·θ₃; the identity is 1.
func (g *Group) Monomial(x int) string {
	var factors []string
	for i, e := range g.Exponents(x) {
		factor := "θ"
		if len(g.orders) > 1 {
			factor += strings.Map(func(r rune) rune { return r - '0' + '₀' }, fmt.Sprint(i+1))
		}
		if e > 1 {
			factor += fmt.Sprint("^", e)
		}
		if e > 0 {
			factors = append(factors, factor)
		}
	}
	if len(factors) == 0 {
		return "1"
	}
	return strings.Join(factors, "·")
}
