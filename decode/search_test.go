package decode

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/internal/memory"
	"github.com/rankrm/rankrm/internal/status"
	"github.com/rankrm/rankrm/numfield"
)

// In order 1 this field gives radius 3, reach 4 and limit 7.
const searchField = "Q(sqrt2,sqrt3,sqrt5,sqrt7)"

// built returns a function that takes what a constructor returns.
func built(t *testing.T) func(*codes.Code[number], error) *codes.Code[number] {
	return func(code *codes.Code[number], err error) *codes.Code[number] {
		require.NoError(t, err)
		return code
	}
}

func drawn(t *testing.T, code *codes.Code[number], rng *rand.Rand, bits int, channel codes.Channel) (message, e []number) {
	message, err := code.RandomMessage(rng, bits)
	require.NoError(t, err)
	w, err := code.RandomError(rng, channel)
	require.NoError(t, err)
	return message, w.Elements
}

func sum(t *testing.T, code *codes.Code[number], message, e []number) codes.Word[number] {
	w, err := code.Encode(message)
	require.NoError(t, err)
	w, err = code.Add(w, codes.Word[number]{Elements: e})
	require.NoError(t, err)
	return w
}

// requireSearched checks that only the search finds the message, and at that rank.
func requireSearched(t *testing.T, code *codes.Code[number], w codes.Word[number], message []number, rank int) {
	t.Helper()
	_, err := New(code, WithBeyond()).Decode(t.Context(), w)
	require.ErrorAs(t, err, new(*TooFarError))
	result, err := New(code, WithSearch()).Decode(t.Context(), w)
	require.NoError(t, err)
	requireSame(t, code.Field(), message, result.Message)
	require.Equal(t, rank, result.Rank)
	require.False(t, result.Unique || result.Unproved)
	difference, err := code.Sub(w, result.Codeword)
	require.NoError(t, err)
	require.Equal(t, []codes.Form{w.Form, w.Form}, []codes.Form{result.Codeword.Form, result.Error.Form})
	requireSame(t, code.Field(), difference.Elements, result.Error.Elements)
}

func searchedCodes(t *testing.T) map[string]*codes.Code[number] {
	must, zeta, cube := built(t), numberField(t, "Q(zeta17)"), numberField(t, "abelian(4,4)")
	relative, err := numfield.New([]string{"i^2+1", "a^2-2", "b^2-3", "c^2-5", "d^2-7"}, []map[string]string{{"a": "-a"}, {"b": "-b"}, {"c": "-c"}, {"d": "-d"}})
	require.NoError(t, err)
	// K = Q(∛2) has a real embedding and two complex ones.
	mixed, err := numfield.New([]string{"r^3-2", "z^12+z^11+z^10+z^9+z^8+z^7+z^6+z^5+z^4+z^3+z^2+z+1"}, []map[string]string{{"z": "z^2"}})
	require.NoError(t, err)
	gabidulin, roots := must(codes.NewGabidulin(zeta, zeta.Basis(), 2)), reedMullerOver(t, searchField, 1)
	return map[string]*codes.Code[number]{
		"hyperbolic":        must(codes.NewHyperbolic(cube, 9)),
		"stacked":           must(roots.Interleave(2, codes.Stacked)),
		"side by side":      must(roots.Interleave(2, codes.SideBySide)),
		"stacked gabidulin": must(gabidulin.Interleave(2, codes.Stacked)),
		"augmented":         must(gabidulin.Augment(18)),
		"square roots":      roots,
		"imaginary":         reedMullerOver(t, "Q(sqrt-1,sqrt2,sqrt-3,sqrt5)", 1),
		"fractions":         reedMullerOver(t, "Q(sqrt(1/2),sqrt3,sqrt(5/3),sqrt7)", 1),
		"periods":           must(codes.NewReedMuller(cube, 1)),
		"dual":              must(reedMullerOver(t, searchField, 2).Dual()),
		"gabidulin":         gabidulin,
		"shortened":         must(codes.NewGabidulin(zeta, zeta.Basis()[:13], 2)),
		"systematic":        must(gabidulin.Systematic()),
		"over Q(i)":         must(codes.NewReedMuller(relative, 1)),
		"over Q(∛2)":        must(codes.NewGabidulin(mixed, mixed.Basis(), 1)),
	}
}

