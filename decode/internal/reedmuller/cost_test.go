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

func (z puzzle) count(t testing.TB, m solver.Method) counting.Counts {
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
				assert.Less(t, 3*locators.Arithmetic, 2*paper.Arithmetic, name)
				if shape == counting.Dense && rank == radius { // The work stops at the t-th pivot, but for the votes.
					assert.LessOrEqual(t, locators.Arithmetic, 4*(m*r*r+k*r), name)
					assert.Greater(t, paper.Arithmetic, r*n*n/4, name)
				}
			}
		}
	}
}

// BenchmarkOperations counts what each vote does to an error of rank t. bench/report draws the counts against N.
func BenchmarkOperations(b *testing.B) {
	for _, n := range []int{4, 6, 8, 12, 16} {
		countOperations(b, "square", n/2, n, n)
	}
	for m := 4; m <= 8; m++ {
		countOperations(b, "twos", 1, slices.Repeat([]int{2}, m)...)
	}
}

func countOperations(b *testing.B, name string, order int, orders ...int) {
	ring := counting.NewSplit(orders...)
	monomials := monomialsUpTo(ring.Group(), order)
	// The most that a method takes on some errors of the given shapes.
	most := func(label string, m solver.Method, shapes ...counting.Shape) {
		b.Run(fmt.Sprintf("type=%s/case=%s/degree=%d", name, label, ring.Group().Order()), func(b *testing.B) {
			var worst counting.Counts
			for b.Loop() {
				rng := rand.New(rand.NewPCG(1, 1))
				radius := (newPuzzle(ring, rng, monomials, counting.Dense, 0, 0, 0).problem.Distance - 1) / 2
				for _, shape := range shapes {
					counts := newPuzzle(ring, rng, monomials, shape, radius, 0, 0).count(b, m)
					worst = counting.Counts{Arithmetic: max(worst.Arithmetic, counts.Arithmetic), Automorphisms: max(worst.Automorphisms, counts.Automorphisms)}
				}
			}
			b.ReportMetric(float64(worst.Arithmetic), "operations/op")
			b.ReportMetric(float64(worst.Automorphisms), "automorphisms/op")
		})
	}
	most("elimination", solver.Paper, counting.Dense)
	most("locators-dense", solver.Locators, counting.Dense)
	most("locators-worst", solver.Locators, slices.Repeat([]counting.Shape{counting.Subfield, counting.Mixed, counting.Sparse}, 4)...)
}
