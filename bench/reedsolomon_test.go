package bench

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/bench/internal/libfec"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/finite"
	"github.com/rankrm/rankrm/internal/cli"
	"github.com/rankrm/rankrm/internal/coding/polyring"
)

// manyWords is the number of different words on bytes, which are too many for a branch predictor to learn.
const manyWords = 1024

// byRoots is a Reed–Solomon code over F₂[a] modulo a primitive polynomial, whose roots are powers of a.
type byRoots struct{ modulus, first, n, k int }

var classic = byRoots{0x11d, 1, 255, 223}

func (s byRoots) String() string { return fmt.Sprintf("reed-solomon-%d-%d", s.n, s.k) }

func (s byRoots) fieldName() string {
	return fmt.Sprintf("GF(2^%d, %d)", len(fmt.Sprintf("%b", s.modulus))-1, s.modulus)
}

func (s byRoots) field(b *testing.B) *finite.Field {
	field, err := finite.Parse(s.fieldName())
	require.NoError(b, err)
	return field
}

func (s byRoots) onBytes(b *testing.B, lowestFirst bool) *codes.Code[byte] {
	field, err := s.field(b).Bytes()
	require.NoError(b, err)
	code, err := codes.NewReedSolomonFromRoots(field, codes.Roots[byte]{Alpha: 2, First: s.first, LowestFirst: lowestFirst}, s.n, s.k)
	require.NoError(b, err)
	return code
}

// traffic is some damaged words of a code, with their messages.
type traffic[E any] struct {
	code     *codes.Code[E]
	messages []E
	words    []codes.Word[E]
}

func newTraffic[E any](b *testing.B, code *codes.Code[E], count, errors, erasures int) traffic[E] {
	t, rng := traffic[E]{code: code}, rand.New(rand.NewPCG(1, 1))
	for range count {
		message, err := code.RandomMessage(rng, 1)
		require.NoError(b, err)
		word, err := code.Encode(message)
		require.NoError(b, err)
		word, err = code.Corrupt(rng, word, codes.Channel{Rank: errors})
		require.NoError(b, err)
		word, err = code.Erase(rng, word, 0, erasures)
		require.NoError(b, err)
		t.messages, t.words = append(t.messages, message...), append(t.words, word)
	}
	return t
}

func (t traffic[E]) symbols() (all []E) {
	for _, word := range t.words {
		all = append(all, word.Elements...)
	}
	return all
}

// oneByOne times Decode, which returns the codeword and the error too.
func (t traffic[E]) oneByOne(b *testing.B) timed {
	decoder, ctx := decode.New(t.code), b.Context()
	var messages []E
	for _, word := range t.words {
		result, err := decoder.Decode(ctx, word)
		require.NoError(b, err)
		messages = append(messages, result.Message...)
	}
	require.Equal(b, t.messages, messages)
	return whole(len(t.words), func() {
		for _, word := range t.words {
			if _, err := decoder.Decode(ctx, word); err != nil {
				b.Fatal(err)
			}
		}
	})
}

func flatly[E byte | uint64](b *testing.B, t traffic[E]) timed {
	decoder, words, messages, ranks := decode.New(t.code), t.symbols(), make([]E, len(t.messages)), make([]int, len(t.words))
	step := func() {
		if err := decode.Flat(b.Context(), decoder, messages, ranks, words); err != nil {
			b.Fatal(err)
		}
	}
	step()
	require.Equal(b, t.messages, messages)
	return whole(len(ranks), step)
}

// onLibfec times libfec on words that lie end to end, each with that many errors.
func onLibfec[S byte | int32](b *testing.B, s byRoots, words []S, errors int) timed {
	peer, ok := libfec.Open[S](s.modulus, s.first, s.n, s.k)
	if !ok {
		b.Skip("libfec is not installed")
	}
	b.Cleanup(peer.Close)
	words = words[:min(len(words), 256*s.n)]
	count, codewords := len(words)/s.n, slices.Clone(words)
	require.Equal(b, count*errors, peer.Correct(codewords, words))
	return whole(count, func() { peer.Correct(codewords, words) })
}

// libfecClock times libfec on (255,223) with 16 errors, as a unit for words that it has no part in.
func libfecClock(b *testing.B) timed {
	return onLibfec(b, classic, newTraffic(b, classic.onBytes(b, false), 256, 16, 0).symbols(), 16)
}

// binaryCommand times rankrm decode --binary. Reading, writing and building the code are all included.
func (s byRoots) binaryCommand(b *testing.B, t traffic[byte]) timed {
	const copies = 32
	run := func(input []byte, output io.Writer) {
		var problems strings.Builder
		args := []string{
			"decode", "--binary", "--jobs", "1", "--family", "reed-solomon", "--field", s.fieldName(),
			"--first-root", fmt.Sprint(s.first), "--length", fmt.Sprint(s.n), "--dimension", fmt.Sprint(s.k),
		}
		require.Zero(b, cli.Run(b.Context(), args, bytes.NewReader(input), output, &problems), &problems)
	}
	var messages bytes.Buffer
	run(t.symbols(), &messages)
	require.Equal(b, t.messages, messages.Bytes())
	stream := bytes.Repeat(t.symbols(), copies)
	return whole(copies*len(t.words), func() { run(stream, io.Discard) })
}

