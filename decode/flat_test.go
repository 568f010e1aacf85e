package decode

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/finite"
)

// flattened returns the entries of some elements, all of which must fit.
func flattened[E any, T byte | int64](t require.TestingT, code *codes.Code[E], elements []E) []T {
	form, err := flatFormOf[E, T](code)
	require.NoError(t, err)
	entries := make([]T, len(elements)*form.width())
	require.True(t, form.flatten(entries, elements))
	return entries
}

// requireFlat sends a word of each weight up to one past the radius, which must be refused.
func requireFlat[E any, T byte | int64](t *testing.T, code *codes.Code[E]) {
	var words, want []T
	var wantRanks []int
	for rank := range code.Radius() + 2 {
		x := transmit(t, code, uint64(rank), 12, codes.Channel{Rank: rank})
		if rank > code.Radius() {
			x.message, x.rank = make([]E, code.Dimension()), TooFar
		}
		words = append(words, flattened[E, T](t, code, x.word.Elements)...)
		want, wantRanks = append(want, flattened[E, T](t, code, x.message)...), append(wantRanks, x.rank)
	}
	for _, engine := range []Engine{Auto, Exact} {
		messages, ranks := slices.Repeat([]T{1}, len(want)), make([]int, len(wantRanks))
		require.NoError(t, Flat(t.Context(), New(code, WithEngine(engine)), messages, ranks, words))
		require.Equal(t, wantRanks, ranks)
		require.Equal(t, want, messages)
	}
}

func TestFlatOverEachKindOfField(t *testing.T) {
	requireFlat[number, int64](t, reedMullerOver(t, degree16, 1))
	requireFlat[number, int64](t, reedMullerOver(t, "kummer", 1))

	f := finiteField(t, "GF(7^6)")
	gabidulin, err := codes.NewGabidulin(f, f.Basis(), 1)
	require.NoError(t, err)
	requireFlat[finite.Element, int64](t, gabidulin)

	bytes, err := finiteField(t, "GF(2^8)").Bytes()
	require.NoError(t, err)
	reedSolomon, err := codes.NewReedSolomonFromRoots(bytes, codes.Roots[byte]{Alpha: 2}, 26, 16)
	require.NoError(t, err)
	requireFlat[byte, byte](t, reedSolomon)
}

func TestFlatMarksMessagesThatDoNotFit(t *testing.T) {
	// Over Q(√2), the message (m, m) takes 1 to 2m and √2 to 0.
	code := reedMullerOver(t, "Q(sqrt2)", 1)
	words := []int64{1, 0, 0, 0, 6, 2, 0, 0, math.MinInt64, 0, 0, math.MinInt64}
	messages, ranks := make([]int64, 12), make([]int, 3)
	require.NoError(t, Flat(t.Context(), New(code), messages, ranks, words))
	require.Equal(t, []int{DoesNotFit, 0, 0}, ranks)
	require.Equal(t, []int64{0, 0, 0, 0, 3, 1, 3, 1, math.MinInt64, 0, 0, 0}, messages)
}

func TestFlatMarksBytesOutsideTheField(t *testing.T) {
	bytes, err := finiteField(t, "GF(2^4)").Bytes()
	require.NoError(t, err)
	code, err := codes.NewReedSolomonFromRoots(bytes, codes.Roots[byte]{Alpha: 2}, 4, 2)
	require.NoError(t, err)
	messages, ranks := []byte{1, 1, 1, 1}, make([]int, 2)
	require.NoError(t, Flat(t.Context(), New(code), messages, ranks, []byte{0, 16, 0, 0, 0, 15, 0, 0}))
	require.Equal(t, []int{Malformed, 1}, ranks)
	require.Equal(t, make([]byte, 4), messages)
}

func TestFlatRefusesBadArguments(t *testing.T) {
	d := New(reedMullerOver(t, degree8, 1))
	messages, ranks, words := make([]int64, 32), make([]int, 1), make([]int64, 64)
	require.NoError(t, Flat[number, int64](t.Context(), d, nil, nil, nil))
	require.ErrorContains(t, Flat(t.Context(), d, messages, ranks, words[1:]), "not with 63 and 32")
	require.ErrorContains(t, Flat(t.Context(), d, messages[1:], ranks, words), "not with 64 and 31")
	require.ErrorContains(t, Flat(t.Context(), d, make([]byte, 32), ranks, make([]byte, 64)), "no flat form in a []uint8")
	require.ErrorContains(t, Flat(t.Context(), (*Decoder[number])(nil), messages, ranks, words), "nil")
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	require.ErrorIs(t, Flat(cancelled, d, messages, ranks, words), context.Canceled)
}
