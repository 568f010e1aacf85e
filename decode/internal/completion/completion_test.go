package completion

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/arith/modvec"
	"github.com/rankrm/rankrm/internal/arith/simd"
)

// puzzle is a matrix of low rank with some diagonals overwritten. Its basis only places the lanes.
type puzzle struct {
	group     *algebra.Group
	monomials []int
	place     []int
	completer *Completer
}

func newPuzzle(t *testing.T, rng *rand.Rand, order int, orders ...int) puzzle {
	group, err := algebra.NewGroup(orders...)
	require.NoError(t, err)
	z, n := puzzle{group: group, place: rng.Perm(group.Order())}, group.Order()
	for g := range n {
		if group.Degree(g) <= order {
			z.monomials = append(z.monomials, g)
		}
	}
	z.completer = New(group, modvec.NewShifts(n, n, group.Add), z.monomials)
	return z
}

// solve draws a product of two matrices, with a border, and completes it after changing the unknown entries.
// If the known block that is found has the matrix's rank, it requires the right answer.
func (z puzzle) solve(t *testing.T, level simd.Level, p modvec.Modulus, draw func() uint64, typical bool, rank, rows, columns, limit int) (found int, ok bool) {
	n, g, changes := z.group.Order(), &modvec.Grid{Level: level}, &modvec.Grid{Level: level}
	g.Reset(p, n+rows, n+columns)
	entries, _ := g.Entries()
	clear(entries)
	for s := range rank + rows + columns {
		u, v := make([]uint64, n+rows), make([]uint64, n+columns)
		for i := range n {
			u[i], v[i] = draw(), draw()
		}
		// A line of the border is one factor of a term.
		if s < rows {
			u[n+s] = 1
		} else if s < rows+columns {
			v[n+s-rows] = 1
		}
		for i, x := range u {
			for j, y := range v {
				g.Row(i)[j] = p.MulAdd(x, y, g.Row(i)[j])
			}
		}
	}
	want, trueRank := g.AppendTo(nil), new(modvec.Ranker).Grid(g, 2*n)
	wantChanges := make([]uint64, len(z.monomials)*n)
	for i, monomial := range z.monomials {
		for h, row := range z.place {
			entry := &g.Row(row)[z.place[z.group.Add(h, monomial)]]
			wantChanges[i*n+row] = draw()
			*entry = p.Add(*entry, wantChanges[i*n+row])
		}
	}
	given := g.AppendTo(nil)
	twin := newPlain(z, p, g)
	twinOK := level == simd.Portable && twin.complete()
	found, ok = z.completer.Complete(changes, g, p, modvec.NewBasis(p, z.place), limit+rows+columns)
	require.LessOrEqual(t, found, trueRank)
	if !ok {
		require.Equal(t, given, g.AppendTo(nil))
	} else if found == trueRank {
		require.Equal(t, want, g.AppendTo(nil))
		require.Equal(t, wantChanges, changes.AppendTo(nil))
	}
	if twinOK && len(twin.block[0]) == trueRank {
		require.Equal(t, want, slices.Concat(twin.entries...))
	} else if level == simd.Portable {
		require.False(t, typical, "the twin completes every typical matrix")
	}
	return found - rows - columns, ok
}

// The largest and smallest primes that the kernels take, and some between.
var testPrimes = []uint64{1<<48 - 59, 1<<47 + 5, 3, 65537, 7, 1<<31 - 1}

// edgy draws a residue, half of the time one at an end of the range.
func edgy(rng *rand.Rand, p uint64) uint64 {
	if rng.IntN(2) == 0 {
		return rng.Uint64N(p)
	}
	return [...]uint64{0, 1, p - 1, p / 2}[rng.IntN(4)]
}

func TestComplete(t *testing.T) {
	for _, level := range simd.Available() {
		rng := rand.New(rand.NewPCG(1, 2))
		for _, c := range []struct {
			orders        []int
			order, radius int
		}{
			{[]int{2, 2}, 0, 1}, {[]int{2, 2, 2}, 1, 1}, {[]int{2, 2, 2, 2}, 1, 3}, {[]int{2, 2, 2, 2, 2, 2}, 0, 31}, {[]int{2, 2, 2, 2, 2, 2}, 1, 15},
			{[]int{2, 2, 2, 2, 2, 2}, 2, 7}, {[]int{7, 7}, 4, 10}, {[]int{3, 3}, 1, 2}, {[]int{9}, 2, 3}, {[]int{3, 4, 2}, 2, 3},
		} {
			z, p := newPuzzle(t, rng, c.order, c.orders...), modvec.Modulus(testPrimes[0])
			random := func() uint64 { return rng.Uint64N(uint64(p)) }
			// A typical matrix is always completed, with as many erasures as its rank leaves room for.
			for _, rank := range []int{0, c.radius / 2, c.radius} {
				for _, erased := range []int{0, c.radius - rank} {
					found, ok := z.solve(t, level, p, random, true, rank, erased, erased, c.radius-erased)
					require.True(t, ok, "%+v rank=%d erased=%d", c, rank, erased)
					require.Equal(t, rank, found)
				}
			}
			// With many zeros it may not be, but no answer is wrong.
			for _, prime := range testPrimes {
				rank := rng.IntN(c.radius + 1)
				rows := rng.IntN(2*(c.radius-rank) + 1)
				z.solve(t, level, modvec.Modulus(prime), func() uint64 { return edgy(rng, prime) }, false, rank, rows, rng.IntN(2*(c.radius-rank)-rows+1), rank)
			}
			if c.orders[0] == 2 { // The distance is even, so a block of size t + 1 is known.
				found, ok := z.solve(t, level, p, random, false, c.radius+1, 0, 0, c.radius)
				require.False(t, ok)
				require.Equal(t, c.radius+1, found)
			}
		}
	}
}
