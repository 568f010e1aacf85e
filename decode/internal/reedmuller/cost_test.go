package reedmuller

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/testkit/counting"
)

func (z puzzle) count(t *testing.T, m solver.Method) counting.Counts {
	ring := z.problem.Field.(*counting.Split)
	s := New(z.problem, m)
	ring.Take()
	z.solve(t, s, nil)
	return ring.Take()
}

// The bounds are those of docs/decoder.md, under "Cost".
func TestOperationCounts(t *testing.T) {
	for _, c := range []struct {
		orders []int
		order  int
	}{{[]int{2, 2, 2, 2, 2}, 0}, {[]int{2, 2, 2, 2, 2}, 1}, {[]int{7, 7}, 4}, {[]int{3, 4, 3}, 2}, {[]int{31}, 10}} {
		ring, rng := counting.NewSplit(c.orders...), rand.New(rand.NewPCG(1, 1))
		monomials := monomialsUpTo(ring.Group(), c.order)
		radius := (newPuzzle(ring, rng, monomials, counting.Dense, 0, 0, 0).problem.Distance - 1) / 2
		n, m, k := int64(ring.Group().Order()), int64(len(c.orders)), int64(len(monomials))
		corners := n / int64(slices.Max(c.orders))
		for shape := range counting.Shapes {
			for _, rank := range []int{2, radius} {
				z, r := newPuzzle(ring, rng, monomials, shape, rank, 0, 0), int64(rank)
				name := fmt.Sprintf("type %v, order %d, shape %d, rank %d", c.orders, c.order, shape, rank)
				paper, locators := z.count(t, solver.Paper), z.count(t, solver.Locators)
				// Half of the matrix, with a sum and a product for each pivot; and as much for the votes.
				assert.LessOrEqual(t, paper.Arithmetic, (2*r+3)*n*n, name)
				assert.LessOrEqual(t, paper.Automorphisms, n*n, name)

				assert.LessOrEqual(t, locators.Arithmetic, 2*corners*n*n, name)
				assert.LessOrEqual(t, locators.Automorphisms, n*(n+1)/2+(m+1)*r*(n+2)+k*corners, name)
				assert.Less(t, 2*locators.Arithmetic, paper.Arithmetic, name)
				if shape == counting.Dense && rank == radius { // The work stops at the t-th pivot, but for the votes.
					assert.LessOrEqual(t, locators.Arithmetic, 4*(m*r*r+k*r), name)
					assert.Greater(t, paper.Arithmetic, r*n*n/4, name)
				}
			}
		}
	}
}
