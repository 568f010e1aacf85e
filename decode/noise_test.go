package decode

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/numfield"
)

// fromColumns returns the word with these columns, over a denominator.
func fromColumns(t *testing.T, code *codes.Code[number], den int64, columns ...[]int64) (w codes.Word[number]) {
	for _, column := range columns {
		var cells []*big.Rat
		for _, x := range column {
			cells = append(cells, big.NewRat(x, den))
		}
		a, err := code.Field().(*numfield.Field).FromRats(cells)
		require.NoError(t, err)
		w.Elements = append(w.Elements, a)
	}
	return w
}

func TestNoiseIsNotTakenForFractions(t *testing.T) {
	// Noise of two decimals on the zero codeword. By chance, it is at rank 1 from another.
	code := reedMullerOver(t, "Q(zeta5)", 1)
	w := fromColumns(t, code, 100, []int64{0, 2, -1, -1}, []int64{1, 0, 1, 1}, []int64{-1, 0, 0, 0}, []int64{0, 0, 0, 0})
	exact, err := New(code).Decode(t.Context(), w)
	require.NoError(t, err)
	require.Equal(t, 1, exact.Rank)
	zero := make([]number, code.Dimension())
	for result, err := range New(code, WithNoise()).DecodeAll(t.Context(), slices.Values(slices.Repeat([]codes.Word[number]{w}, 8))) {
		require.NoError(t, err)
		requireSame(t, code.Field(), zero, result.Message)
	}

	// With n − k erased columns, any noise fits a codeword.
	zeta, rng := numberField(t, "Q(zeta11)"), rand.New(rand.NewPCG(8, 8))
	code = built(t)(codes.NewGabidulin(zeta, zeta.Basis(), 2))
	message, e := drawn(t, code, rng, 8, codes.Channel{})
	w, err = code.Erase(rng, withNoise(t, code, rng, sum(t, code, message, e), 1e-3), 0, 8)
	require.NoError(t, err)
	refusal := refusalOf(t, New(code, WithNoise()), w)
	assert.False(t, refusal.Proved)
	assert.ErrorContains(t, refusal, "the codeword within rank 0 has fractions")
}

func TestNoiseRulesOutFractionsAtEveryDistance(t *testing.T) {
	code, rng := reedMullerOver(t, searchField, 1), rand.New(rand.NewPCG(9, 9))
	f := code.Field().(*numfield.Field)
	for _, rank := range []int{0, code.Radius(), Reach(code), Limit(code) - 1} {
		message, e := drawn(t, code, rng, 8, codes.Channel{Rank: rank})
		result, err := New(code, WithNoise()).Decode(t.Context(), sum(t, code, message, e))
		require.NoError(t, err)
		assert.False(t, result.Unproved)
		message[0] = f.Add(message[0], f.FromRat(big.NewRat(1, 3)))
		assert.ErrorContains(t, refusalOf(t, New(code, WithNoise()), sum(t, code, message, e)), "has fractions", rank)
	}
}

// Some cells are nearly codewords, so least squares absorbs an error there.
func TestNoiseAndAnyOneWrongCell(t *testing.T) {
	rng := rand.New(rand.NewPCG(10, 10))
	for _, field := range []string{"Q(sqrt2,sqrt3,sqrt5)", "Q(sqrt(7/2),sqrt3,sqrt5)"} {
		code := reedMullerOver(t, field, 1)
		d := New(code, WithNoise())
		for cell := range 64 {
			cells := make([]int64, 64)
			cells[cell] = 10_037
			message, _ := drawn(t, code, rng, 8, codes.Channel{})
			e := fromColumns(t, code, 100, slices.Collect(slices.Chunk(cells, 8))...)
			result, err := d.Decode(t.Context(), withNoise(t, code, rng, sum(t, code, message, e.Elements), 1e-6))
			require.NoError(t, err, "cell %d over %s", cell, field)
			requireSame(t, code.Field(), message, result.Message)
			assert.Equal(t, 1, result.Rank)
		}
	}
}

func TestNoisySearchGoesAtLeastToTheRadius(t *testing.T) {
	code, rng := reedMullerOver(t, searchField, 1), rand.New(rand.NewPCG(11, 11))
	for rank := range code.Radius() + 1 {
		message, e := drawn(t, code, rng, 8, codes.Channel{Rank: rank})
		result, err := New(code, WithNoise(), WithSearchTo(0)).Decode(t.Context(), withNoise(t, code, rng, sum(t, code, message, e), 1e-3))
		require.NoError(t, err)
		requireSame(t, code.Field(), message, result.Message)
		assert.Equal(t, rank, result.Rank)
	}
}
