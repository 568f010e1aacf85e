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
	"github.com/rankrm/rankrm/internal/testkit"
	"github.com/rankrm/rankrm/numfield"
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

// plainField hides that a field is one of ours, so that codes use only its public methods.
type plainField struct{ *numfield.Field }

// eachField calls test with a field of each kind, and with the same field in disguise.
func eachField(t *testing.T, test func(t *testing.T, f *numfield.Field, plain plainField)) {
	for _, sample := range testkit.NumberFields {
		t.Run(sample.Name, func(t *testing.T) {
			f, err := numfield.New(sample.Polynomials, sample.Automorphisms)
			require.NoError(t, err)
			test(t, f, plainField{f})
		})
	}
}

func TestIntegerMatricesGiveTheErrorsOfFieldArithmetic(t *testing.T) {
	eachField(t, func(t *testing.T, f *numfield.Field, plain plainField) {
		quick, err := codes.NewReedMuller(f, 0)
		require.NoError(t, err)
		slow, err := codes.NewReedMuller(plain, 0)
		require.NoError(t, err)
		for i, bits := range []int{1, 2, 8, 31, 32, 64, 65} {
			for shape := codes.Dense; shape <= codes.Subfield; shape++ {
				channel := codes.Channel{Rank: (i + int(shape)) % (quick.Length() + 1), Shape: shape, Bits: bits}
				a, b := rand.New(rand.NewPCG(uint64(i), 1)), rand.New(rand.NewPCG(uint64(i), 1))
				want, err := slow.RandomError(a, channel)
				require.NoError(t, err)
				got, err := quick.RandomError(b, channel)
				require.NoError(t, err)
				require.True(t, slices.EqualFunc(want.Elements, got.Elements, number.Equal), "%+v", channel)
				require.Equal(t, a.Uint64(), b.Uint64(), "both leave the generator in one state")
			}
		}
	})
}

func TestADenseErrorAllocatesByTheRow(t *testing.T) {
	code, _ := reedMuller(t, "Q(sqrt2,sqrt3,sqrt5,sqrt7,sqrt11,sqrt13)", 1)
	rng := rand.New(rand.NewPCG(1, 1))
	allocations := testing.AllocsPerRun(10, func() {
		_, err := code.RandomError(rng, codes.Channel{Rank: 15})
		require.NoError(t, err)
	})
	assert.Less(t, allocations, 200.0, "the error has 960 scalars")
}
