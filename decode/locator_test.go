package decode

import (
	"fmt"
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/internal/pipeline"
	"github.com/rankrm/rankrm/internal/testkit/counting"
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
		b := knownBlock(group, monomialsUpTo(group, c.order))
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
			assert.Equal(t, best, max(0, knownBlock(group, monomials).reach()), "type %v, order %d", orders, order)
		}
	}
}

func TestBeyondTheRadius(t *testing.T) {
	for _, c := range []struct {
		field string
		order int
	}{{degree16, 1}, {degree32, 1}, {degree32, 2}, {degree64, 1}, {"abelian(7,7)", 4}} {
		t.Run(fmt.Sprint(c.field, "/order=", c.order), func(t *testing.T) {
			code := reedMullerOver(t, c.field, c.order)
			d, reach := New(code, WithBeyond()), Reach(code)
			require.Greater(t, reach, code.Radius())
			for rank := code.Radius(); rank <= reach; rank++ {
				transmit(t, code, uint64(rank), 16, codes.Channel{Rank: rank}).requireDecodedBy(t, d)
			}
			x := transmit(t, code, 1, 100, codes.Channel{Rank: reach}).as(t, codes.Poly)
			x.requireDecodedBy(t, d)
			assert.Equal(t, code.Radius(), requireRefused(t, New(code), x.word).Reach, "the option is off by default")

			refusal := requireRefused(t, d, transmit(t, code, 1, 16, codes.Channel{Rank: reach + 1}).word)
			assert.Equal(t, &TooFarError{Radius: code.Radius(), Reach: reach, Proved: true}, refusal)
		})
	}
}

// An error that is not typical may be missed, or lead to another codeword, but never to a false claim.
func TestBeyondIsSoundOnStructuredErrors(t *testing.T) {
	code := reedMullerOver(t, degree16, 1)
	decoded := 0
	for _, engine := range []Engine{Exact, Modular} {
		d := New(code, WithEngine(engine), WithBeyond())
		for seed := range uint64(12) {
			x := transmit(t, code, seed, 4, codes.Channel{Rank: 4, Shape: allShapes[seed%4], Bits: 3})
			if result, err := d.Decode(t.Context(), x.word); err == nil {
				requireSound(t, code, x.word, result)
				decoded++
			} else {
				require.Equal(t, 4, requireRefused(t, d, x.word).Reach)
			}
		}
	}
	assert.Greater(t, decoded, 6)
	assert.Less(t, decoded, 24)
}

func TestBeyondOverAFiniteField(t *testing.T) {
	field, err := counting.TwoGenerators(9, 7)
	require.NoError(t, err)
	code, err := codes.NewReedMuller(field, 5)
	require.NoError(t, err)
	require.Greater(t, Reach(code), code.Radius())
	transmit(t, code, 1, 1, codes.Channel{Rank: Reach(code)}).requireDecodedBy(t, New(code, WithBeyond()))
}
