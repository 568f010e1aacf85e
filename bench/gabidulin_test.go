package bench

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/finite"
)

// onNewPoints returns a function that builds a code on the next of some random points, as RQC does for each
// ciphertext, and decodes one word of it.
func (s finiteSetting) onNewPoints(b *testing.B) func() {
	field, rng := s.newCode(b).Field(), rand.New(rand.NewPCG(1, 1))
	var points, messages [][]finite.Element
	var words []codes.Word[finite.Element]
	for len(words) < 16 {
		drawn := make([]finite.Element, s.n)
		for j := range drawn {
			drawn[j] = field.Random(rng, 1)
		}
		if field.Rank(drawn) < s.n {
			continue
		}
		code, err := codes.NewGabidulin(field, drawn, s.k)
		require.NoError(b, err)
		message, word := fullRadius(b, code, rng)
		points, messages, words = append(points, drawn), append(messages, message), append(words, word)
	}
	next := 0
	return func() {
		next = (next + 1) % len(words)
		code, err := codes.NewGabidulin(field, points[next], s.k)
		if err != nil {
			b.Fatal(err)
		}
		result, err := decode.New(code).Decode(b.Context(), words[next])
		if err != nil || result.Message[0] != messages[next][0] {
			b.Fatal("the message was not found: ", err)
		}
	}
}

// BenchmarkGabidulin reports, as the ratio, the time of one word in units, at RQC's three sizes and at rate 1/2.
func BenchmarkGabidulin(b *testing.B) {
	for _, s := range []finiteSetting{rqc128, {codes.Gabidulin, "GF(2^151)", 149, 5}, {codes.Gabidulin, "GF(2^181)", 179, 3}, gabidulin64} {
		b.Run(fmt.Sprintf("points=fixed/code=gabidulin-%d-%d", s.n, s.k), func(b *testing.B) {
			useCores(b, 1)
			compare(b, whole(1, s.decoding(b, decode.Auto)), unit(b))
		})
	}
	b.Run("points=new/code=gabidulin-113-3", func(b *testing.B) {
		useCores(b, 1)
		compare(b, whole(1, rqc128.onNewPoints(b)), unit(b))
	})
}
