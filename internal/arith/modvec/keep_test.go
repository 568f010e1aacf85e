package modvec

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/arith/simd"
)

// A vector is overwritten again and again by shifted sums of products of its own entries, beside a plain copy.
// The shifts move whole vectors of lanes, or none, and the sums are long enough to be taken in parts.
func TestLiveRowsSurviveKeep(t *testing.T) {
	const lanes, count, p = 128, 20, Modulus(1<<48 - 59)
	everyLevel(t, func(t *testing.T, level simd.Level, rng *rand.Rand) {
		for _, source := range []func(g, l int) int{
			func(g, l int) int { return g ^ l }, func(g, l int) int { return (g+l)&3 | (g^l)&^3 }, func(g, l int) int { return (g + l) % lanes },
		} {
			a := NewArena(level, NewShifts(lanes, lanes, source))
			a.Reset(p)
			mark, live := a.Mark(), make([]Handle, count)
			rows, stride := a.Blank(count)
			for i := range count {
				copy(rows[i*stride:], edgyList(rng, uint64(p), lanes))
			}
			a.Seal(live)
			values := func() (all [][]uint64) {
				for _, x := range live {
					row, from := a.Lanes(x)
					all = append(all, make([]uint64, lanes))
					for l := range lanes {
						all[len(all)-1][l] = row[from[l]]
					}
				}
				return all
			}
			for range 200 {
				i, j, terms := rng.IntN(count), rng.IntN(count), 1+rng.IntN(count-1)
				live[j] = Handle{Slot: live[rng.IntN(count)].Slot, G: rng.Uint32N(lanes)}
				want := values()
				sum := values()[i]
				for k := range terms * lanes {
					sum[k%lanes] = p.MulAdd(want[k/lanes][k%lanes], want[k/lanes+1][k%lanes], sum[k%lanes])
				}
				want[i] = sum
				result := []Handle{live[i]}
				a.Combine(result, Add, terms, Operand{Data: live, Term: 1}, Operand{Data: live[1:], Term: 1})
				live[i] = result[0]
				a.Keep(mark, live[:5], live[5:])
				require.Equal(t, want, values())
			}
			assert.Less(t, a.Mark(), 100)
		}
	})
}
