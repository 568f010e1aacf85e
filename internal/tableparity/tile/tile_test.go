package tile

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/text/numeral"
)

func random(rng *rand.Rand, rows, columns int, bound int64) Tile {
	t := Tile{rows, columns, make([]numeral.Number, rows*columns)}
	for i := range t.Cells {
		t.Cells[i] = numeral.Number{Num: rng.Int64N(bound) * int64(1-2*rng.IntN(2)), Den: 1 + rng.Int64N(2)}
	}
	return t
}

func TestDegree(t *testing.T) {
	for length, want := range map[int]int{1: 2, 2: 2, 3: 4, 8: 10, 24: 28, 40: 40, 120: 126, MaxSide: MaxSide} {
		assert.Equal(t, want, Degree(length), length)
	}
}

// The rotations, in machine words and out of them, agree with the formula in the field's own arithmetic.
func TestSyndrome(t *testing.T) {
	const degree, root, checks = 6, 3, 4
	f, err := NewRepairer(1).field(degree)
	require.NoError(t, err)
	power := func(n int) element {
		x := f.One()
		for range n % (degree + 1) {
			x = f.Mul(x, f.Basis()[1])
		}
		return x
	}
	for _, bound := range []int64{9, 1 << 52, 1 << 61, math.MaxInt64} {
		values, _ := random(rand.New(rand.NewPCG(1, 2)), 5, 5, bound).bigValues(degree, math.MaxInt)
		got, step := f.elements(syndrome(values, degree, checks)), 1
		for i := range checks {
			var want element
			for j, y := range f.elements(values) {
				want = f.Add(want, f.Mul(y, power(j*step)))
			}
			assert.True(t, want.Equal(got[i]), "check %d below %d", i, bound)
			step *= root
		}
	}
}

// overwritten returns a copy with some columns overwritten, the same ones in every tile.
func overwritten(rng *rand.Rand, t Tile, columns int) Tile {
	t.Cells = slices.Clone(t.Cells)
	for k := range columns {
		copy(t.Cells[(1+2*k)*t.Rows:], random(rng, t.Rows, 1, 1e5).Cells)
	}
	return t
}

func TestKnownColumns(t *testing.T) {
	const rank = 2
	rng, r := rand.New(rand.NewPCG(1, 2)), NewRepairer(rank)
	for k, known := range []struct{ damaged, columns int }{{2, 0}, {2, 2}, {2, 2}, {1, 2}, {0, 0}, {1, 0}, {1, 1}, {2, 0}} {
		want := random(rng, 12, 9, 1000)
		got := overwritten(rng, want, known.damaged)
		require.NoError(t, r.Repair(t.Context(), got, Protect(nil, want, rank)))
		assert.True(t, slices.EqualFunc(want.Cells, got.Cells, numeral.Equal), k)
		assert.Equal(t, known.columns > 0, r.known != nil && len(r.known.columns) == known.columns, k)
	}
}

// Unrelated fractions have an enormous common denominator, which is never computed.
func TestUnrelatedFractions(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	plain, unrelated := random(rng, 60, 60, 1000), random(rng, 60, 60, 1000)
	for i := range unrelated.Cells {
		unrelated.Cells[i] = numeral.Number{BigNum: big.NewInt(1), BigDen: big.NewInt(1 + rng.Int64N(1<<62))}
	}
	assert.EqualValues(t, asCopy, Protect(nil, unrelated, 1)[0])
	r := NewRepairer(1)
	assert.Equal(t, &TooFarError{}, r.Repair(t.Context(), unrelated, Protect(nil, plain, 1)))
	assert.Empty(t, r.codes)
}

// BenchmarkKnownColumns repairs a tile with overwritten columns, by solving for them and by the decoder.
func BenchmarkKnownColumns(b *testing.B) {
	for _, columns := range []int{1, 2, 4, maxKnownColumns} {
		for _, method := range []string{"known", "decoder"} {
			b.Run(fmt.Sprintf("columns=%d/by=%s", columns, method), func(b *testing.B) {
				rng, r := rand.New(rand.NewPCG(1, 2)), NewRepairer(columns)
				t := random(rng, 60, 20, 1e5)
				record, damaged := Protect(nil, t, columns), overwritten(rng, t, columns)
				step := func() {
					if copy(t.Cells, damaged.Cells); method == "decoder" {
						r.last = nil
					}
					require.NoError(b, r.Repair(b.Context(), t, record))
				}
				step()
				step()
				for b.Loop() {
					step()
				}
			})
		}
	}
}
