package decode

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/internal/numberfield/split"
)

const degree128 = "Q(sqrt2,sqrt3,sqrt5,sqrt7,sqrt11,sqrt13,sqrt17)"

// onFewPrimes returns a decoder that fails the test if it asks for more than a few primes.
func onFewPrimes(t require.TestingT, code *codes.Code[number]) *Decoder[number] {
	return drawing(code, func(ctx context.Context, i int) (*split.Prime, error) {
		if !assert.Less(t, i, 16, "primes drawn") {
			return nil, context.Canceled
		}
		return poolOf(code).Prime(ctx, i)
	})
}

// fromCells returns the error whose matrix has the given entries at the cells that place names.
func fromCells(t require.TestingT, field string, entries []int64, place func(s int) (i, j int)) []number {
	f := numberField(t, field)
	matrix := make([][]int64, f.Degree())
	for i := range matrix {
		matrix[i] = make([]int64, f.Degree())
	}
	for s, x := range entries {
		i, j := place(s)
		matrix[i][j] = x
	}
	e, err := f.FromInt64Matrix(matrix)
	require.NoError(t, err)
	return e
}

func onDiagonal(s int) (i, j int) { return s, s }

// misleadingDiagonal is an error at degree 64 that the completion takes, modulo every prime, for another matrix of
// low rank. That one is the image of no matrix over Q.
var misleadingDiagonal = []int64{-1, -1, -1, -1, 1, -1, 1, -1}

func TestCompletionThatNeverLiftsHandsOver(t *testing.T) {
	code := reedMullerOver(t, degree64, 1)
	x := transmitted(t, code, make([]number, code.Dimension()), fromCells(t, degree64, misleadingDiagonal, onDiagonal))
	require.Equal(t, 8, x.rank)
	x.requireDecodedBy(t, onFewPrimes(t, code))
}

// Such errors commute with much of G, so modulo a prime they lie near words of the code that have a low rank.
func TestErrorsOfSignsTakeFewPrimes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		field := rapid.SampledFrom([]string{degree64, degree64, degree64, degree128}).Draw(t, "field")
		code, rng := reedMullerOver(t, field, rapid.IntRange(1, 2).Draw(t, "order")), seeded(t)
		n, shift := code.Length(), 1+rng.IntN(code.Length()-1)
		rows, columns := rng.Perm(n), rng.Perm(n)
		patterns := []func(s int) (i, j int){
			onDiagonal,
			func(s int) (i, j int) { return rows[s], rows[s] },
			func(s int) (i, j int) { return s, (s + shift) % n },
			func(s int) (i, j int) { return s, s ^ shift },
			func(s int) (i, j int) { return rows[s], columns[s] },
		}
		signs := randomSigns(rng, rapid.SampledFrom([]int{2, 4, 7, (code.Radius() + 1) / 2, code.Radius()}).Draw(t, "rank"))
		e := fromCells(t, field, signs, patterns[rapid.IntRange(0, len(patterns)-1).Draw(t, "pattern")])
		message, err := code.RandomMessage(rng, 8)
		require.NoError(t, err)
		result, err := onFewPrimes(t, code).Decode(context.Background(), transmitted(t, code, message, e).word)
		require.NoError(t, err)
		requireSame(t, code.Field(), message, result.Message)
		require.Equal(t, len(signs), result.Rank)
	})
}

func randomSigns(rng *rand.Rand, count int) []int64 {
	signs := make([]int64, count)
	for s := range signs {
		signs[s] = 2*rng.Int64N(2) - 1
	}
	return signs
}
