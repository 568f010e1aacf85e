package reedmuller

import (
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/pipeline"
)

func monomialsUpTo(group *algebra.Group, order int) []int {
	return slices.DeleteFunc(slices.Collect(pipeline.Indices(group.Order())), func(g int) bool { return group.Degree(g) > order })
}

func TestReachOfTheKnownBlock(t *testing.T) {
	twos := func(m int) []int { return slices.Repeat([]int{2}, m) }
	for _, c := range []struct {
		orders       []int
		order, reach int
	}{
		{twos(5), 1, 9}, {twos(6), 1, 21}, {twos(6), 2, 11}, {twos(7), 2, 28}, {twos(8), 3, 36}, {[]int{7, 7}, 4, 11},
		{[]int{3, 3}, 1, 2}, {[]int{11}, 4, 3},
	} {
		group, err := algebra.NewGroup(c.orders...)
		require.NoError(t, err)
		b := knownBlock(group, monomialsUpTo(group, c.order), 1)
		assert.Equal(t, c.reach, b.reach(), "%+v", c)
		for _, i := range b.rows {
			for _, j := range b.columns {
				require.Greater(t, group.Degree(group.Sub(i, j)), c.order)
			}
		}
	}
}

// On small groups, no set of columns at all gives a block of larger reach.
func TestKnownBlockIsTheBestBlock(t *testing.T) {
	for _, orders := range [][]int{{2, 2, 2, 2}, {4, 4}, {3, 2, 3}, {2, 4, 2}, {5, 3}} {
		group, err := algebra.NewGroup(orders...)
		require.NoError(t, err)
		n := group.Order()
		for order := range group.Degree(n - 1) {
			monomials := monomialsUpTo(group, order)
			blocked, best := make([]uint32, 1<<n), 0
			for j := range n {
				var shadow uint32
				for _, g := range monomials {
					shadow |= 1 << group.Add(j, g)
				}
				for set := range 1 << j {
					blocked[set|1<<j] = blocked[set] | shadow
					best = max(best, min(n-bits.OnesCount32(blocked[set]|shadow)-1, bits.OnesCount(uint(set))+1))
				}
			}
			assert.Equal(t, best, max(0, knownBlock(group, monomials, 1).reach()), "type %v, order %d", orders, order)
		}
	}
}