func TestSearchServesEveryRankMetricCode(t *testing.T) {
	for name, code := range searchedCodes(t) {
		t.Run(name, func(t *testing.T) {
			rng, rank := rand.New(rand.NewPCG(1, 1)), Limit(code)-1
			require.Greater(t, rank, Reach(code))
			message, e := drawn(t, code, rng, 16, codes.Channel{Rank: rank})
			requireSearched(t, code, sum(t, code, message, e), message, rank)

			// An erased row and column may hold anything, and so may an erased direction of each kind.
			f, rank := code.Field(), max(rank-2, code.Radius())
			message, e = drawn(t, code, rng, 16, codes.Channel{Rank: rank})
			w := sum(t, code, message, e)
			byIndex, err := code.Erase(rng, w, 1, 1)
			require.NoError(t, err)
			byIndex.Elements[byIndex.ErasedColumns[0]] = f.Random(rng, 500)
			requireSearched(t, code, byIndex, message, rank)
			_, columns := code.MatrixSize()
			v, factors := make([]number, columns), make([]number, columns)
			for j := range v {
				v[j], factors[j] = f.RandomScalar(rng, 4), f.RandomScalar(rng, 200)
			}
			var u []number
			for layer := range slices.Chunk(w.Elements, columns) {
				u = append(u, f.Random(rng, 4))
				f.AddScaled(layer, u[len(u)-1], factors)
				f.AddScaled(layer, f.Random(rng, 200), v)
			}
			w.ErasedRowDirections, w.ErasedColumnDirections = slices.Concat(u, u), [][]number{v, v}
			requireSearched(t, code, w, message, rank)
		})
	}
}

func TestSearchErasesRowsOfTheCodesOwnBasis(t *testing.T) {
	plain, rng := reedMullerOver(t, searchField, 1), rand.New(rand.NewPCG(1, 1))
	f, basis := plain.Field(), plain.Field().Basis()
	f.AddScaled(basis[1:], f.One(), f.Basis()[:15])
	code := built(t)(plain.WithBasis(basis))
	message, e := drawn(t, code, rng, 16, codes.Channel{Rank: 5})
	w, err := code.Erase(rng, sum(t, code, message, e), 2, 0)
	require.NoError(t, err)
	requireSearched(t, code, w, message, 5)
}

func TestLimitCountsDimensions(t *testing.T) {
	zeta := numberField(t, "Q(zeta61)")
	for want, code := range map[int]*codes.Code[number]{
		2: reedMullerOver(t, "Q(sqrt2,sqrt3,sqrt5)", 1), 42: reedMullerOver(t, degree64, 1), 26: reedMullerOver(t, degree64, 2),
		35: built(t)(codes.NewGabidulin(zeta, zeta.Basis(), 10)),
		29: built(t)(codes.NewGabidulin(zeta, zeta.Basis(), 15)), // At rank 30 the conditions only equal the unknowns.
		0:  built(t)(codes.NewGabidulin(zeta, zeta.Basis(), 60)),
	} {
		assert.Equal(t, want, Limit(code), code)
	}
}

func power(base, exponent int64) *big.Rat {
	x := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(base), big.NewInt(max(exponent, -exponent)), nil))
	if exponent < 0 {
		x.Inv(x)
	}
	return x
}

