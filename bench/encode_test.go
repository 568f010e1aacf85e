package bench

import (
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/numfield"
)

// awkward adds to the standard codes some whose conjugates or whose recurrences have long numbers.
var awkward = func() map[string]setting {
	all := map[string]setting{
		"8x8": {field: "abelian(8,8)", order: 4}, "16x16": {field: "abelian(16,16)", order: 12},
		"abelian64": {field: "abelian(64)", order: 32}, "abelian101": {field: "abelian(101)", order: 50},
		"abelian128":              {field: "abelian(128)", order: 64},
		"gabidulin-zeta257":       {field: "Q(zeta257)", family: codes.Gabidulin, order: 239},
		"reed-solomon-Q":          {field: "Q", family: codes.ReedSolomon, points: "j", length: 256, order: 127},
		"reed-solomon-Q-doubling": {field: "Q", family: codes.ReedSolomon, points: "2^j", length: 256, order: 127},
		"reed-solomon-zeta61":     {field: "Q(zeta61)", family: codes.ReedSolomon, points: "z^j", length: 61, order: 29},
	}
	maps.Copy(all, standard)
	return all
}()

// eachAwkward runs one case, on one core, for each of the named codes.
func eachAwkward(b *testing.B, name, names string, run func(b *testing.B, s setting)) {
	for code := range strings.FieldsSeq(names) {
		b.Run(fmt.Sprintf("case=%s/code=%s", name, code), func(b *testing.B) {
			useCores(b, 1)
			run(b, awkward[code])
		})
	}
}

// compareEncoding times the encoding of a workload's messages against the decoding of its words.
func compareEncoding(b *testing.B, w *workload) {
	next := 0
	compare(b, whole(1, func() {
		if _, err := w.code.Encode(w.messages[next%len(w.words)]); err != nil {
			b.Fatal(err)
		}
		next++
	}), whole(1, w.decoding(b)))
}

// BenchmarkEncode sets the making of a word against its decoding.
func BenchmarkEncode(b *testing.B) {
	eachAwkward(b, "encode", "8 64 256 8x8 16x16 abelian64 gabidulin-zeta257 reed-solomon-Q", func(b *testing.B, s setting) {
		compareEncoding(b, s.workload(b))
	})
	eachAwkward(b, "long", "16", func(b *testing.B, s setting) {
		s.entryBits = 1000
		compareEncoding(b, s.workload(b))
	})
	eachAwkward(b, "uneven", "64", func(b *testing.B, s setting) {
		w := s.workload(b)
		field := w.code.Field().(*numfield.Field)
		long, err := field.ParseElement("2^1023")
		require.NoError(b, err)
		w.messages[0][1] = field.Add(w.messages[0][1], long)
		word, err := w.code.Encode(w.messages[0])
		require.NoError(b, err)
		field.AddScaled(word.Elements, field.One(), w.errors[0])
		w.words = []codes.Word[number]{word}
		compareEncoding(b, w)
	})
	eachAwkward(b, "corrupt", "64 256 8x8", func(b *testing.B, s setting) {
		w, rng := s.workload(b), rand.New(rand.NewPCG(1, 1))
		compare(b, whole(1, func() {
			if _, err := w.code.Corrupt(rng, w.words[0], codes.Channel{Rank: w.code.Radius()}); err != nil {
				b.Fatal(err)
			}
		}), whole(1, w.decoding(b)))
	})
}

// firstWord returns a function that builds the field and the code anew, and decodes one word.
func (s setting) firstWord(b *testing.B) func(ctx context.Context) error {
	w := s.workload(b)
	rows := w.code.Field().(*numfield.Field).RatMatrix(w.words[0].Elements)
	return func(ctx context.Context) error {
		code := s.newCode(b)
		word, err := code.Field().(*numfield.Field).FromRatMatrix(rows)
		require.NoError(b, err)
		_, err = decode.New(code).Decode(ctx, codes.Word[number]{Elements: word})
		return err
	}
}

// BenchmarkFirstWord measures a process that has only one word to decode.
func BenchmarkFirstWord(b *testing.B) {
	decoding := func(b *testing.B, s setting) {
		for first := s.firstWord(b); b.Loop(); {
			require.NoError(b, first(b.Context()))
		}
	}
	const reedSolomon = "reed-solomon-Q reed-solomon-Q-doubling reed-solomon-zeta61"
	eachAwkward(b, "decode", "abelian64 abelian101 abelian128", decoding)
	eachAwkward(b, "hamming", reedSolomon, decoding)
	eachAwkward(b, "refuse", reedSolomon, func(b *testing.B, s setting) {
		s.rank = func(c *codes.Code[number]) int { return c.Radius() + 1 }
		for first := s.firstWord(b); b.Loop(); {
			require.ErrorAs(b, first(b.Context()), new(*decode.TooFarError))
		}
	})
	eachAwkward(b, "memory", "gabidulin-zeta257", func(b *testing.B, s setting) {
		peakMemoryOf(b, func() { s.workload(b).decoding(b)() })
	})
	// The figure is how long after its deadline the call returns. The word is zero, so most of the set-up
	// is that of the proof.
	eachAwkward(b, "deadline", "abelian128", func(b *testing.B, s setting) {
		const patience = 20 * time.Millisecond
		var late []float64
		for b.Loop() {
			code := s.newCode(b)
			decoder, zero := decode.New(code), codes.Word[number]{Elements: make([]number, code.Length())}
			ctx, cancel := context.WithTimeout(b.Context(), patience)
			start := time.Now()
			_, err := decoder.Decode(ctx, zero)
			late = append(late, float64(time.Since(start)-patience))
			cancel()
			require.ErrorIs(b, err, context.DeadlineExceeded)
			// The set-up goes on, and must not run into the next measurement.
			_, err = decoder.Decode(b.Context(), zero)
			require.NoError(b, err)
		}
		b.ReportMetric(median(late), "ns/op")
	})
}