// BenchmarkLibfec reports, as the ratio, our time over libfec's on the same words, or for undamaged ones
// over libfecClock.
func BenchmarkLibfec(b *testing.B) {
	run := func(via string, s byRoots, sides func(b *testing.B) (ours, theirs timed)) {
		b.Run(fmt.Sprintf("via=%s/code=%v", via, s), func(b *testing.B) {
			useCores(b, 1)
			ours, theirs := sides(b)
			compare(b, ours, theirs)
		})
	}
	onBytes := func(via string, s byRoots, errors int, ours func(*testing.B, traffic[byte]) timed) {
		run(via, s, func(b *testing.B) (timed, timed) {
			t := newTraffic(b, s.onBytes(b, false), manyWords, errors, 0)
			return ours(b, t), onLibfec(b, s, t.symbols(), errors)
		})
	}
	for _, s := range []byRoots{classic, {0x11d, 0, 204, 188}, {0x11d, 0, 46, 16}, {0x11d, 0, 26, 16}} {
		onBytes("flat", s, (s.n-s.k)/2, flatly[byte])
		onBytes("decode", s, (s.n-s.k)/2, func(b *testing.B, t traffic[byte]) timed { return t.oneByOne(b) })
	}
	run("undamaged", classic, func(b *testing.B) (timed, timed) {
		return flatly(b, newTraffic(b, classic.onBytes(b, false), manyWords, 0, 0)), libfecClock(b)
	})
	onBytes("command", classic, 16, classic.binaryCommand)

	ethernet := byRoots{0x409, 0, 544, 514}
	for _, via := range wideForms {
		run(via, ethernet, func(b *testing.B) (timed, timed) {
			field := ethernet.field(b)
			alpha, err := field.FromPackedUint64(2)
			require.NoError(b, err)
			code, err := codes.NewReedSolomonFromRoots(field, codes.Roots[finite.Element]{Alpha: alpha}, ethernet.n, ethernet.k)
			require.NoError(b, err)
			var words []int32
			for _, x := range newTraffic(b, onUint64s(b, code), 64, 15, 0).symbols() {
				words = append(words, int32(x))
			}
			return wideDecoding(b, code, via), onLibfec(b, ethernet, words, 15)
		})
	}
}

// wideForms are the ways to decode over a field that is too large for bytes.
var wideForms = []string{"flat", "uint64s", "elements"}

func onUint64s(b *testing.B, code *codes.Code[finite.Element]) *codes.Code[uint64] {
	field := code.Field().(*finite.Field)
	words, err := field.Uint64s()
	require.NoError(b, err)
	moved, err := codes.Over(code, words, func(v []finite.Element) (packed []uint64) {
		for _, x := range v {
			packed = append(packed, field.Packed(x).Uint64())
		}
		return packed
	})
	require.NoError(b, err)
	return moved
}

// wideDecoding times words of full radius. Those on elements are few, since the collector scans them too.
func wideDecoding(b *testing.B, code *codes.Code[finite.Element], via string) timed {
	if via == "elements" {
		return newTraffic(b, code, max(2, 4096/code.Length()), code.Radius(), 0).oneByOne(b)
	}
	t := newTraffic(b, onUint64s(b, code), max(2, 16384/code.Length()), code.Radius(), 0)
	if via == "flat" {
		return flatly(b, t)
	}
	return t.oneByOne(b)
}

// BenchmarkByteConventions times words that differ in one thing from those of (255,223) with 16 errors. The ratio
// is to those.
func BenchmarkByteConventions(b *testing.B) {
	run := func(name string, errors, erasures int, newCode func(b *testing.B) *codes.Code[byte]) {
		b.Run(fmt.Sprintf("case=%s/code=%v", name, classic), func(b *testing.B) {
			useCores(b, 1)
			usual := newTraffic(b, classic.onBytes(b, false), manyWords, 16, 0)
			compare(b, newTraffic(b, newCode(b), manyWords, errors, erasures).oneByOne(b), usual.oneByOne(b))
		})
	}
	run("modulus", 16, 0, func(b *testing.B) *codes.Code[byte] { return byRoots{0x187, 112, 255, 223}.onBytes(b, true) })
	run("erasures", 8, 16, func(b *testing.B) *codes.Code[byte] { return classic.onBytes(b, false) })
	run("evaluation", 16, 0, func(b *testing.B) *codes.Code[byte] {
		field := classic.onBytes(b, false).Field()
		code, err := codes.NewReedSolomon(field, polyring.Geometric(field, 1, 2, 255), 223)
		require.NoError(b, err)
		return code
	})
}

// BenchmarkPrimeReedSolomon times words of full radius over prime fields. The ratio is to libfecClock.
func BenchmarkPrimeReedSolomon(b *testing.B) {
	for _, c := range []struct {
		bits  int
		field string
		n, k  int
	}{
		{17, "GF(65537)", 255, 223}, {61, "GF(2305843009213693951)", 255, 223}, {64, "GF(18446744073709551557)", 255, 223},
		{17, "GF(65537)", 8192, 4096},
	} {
		for _, way := range [][2]string{{"roots", "flat"}, {"roots", "uint64s"}, {"roots", "elements"}, {"points", "flat"}} {
			given, via := way[0], way[1]
			b.Run(fmt.Sprintf("given=%s/via=%s/bits=%d/code=reed-solomon-%d-%d", given, via, c.bits, c.n, c.k), func(b *testing.B) {
				useCores(b, 1)
				code := finiteSetting{codes.ReedSolomon, c.field, c.n, c.k}.newCode(b)
				if given == "roots" {
					code = fromRoots(b, code)
				}
				compare(b, wideDecoding(b, code, via), libfecClock(b))
			})
		}
	}
}
