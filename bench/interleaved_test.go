package bench

import (
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/internal/cli"
)

// perWord times the decoding of interleaved words with an error of some rank, for each of the words.
func perWord[E any](b *testing.B, single *codes.Code[E], words int, layout codes.Layout, rank func(*codes.Code[E]) int) timed {
	code, err := single.Interleave(words, layout)
	require.NoError(b, err)
	decoder, rng := decode.New(code, decode.WithBeyond()), rand.New(rand.NewPCG(1, 1))
	received := make([]codes.Word[E], max(1, 16/words))
	for i := range received {
		message, err := code.RandomMessage(rng, 0)
		require.NoError(b, err)
		sent, err := code.Encode(message)
		require.NoError(b, err)
		received[i], err = code.Corrupt(rng, sent, codes.Channel{Rank: rank(code)})
		require.NoError(b, err)
	}
	step := func() {
		for _, w := range received {
			if _, err := decoder.Decode(b.Context(), w); err != nil {
				b.Fatal(err)
			}
		}
	}
	step()
	return whole(words*len(received), step)
}

func benchmarkInterleaved[E any](b *testing.B, name string, code *codes.Code[E], few, many int, layouts ...codes.Layout) {
	radius := (*codes.Code[E]).Radius
	pastRadius := func(c *codes.Code[E]) int { return c.Radius() + 1 }
	for _, layout := range layouts {
		for _, words := range []int{few, many} {
			b.Run(fmt.Sprintf("case=radius/code=%s-%d-%v", name, words, layout), func(b *testing.B) {
				useCores(b, 1)
				compare(b, perWord(b, code, words, layout, radius), perWord(b, code, 1, layout, radius))
			})
		}
		b.Run(fmt.Sprintf("case=reach/code=%s-%d-%v", name, few, layout), func(b *testing.B) {
			useCores(b, 1)
			compare(b, perWord(b, code, few, layout, decode.Reach), perWord(b, code, 1, layout, radius))
		})
		b.Run(fmt.Sprintf("case=growth/code=%s-%d-%v", name, many, layout), func(b *testing.B) {
			useCores(b, 1)
			compare(b, perWord(b, code, many, layout, pastRadius), perWord(b, code, 100, layout, pastRadius))
		})
	}
}

// BenchmarkInterleaved reports the time for each of the interleaved words. At the radius and at the reach, the ratio is
// to a single word at the radius. For growth it is to one of 100 words, both just past the radius.
func BenchmarkInterleaved(b *testing.B) {
	both := []codes.Layout{codes.Stacked, codes.SideBySide}
	benchmarkInterleaved(b, "gabidulin-50-25", finiteSetting{codes.Gabidulin, "GF(2^50)", 50, 25}.newCode(b), 6, 10_000, both...)
	benchmarkInterleaved(b, "reed-solomon-255-223", reedSolomon8.newCode(b), 6, 10_000, codes.Stacked)
	benchmarkInterleaved(b, "16", setting{field: squareRoots(16), order: 1}.newCode(b), 4, 10_000, both...)
	benchmarkInterleaved(b, "64", setting{field: squareRoots(64), order: 1}.newCode(b), 8, 400, both...)
}

// BenchmarkAugmented is 100,000 trials of RQC's augmented code with (m, n, k) = (43, 104, 3), at its reach.
func BenchmarkAugmented(b *testing.B) {
	useCores(b, 1)
	args := strings.Fields("simulate --field GF(2^43) --family gabidulin --dimension 3 --augmented-length 104 --beyond --ranks 40 --trials 100000 --jobs 1")
	for b.Loop() {
		var problems strings.Builder
		require.Zero(b, cli.Run(b.Context(), args, strings.NewReader(""), io.Discard, &problems), &problems)
	}
}
