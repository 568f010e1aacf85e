package decode

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
)

func byteCode(t *testing.T, field string, n, k int) *codes.Code[byte] {
	t.Helper()
	f, err := finiteField(t, field).Bytes()
	require.NoError(t, err)
	code, err := codes.NewReedSolomonFromRoots(f, codes.Roots[byte]{Alpha: 2, First: 1}, n, k)
	require.NoError(t, err)
	return code
}

// The generic decoder allocates some twenty times for a word, so these counts show that the kernel ran.
func TestKernelAllocatesOnlyItsResults(t *testing.T) {
	code := byteCode(t, "GF(256)", 255, 223)
	word, d, ctx := transmit(t, code, 1, 0, codes.Channel{Rank: 16}).word, New(code), t.Context()
	require.Equal(t, 1, int(testing.AllocsPerRun(10, func() { _, _ = d.Decode(ctx, word) })))

	words := slices.Concat(word.Elements, transmit(t, code, 2, 0, codes.Channel{Rank: 17}).word.Elements, make([]byte, 255))
	messages, ranks := make([]byte, 3*223), make([]int, 3)
	require.Zero(t, testing.AllocsPerRun(10, func() { _ = Flat(ctx, d, messages, ranks, words) }))
	require.Equal(t, []int{16, TooFar, 0}, ranks)

	for _, name := range []string{"GF(256)", "GF(929)", "GF(18446744073709551557)"} {
		f := finiteField(t, name)
		code := reedSolomonOn(t, f, primitivePowers(t, f, 40), 20)
		word, d := transmit(t, code, 1, 0, codes.Channel{Rank: 10}).word, New(code, WithMessageOnly())
		require.LessOrEqual(t, testing.AllocsPerRun(10, func() { _, _ = d.Decode(ctx, word) }), 4.0, name)
	}
}

// There are more words than an engine gets at once, and the exact engine has no kernel.
func TestFlatKernelAgreesWithTheExactEngine(t *testing.T) {
	const n, k, count = 11, 5, flatRun + 44
	code, rng := byteCode(t, "GF(16)", n, k), rand.New(rand.NewPCG(1, 1))
	var words []byte
	for i := range count {
		words = append(words, transmit(t, code, uint64(i), 0, codes.Channel{Rank: i % 6}).word.Elements...)
		if i%7 == 0 {
			words[i*n+rng.IntN(n)] |= 16 << rng.IntN(4)
		}
	}
	decodeWith := func(e Engine) ([]byte, []int) {
		messages, ranks := slices.Repeat([]byte{9}, k*count), make([]int, count)
		require.NoError(t, Flat(t.Context(), New(code, WithEngine(e)), messages, ranks, words))
		return messages, ranks
	}
	wantMessages, wantRanks := decodeWith(Exact)
	messages, ranks := decodeWith(Auto)
	require.Equal(t, wantRanks, ranks)
	require.Equal(t, wantMessages, messages)
	require.Subset(t, ranks, []int{0, 1, 2, 3, TooFar, Malformed})
}

func TestKernelOnUint64s(t *testing.T) {
	for name, alpha := range map[string]uint64{"GF(64)": 2, "GF(1024)": 2, "GF(65537)": 3} {
		f, err := finiteField(t, name).Uint64s()
		require.NoError(t, err)
		code, err := codes.NewReedSolomonFromRoots(f, codes.Roots[uint64]{Alpha: alpha}, 60, 40)
		require.NoError(t, err)
		sent, d, ctx := transmit(t, code, 1, 0, codes.Channel{Rank: 10}), New(code), t.Context()
		var result Result[uint64]
		require.Equal(t, 1, int(testing.AllocsPerRun(10, func() { result, _ = d.Decode(ctx, sent.word) })))
		require.Equal(t, sent.message, result.Message)

		words, messages, ranks := slices.Repeat(sent.word.Elements, 2), make([]uint64, 80), make([]int, 2)
		require.Zero(t, testing.AllocsPerRun(10, func() { _ = Flat(ctx, d, messages, ranks, words) }))
		words[119] = finiteField(t, name).Size().Uint64() // The kernel would look it up past its tables.
		require.NoError(t, Flat(ctx, d, messages, ranks, words))
		require.Equal(t, []int{10, Malformed}, ranks)
		require.Equal(t, slices.Concat(sent.message, make([]uint64, 40)), messages)
		_, err = d.Decode(ctx, codes.Word[uint64]{Elements: words[60:]})
		require.ErrorContains(t, err, "element 59")
	}
}
