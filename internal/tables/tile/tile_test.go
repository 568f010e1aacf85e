package tile

import (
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
		values, _ := random(rand.New(rand.NewPCG(1, 2)), 5, 5, bound).values(degree, math.MaxInt)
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

// damage adds a matrix of the given rank, whose row space is the same in every tile.
func damage(rng *rand.Rand, t Tile, rank int) Tile {
	t.Cells = slices.Clone(t.Cells)
	for k := range rank {
		for i := range t.Rows {
			u := rng.Int64N(1000)
			for j := range t.Columns {
				x := &t.Cells[j*t.Rows+i]
				x.Num += x.Den * u * int64((j+k)*(j+k)*(j+1)%(7+k))
			}
		}
	}
	return t
}

func TestPatternSparesTheDecoder(t *testing.T) {
	const rank = 2
	rng, r := rand.New(rand.NewPCG(1, 2)), NewRepairer(rank)
	for k, damaged := range []int{rank, rank, rank, 0, 1, 1, rank} {
		want := random(rng, 12, 9, 1000)
		got := damage(rng, want, damaged)
		require.NoError(t, r.Repair(t.Context(), got, Protect(nil, want, rank)))
		assert.True(t, slices.EqualFunc(want.Cells, got.Cells, numeral.Equal), k)
		assert.Equal(t, k == 1 || k == 2 || k == 5, r.pattern != nil, k)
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

// BenchmarkPattern repairs tiles whose damage has one row space, by its pattern and by the decoder.
func BenchmarkPattern(b *testing.B) {
	for _, rank := range []int{1, 2, 4} {
		for _, method := range []string{"pattern", "decoder"} {
			b.Run(method+"/rank="+string(rune('0'+rank)), func(b *testing.B) {
				rng, r := rand.New(rand.NewPCG(1, 2)), NewRepairer(rank)
				want := random(rng, 60, 20, 1e5)
				record, damaged, t := Protect(nil, want, rank), damage(rng, want, rank), want
				step := func() {
					if t.Cells = slices.Clone(damaged.Cells); method == "decoder" {
						r.lastCode = nil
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