func TestSearchTakesNumbersOfAnySize(t *testing.T) {
	const rank = 6
	code, one := reedMullerOver(t, searchField, 1), big.NewRat(1, 1)
	f := code.Field().(*numfield.Field)
	for name, c := range map[string]struct {
		messageBits, factorBits int
		message, error          *big.Rat // factors
	}{
		"zero message":             {1, 8, new(big.Rat), one},
		"short numbers":            {1, 2, one, one},
		"long message":             {20_000, 8, one, one},
		"long denominator":         {300, 8, power(3, -200), one},
		"tiny message":             {8, 8, power(10, -400), one},
		"small denominators":       {16, 8, big.NewRat(1, 7), big.NewRat(1, 11)},
		"both":                     {300, 8, power(3, -200), big.NewRat(1, 11)},
		"decimals in the error":    {16, 60, one, power(10, -32)},
		"a tiny word":              {16, 8, power(10, -400), power(10, -400)},
		"an error of 40 bits":      {16, 20, one, one},
		"40 bits, and denominator": {100, 20, power(3, -50), one},
	} {
		t.Run(name, func(t *testing.T) {
			message, e := drawn(t, code, rand.New(rand.NewPCG(2, 2)), c.messageBits, codes.Channel{Rank: rank, Bits: c.factorBits})
			f.Scale(message, f.FromRat(c.message), message)
			f.Scale(e, f.FromRat(c.error), e)
			requireSearched(t, code, sum(t, code, message, e), message, rank)
		})
	}
	message, e := drawn(t, code, rand.New(rand.NewPCG(2, 2)), 16, codes.Channel{Rank: rank})
	poly, err := code.Convert(sum(t, code, message, e), codes.Poly)
	require.NoError(t, err)
	requireSearched(t, code, poly, message, rank)
}

func refusalOf(t *testing.T, d *Decoder[number], w codes.Word[number]) *TooFarError {
	t.Helper()
	_, err := d.Decode(t.Context(), w)
	var refusal *TooFarError
	require.ErrorAs(t, err, &refusal)
	return refusal
}

func TestSearchSaysWhyItFails(t *testing.T) {
	code, rng := reedMullerOver(t, searchField, 1), rand.New(rand.NewPCG(3, 3))
	for _, bits := range []int{40, 600, 3000} { // The last two are past the range of doubles.
		message, e := drawn(t, code, rng, 16, codes.Channel{Rank: 6, Bits: bits})
		assert.Regexp(t, "error of rank 6.* longer than the 40 bits", refusalOf(t, New(code, WithSearch()), sum(t, code, message, e)).Error())
	}
	message, e := drawn(t, code, rng, 16, codes.Channel{Rank: 10})
	w := sum(t, code, message, e)
	want := refusalOf(t, New(code), w)
	want.Reach = 7
	assert.Equal(t, want, refusalOf(t, New(code, WithSearch()), w))

	for _, zeros := range []int{30, 400} {
		skewed := reedMullerOver(t, "Q(sqrt2,sqrt3,sqrt5,sqrt1"+strings.Repeat("0", zeros)+"3)", 1)
		message, e = drawn(t, skewed, rng, 16, codes.Channel{Rank: 10})
		assert.Contains(t, refusalOf(t, New(skewed, WithNoise()), sum(t, skewed, message, e)).Remark, "too skewed")
	}
}

// A sparse error plus a codeword of least weight often has a rank within the limit too.
func TestSearchPassesFartherCodewords(t *testing.T) {
	code, rng := reedMullerOver(t, "Q(sqrt2,sqrt3,sqrt5,sqrt7,sqrt11)", 1), rand.New(rand.NewPCG(4, 4))
	d := New(code, WithSearch())
	for range 60 {
		message, e := drawn(t, code, rng, 16, codes.Channel{Rank: 11, Shape: codes.Sparse})
		result, err := d.Decode(t.Context(), sum(t, code, message, e))
		require.NoError(t, err)
		require.LessOrEqual(t, result.Rank, 11)
	}
}

