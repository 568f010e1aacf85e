package codes_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
)

func TestErrorsHaveTheirRankAndShape(t *testing.T) {
	code, f := reedMuller(t, "Q(sqrt2,sqrt3,sqrt5)", 1)
	nonZeros := func(v []number) int { return len(slices.DeleteFunc(slices.Clone(v), f.IsZero)) }
	for rank := range 9 {
		for shape := codes.Dense; shape <= codes.Subfield; shape++ {
			draw := func() []number {
				e, err := code.RandomError(rand.New(rand.NewPCG(uint64(rank), 7)), codes.Channel{Rank: rank, Shape: shape, Bits: 30})
				require.NoError(t, err)
				return e.Elements
			}
			e := draw()
			require.Equal(t, fmt.Sprint(e), fmt.Sprint(draw()), "the seed decides")
			matrix := algebra.Expand(f, e)
			echelon, err := algebra.Eliminate(f, matrix)
			require.NoError(t, err)
			require.Equal(t, rank, echelon.Rank())

			switch {
			case shape == codes.Dense && rank > 0:
				assert.Equal(t, 64, nonZeros(matrix.Data))
			case shape == codes.Sparse:
				assert.Equal(t, rank, nonZeros(matrix.Data))
			case shape == codes.Crisscross && rank < 8:
				rows, columns := 0, 0
				for i := range 8 {
					rows, columns = rows+nonZeros(matrix.Row(i))/8, columns+nonZeros(matrix.Transpose().Row(i))/8
				}
				assert.Equal(t, []int{rank, 64 - (8-rows)*(8-columns)}, []int{rows + columns, nonZeros(matrix.Data)})
			case shape == codes.Subfield && rank <= 4:
				// Some g ≠ 1 fixes the subfield, so e∘g = e.
				poly := algebra.Interpolate(f, f.DualBasis(), e)
				fixing := slices.IndexFunc([]int{1, 2, 3, 4, 5, 6, 7}, func(g int) bool {
					return fmt.Sprint(poly.Evaluate(f, algebra.Moore(f, f.Basis()).Row(g)...)) == fmt.Sprint(e)
				})
				assert.NotEqual(t, -1, fixing)
			}
		}
	}
}

func TestBadChannels(t *testing.T) {
	code, _ := reedMuller(t, "Q(sqrt2,sqrt3)", 1)
	for want, channel := range map[string]codes.Channel{
		"rank 5 is outside 0…4":                                            {Rank: 5},
		"rank -1 is outside 0…4":                                           {Rank: -1},
		"unknown shape codes.Shape(4)":                                     {Shape: 4},
		"random numbers need at least 1 bit, not -3":                       {Bits: -3},
		"the size of a random number in bits is past the limit of 1048576": {Bits: 1 << 30},
	} {
		_, err := code.RandomError(rand.New(rand.NewPCG(1, 1)), channel)
		require.EqualError(t, err, want)
	}
}
