package decode

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
)

// mixedWords returns words of each rank and shape, of which some are too far, long, fractional or erased.
func mixedWords(t *testing.T, code *codes.Code[number]) (words []codes.Word[number]) {
	f := code.Field()
	for i := range 60 {
		channel := codes.Channel{Rank: i % (code.Radius() + 2), Shape: codes.Shape(i / 3 % 4)}
		x := transmit(t, code, uint64(i), []int{12, 12, 30, 12, 70}[i%5], channel)
		switch i % 11 {
		case 1, 2:
			x = transmitDegenerate(t, code, uint64(i), channel.Rank)
		case 3:
			scaled := make([]number, code.Length())
			f.AddScaled(scaled, scalar(t, f, big.NewRat(1, 12)), x.word.Elements)
			x.word.Elements = scaled
		case 4:
			x.word.ErasedRows = []int{1}
		case 5:
			x = x.as(t, codes.Poly)
		}
		words = append(words, x.word)
	}
	return append(words, codes.Word[number]{Elements: make([]number, code.Length())})
}

func smallCodes(t *testing.T) []*codes.Code[number] {
	f := numberField(t, "Q(zeta7)")
	gabidulin, err := codes.NewGabidulin(f, f.Basis(), 2)
	require.NoError(t, err)
	return []*codes.Code[number]{
		reedMullerOver(t, degree8, 1), reedMullerOver(t, degree16, 1), reedMullerOver(t, "abelian(3,3)", 1),
		reedMullerOver(t, "Q[x]/(x^4-14*x^2+9)", 0), gabidulin,
	}
}

func TestWordsTogetherGetTheirAnswersAlone(t *testing.T) {
	foreign := codes.Word[number]{Elements: numberField(t, "Q(zeta16)").Basis()}
	for _, code := range smallCodes(t) {
		words := append(mixedWords(t, code), foreign, codes.Word[number]{})
		for _, option := range []Option{nil, WithMessageOnly(), WithBeyond()} {
			d := New(code, option)
			out, done := make([]outcome[number], len(words)), make([]bool, len(words))
			d.batch.untilPlanned.Store(0)
			d.shortcut()(out, done, words)
			require.True(t, done[0], code)
			i := 0
			for streamed, streamErr := range d.DecodeAll(t.Context(), slices.Values(words)) {
				result, err := d.Decode(t.Context(), words[i])
				require.Equal(t, outcome[number]{result, err}, outcome[number]{streamed, streamErr}, "%v, word %d", code, i)
				if done[i] {
					require.Equal(t, outcome[number]{result, err}, out[i], "%v, word %d", code, i)
				}
				i++
			}
			require.Len(t, words, i)
		}
	}
}

func TestFlatWordsGetTheirAnswersAlone(t *testing.T) {
	for _, code := range smallCodes(t) {
		form, err := flatFormOf[number, int64](code)
		require.NoError(t, err)
		d, word := New(code), make([]int64, code.Length()*form.width())
		var words, want []int64
		var wantRanks []int
		for _, w := range mixedWords(t, code) {
			if form.flatten(word, w.Elements) {
				message := make([]int64, code.Dimension()*form.width())
				rank, err := decodeAlone(t.Context(), d, form, message, word)
				require.NoError(t, err)
				if rank < 0 {
					clear(message)
				}
				words, want, wantRanks = append(words, word...), append(want, message...), append(wantRanks, rank)
			}
		}
		messages, ranks := make([]int64, len(want)), make([]int, len(wantRanks))
		require.NoError(t, Flat(t.Context(), d, messages, ranks, words))
		require.Equal(t, wantRanks, ranks, code)
		require.Equal(t, want, messages, code)
	}
}

func TestSmallWordsTakeTheShortcut(t *testing.T) {
	const count = 1000
	code := reedMullerOver(t, degree8, 1)
	d, word := New(code, WithJobs(1), WithMessageOnly()), transmit(t, code, 1, 16, codes.Channel{Rank: 1}).word
	words := slices.Repeat(flattened[number, int64](t, code, word.Elements), count)
	messages, ranks := make([]int64, len(words)/2), make([]int, count)
	require.Less(t, testing.AllocsPerRun(3, func() { _ = Flat(t.Context(), d, messages, ranks, words) }), 10.0)
	require.Equal(t, slices.Repeat([]int{1}, count), ranks)
	require.Nil(t, New(code, WithEngine(Exact)).shortcut())
}
