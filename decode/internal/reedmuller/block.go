package reedmuller

import (
	"cmp"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/pipeline"
)

// Reach returns the rank up to which [beyond] corrects typical errors.
func Reach(group *algebra.Group, monomials []int) int { return knownBlock(group, monomials, 1).reach() }

// block is a set of rows I and columns J of the error's Dickson matrix such that no i − j is a
// monomial of the code: all its entries are known from the start.
type block struct {
	rows, columns []int
	words         int // how many errors' blocks stand side by side
}

// reach is the largest rank at which the block still has a left kernel, and enough columns to fix it.
func (b block) reach() int { return min(len(b.rows)-1, b.words*len(b.columns)) }

// KnownBlocks returns, as rows and columns, blocks of the Dickson matrix that every word shows in full and that are
// larger than the radius. A word is too far if one of them has a larger rank.
func KnownBlocks(group *algebra.Group, monomials []int, radius int) (blocks [][2][]int) {
	left := block{columns: slices.Collect(pipeline.Indices(radius + 1))}
	for i := range group.Order() {
		hidden := func(j int) bool {
			_, found := slices.BinarySearch(monomials, group.Sub(i, j))
			return found
		}
		if !slices.ContainsFunc(left.columns, hidden) {
			left.rows = append(left.rows, i)
		}
	}
	for _, b := range []block{left, knownBlock(group, monomials, 1)} {
		if min(len(b.rows), len(b.columns)) > radius {
			blocks = append(blocks, [2][]int{b.rows, b.columns})
		}
	}
	return blocks
}

// knownBlock returns the block of largest reach among those whose columns are the first elements of
// ballOrder, and their transposes. With the columns J, the rows are all those outside J + monomials.
func knownBlock(group *algebra.Group, monomials []int, words int) block {
	order, blocked := ballOrder(group), make([]bool, group.Order())
	best := block{words: words}
	for size, j := range order {
		for _, g := range monomials {
			blocked[group.Add(j, g)] = true
		}
		b := block{columns: order[:size+1], words: best.words}
		for i := range blocked {
			if !blocked[i] {
				b.rows = append(b.rows, i)
			}
		}
		if len(b.rows) < len(b.columns) {
			b.rows, b.columns = negate(group, b.columns), negate(group, b.rows)
		}
		if cmp.Or(b.reach()-best.reach(), len(b.columns)-len(best.columns)) > 0 {
			best = b
		}
	}
	return best
}

// ballOrder lists G so that, for each set J of its first elements, J + monomials is small. It sorts by
// degree, then by decreasing exponents, taking the generators by increasing order.
func ballOrder(group *algebra.Group) []int {
	orders := group.Type()
	generators := make([]int, len(orders))
	for i := range generators {
		generators[i] = i
	}
	slices.SortStableFunc(generators, func(a, b int) int { return orders[a] - orders[b] })

	list, keys := make([]int, group.Order()), make([][]int, group.Order())
	for g := range list {
		list[g], keys[g] = g, []int{group.Degree(g)}
		exponents := group.Exponents(g)
		for _, i := range generators {
			keys[g] = append(keys[g], -exponents[i])
		}
	}
	slices.SortFunc(list, func(a, b int) int { return slices.Compare(keys[a], keys[b]) })
	return list
}

func negate(group *algebra.Group, set []int) []int {
	negated := make([]int, len(set))
	for i, g := range set {
		negated[i] = group.Neg(g)
	}
	return negated
}