func TestSearchIsBoundedAndCanBeStopped(t *testing.T) {
	code := reedMullerOver(t, searchField, 1)
	message, e := drawn(t, code, rand.New(rand.NewPCG(5, 5)), 16, codes.Channel{Rank: 6})
	w := sum(t, code, message, e)
	assert.Equal(t, 5, refusalOf(t, New(code, WithSearchTo(5)), w).Reach)
	assert.Equal(t, 3, refusalOf(t, New(code, WithSearchTo(0)), w).Reach)
	require.Error(t, New(code, WithSearchTo(-1)).Err())

	ctx, cancel := context.WithCancel(t.Context())
	steps := 0
	_, err := New(code, WithSearch()).Decode(status.With(ctx, func(string) { steps++; cancel() }), w)
	require.ErrorIs(t, err, context.Canceled)
	assert.Equal(t, 1, steps)

	var flat []int64
	for _, x := range w.Elements {
		coordinates, err := code.Field().(*numfield.Field).Int64s(x)
		require.NoError(t, err)
		flat = append(flat, coordinates...)
	}
	ranks := make([]int, 1)
	require.NoError(t, Flat(t.Context(), New(code, WithSearch()), make([]int64, 80), ranks, flat))
	assert.Equal(t, []int{6}, ranks)
	require.ErrorContains(t, Flat(t.Context(), New(code, WithNoise()), make([]int64, 80), ranks, flat), "unproved")

	t.Setenv("RANKRM_MEMORY", "16M")
	assert.ErrorAs(t, New(reedMullerOver(t, degree64, 2), WithSearch()).Err(), new(*memory.LimitError))
}

// withNoise adds Gaussian noise to every cell.
func withNoise(t *testing.T, code *codes.Code[number], rng *rand.Rand, w codes.Word[number], size float64) codes.Word[number] {
	f := code.Field().(*numfield.Field)
	noise := make([]number, len(w.Elements))
	for j := range noise {
		cells := make([]*big.Rat, f.Degree())
		for i := range cells {
			cells[i] = new(big.Rat).SetFloat64(rng.NormFloat64() * size)
		}
		var err error
		noise[j], err = f.FromRats(cells)
		require.NoError(t, err)
	}
	w, err := code.Add(w, codes.Word[number]{Elements: noise})
	require.NoError(t, err)
	return w
}

func TestNoiseIsMeasuredOnEveryCode(t *testing.T) {
	const size = 1e-4
	for name, code := range searchedCodes(t) {
		t.Run(name, func(t *testing.T) {
			rng := rand.New(rand.NewPCG(6, 6))
			for _, rank := range []int{0, 3} {
				message, e := drawn(t, code, rng, 200, codes.Channel{Rank: rank})
				w, err := code.Erase(rng, withNoise(t, code, rng, sum(t, code, message, e), size), rank/3, 0)
				require.NoError(t, err)
				result, err := New(code, WithNoise()).Decode(t.Context(), w)
				require.NoError(t, err)
				requireSame(t, code.Field(), message, result.Message)
				assert.True(t, result.Unproved && !result.Unique)
				assert.Equal(t, rank, result.Rank)
				assert.InEpsilon(t, size, result.Noise, 0.3)
			}
		})
	}
}

// The tolerance in a refusal is the bound that the decoder keeps: half of it decodes, and twice it does not.
func TestToleranceIsTheEdge(t *testing.T) {
	code, rng := reedMullerOver(t, searchField, 1), rand.New(rand.NewPCG(7, 7))
	d := New(code, WithNoise())
	message, e := drawn(t, code, rng, 8, codes.Channel{Rank: 2})
	w := sum(t, code, message, e)
	refusal := refusalOf(t, d, withNoise(t, code, rng, w, 3))
	assert.InEpsilon(t, 3, refusal.Noise, 0.3)
	// With no error, the coefficient of 1 is seen in 16 cells, and has a standard error of a quarter of the noise.
	assert.InDelta(t, 0.2, refusal.Tolerance, 0.1)
	for range 3 {
		result, err := d.Decode(t.Context(), withNoise(t, code, rng, w, refusal.Tolerance/2))
		require.NoError(t, err)
		requireSame(t, code.Field(), message, result.Message)
		require.Error(t, refusalOf(t, d, withNoise(t, code, rng, w, 1.5*refusal.Tolerance)))
	}

	f := code.Field().(*numfield.Field)
	message[0] = f.Add(message[0], f.FromRat(big.NewRat(1, 10)))
	assert.Contains(t, refusalOf(t, d, withNoise(t, code, rng, sum(t, code, message, e), 1e-6)).Remark, "the message has fractions")
}
