package codefile

import (
	"fmt"
	"strings"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/text/expr"
)

// monomialSpelling reads monomials. Their exponents are the digits of their numbers, lowest first, in the mixed
// radix of the orders.
type monomialSpelling struct {
	orders []int
	name   func(g int) string
}

func spellingIn(group *algebra.Group) monomialSpelling {
	return monomialSpelling{group.Type(), group.Monomial}
}

// typed takes a monomial as it is printed, or typed as in theta1^2*theta3, to one spelling.
var typed = strings.NewReplacer(
	" ", "", "_", "", "**", "^", "·", "*", "θ", "theta",
	"₀", "0", "₁", "1", "₂", "2", "₃", "3", "₄", "4", "₅", "5", "₆", "6", "₇", "7", "₈", "8", "₉", "9",
)

// read returns the monomials of the key "monomials", each given by its exponents or by its name.
func (m monomialSpelling) read(s Stated) ([]int, error) {
	items, err := s.Items("monomials")
	if err != nil {
		return nil, err
	}
	count := 1
	for _, order := range m.orders {
		count *= order
	}
	named := make(map[string]int, count)
	for g := range count {
		named[typed.Replace(m.name(g))] = g
	}
	monomials, seen := make([]int, len(items)), make([]bool, count)
	for i, item := range items {
		g, found := named[typed.Replace(item.Text)]
		switch {
		case item.Integers != nil:
			g, err = m.fromExponents(item.Integers)
		case !found:
			err = fmt.Errorf("%s is neither a list of exponents nor a monomial from 1 to %s", expr.Quote(item.Text), m.name(count-1))
		}
		if err == nil && seen[g] {
			err = fmt.Errorf("%s is listed twice", m.name(g))
		}
		if err != nil {
			return nil, fmt.Errorf("monomials: item %d: %w", i+1, err)
		}
		monomials[i], seen[g] = g, true
	}
	return monomials, nil
}

func (m monomialSpelling) fromExponents(exponents []int) (int, error) {
	if len(exponents) != len(m.orders) {
		return 0, fmt.Errorf("the type %v needs one exponent for each of its orders, not %d", m.orders, len(exponents))
	}
	g, stride := 0, 1
	for i, u := range exponents {
		if u < 0 || u >= m.orders[i] {
			return 0, fmt.Errorf("exponent %d is outside 0…%d", u, m.orders[i]-1)
		}
		g, stride = g+u*stride, stride*m.orders[i]
	}
	return g, nil
}
