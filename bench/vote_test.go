package bench

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/numfield"
)

// decoders returns, for each of some words with an error of rank t, a function that decodes it.
func decoders(b *testing.B, code *codes.Code[number], shape codes.Shape, count int, options ...decode.Option) (steps []func()) {
	decoder, rng := decode.New(code, options...), rand.New(rand.NewPCG(1, 1))
	for range count {
		message, err := code.RandomMessage(rng, 16)
		require.NoError(b, err)
		word, err := code.Encode(message)
		require.NoError(b, err)
		word, err = code.Corrupt(rng, word, codes.Channel{Rank: code.Radius(), Shape: shape, Bits: 8})
		require.NoError(b, err)
		steps = append(steps, func() {
			if _, err := decoder.Decode(b.Context(), word); err != nil {
				b.Fatal(err)
			}
		})
	}
	return steps
}

// slowest returns the step that takes the most processor time, once the decoder is warm.
func slowest(b *testing.B, steps []func()) (found func()) {
	var longest time.Duration
	for _, step := range steps {
		step()
		start := processorTime(b)
		step()
		if took := processorTime(b) - start; took > longest {
			found, longest = step, took
		}
	}
	return found
}

// BenchmarkVote has the targets for the words that the completion leaves to the vote.
func BenchmarkVote(b *testing.B) {
	orderZero := func(degree int) *codes.Code[number] { return setting{field: squareRoots(degree)}.newCode(b) }
	target(b, "slowest-sparse", "256", func(b *testing.B, _ setting) (timed, timed) {
		code := orderZero(256)
		return whole(1, slowest(b, decoders(b, code, codes.Sparse, 20))), whole(1, decoders(b, code, codes.Dense, 1)[0])
	})
	target(b, "subfield", "7x7", func(b *testing.B, dense setting) (timed, timed) {
		s := dense
		s.shape = codes.Subfield
		return s.library(b), dense.library(b)
	})
	target(b, "over-i", "32", func(b *testing.B, s setting) (timed, timed) {
		f, err := numfield.New([]string{"a^2-2", "b^2-3", "c^2-5", "d^2-7", "e^2-11", "i^2+1"},
			[]map[string]string{{"a": "-a"}, {"b": "-b"}, {"c": "-c"}, {"d": "-d"}, {"e": "-e"}})
		require.NoError(b, err)
		code, err := codes.NewReedMuller(f, s.order)
		require.NoError(b, err)
		return whole(1, decoders(b, code, codes.Dense, 1)[0]), s.library(b)
	})
	// At degree 1024 the completion is left out, so that the figure is the vote's whatever the draw.
	for degree, words := range map[int]int{256: 20, 1024: 1} {
		b.Run(fmt.Sprint("case=memory/code=", degree), func(b *testing.B) {
			peakMemoryOf(b, func() {
				algorithm := map[int]decode.Algorithm{1024: decode.Locators}[degree]
				for _, step := range decoders(b, orderZero(degree), codes.Sparse, words, decode.WithAlgorithm(algorithm)) {
					step()
				}
			})
		})
	}
}

// BenchmarkCompletion shows where the completion earns its place before the vote.
func BenchmarkCompletion(b *testing.B) {
	for _, s := range []setting{
		standard["16"], standard["64"], standard["256"], standard["7x7"], {field: "abelian(8,8)", order: 7},
		{field: "Q(zeta61)", order: 6}, {field: "Q(zeta61)", order: 20}, {field: "Q(zeta61)", order: 50},
	} {
		b.Run(fmt.Sprintf("code=%s-order-%d", shortName(s.field), s.order), func(b *testing.B) {
			useCores(b, 1)
			compare(b, s.messageOnly(b), s.library(b, decode.WithMessageOnly(), decode.WithAlgorithm(decode.Locators)))
		})
	}
}
