package reedmuller

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
)

// The distance at each order, from Theorem 2.9. The order of the generators does not matter.
var distances = []struct{ orders, byOrder []int }{
	{[]int{5}, []int{5, 4, 3, 2, 1}},
	{[]int{3, 3}, []int{9, 6, 3, 2, 1}},
	{[]int{2, 2, 2, 2}, []int{16, 8, 4, 2, 1}},
	{[]int{4, 3, 2}, []int{24, 12, 8, 4, 3, 2, 1}},
	{[]int{2, 4, 3}, []int{24, 12, 8, 4, 3, 2, 1}},
}

func partialOfType(t *testing.T, orders []int) *partial[int] {
	t.Helper()
	group, err := algebra.NewGroup(orders...)
	require.NoError(t, err)
	return &partial[int]{group: group}
}

// Lemmas 5.7 and 5.13.
func TestDiagonalsHoldLaterCoefficients(t *testing.T) {
	for _, c := range distances {
		p := partialOfType(t, c.orders)
		for omega := range p.group.Order() {
			for j := range p.group.Order() - omega {
				carries := false
				for i, u := range p.group.Exponents(omega) {
					carries = carries || u+p.group.Exponents(j)[i] >= c.orders[i]
				}
				assert.Equal(t, !carries, p.conjugateAt(omega, j))
				assert.Equal(t, carries, p.group.Sub(omega+j, j) > omega)
				assert.GreaterOrEqual(t, p.group.Sub(omega+j, j), omega)
			}
		}
	}
}

// Lemmas 5.9 and 5.12. The bound is met, so the vote has no conjugate to spare.
func TestUnknownsHaveEnoughConjugates(t *testing.T) {
	for _, c := range distances {
		p := partialOfType(t, c.orders)
		n := p.group.Order()
		for order, distance := range c.byOrder {
			fewest := n
			for omega := range n {
				if p.group.Degree(omega) > order {
					continue
				}
				assert.LessOrEqual(t, omega, n-distance)
				count := 0
				for j := range n - omega {
					if p.conjugateAt(omega, j) {
						count++
					}
				}
				fewest = min(fewest, count)
			}
			assert.Equal(t, distance, fewest, "type %v, order %d", c.orders, order)
		}
	}
}
