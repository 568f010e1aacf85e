package bench

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/finite"
	"github.com/rankrm/rankrm/internal/cli"
)

// finiteSetting is a code on its default points. Its words have errors of full radius.
type finiteSetting struct {
	family codes.Family
	field  string
	n, k   int
}

var (
	rqc128       = finiteSetting{codes.Gabidulin, "GF(2^127)", 113, 3}
	gabidulin64  = finiteSetting{codes.Gabidulin, "GF(2^64)", 64, 32}
	reedSolomon8 = finiteSetting{codes.ReedSolomon, "GF(256)", 255, 223}
)

func (s finiteSetting) newCode(b *testing.B) *codes.Code[finite.Element] {
	field, err := finite.Parse(s.field)
	require.NoError(b, err)
	if s.family == codes.Gabidulin {
		code, err := codes.NewGabidulin(field, field.Basis()[:s.n], s.k)
		require.NoError(b, err)
		return code
	}
	alpha, err := field.MultiplicativeGenerator()
	require.NoError(b, err)
	points, err := field.Powers(alpha, s.n)
	require.NoError(b, err)
	code, err := codes.NewReedSolomon(field, points, s.k)
	require.NoError(b, err)
	return code
}

// decoding returns a function that decodes the next of some words, whose answers it has checked.
func (s finiteSetting) decoding(b *testing.B, engine decode.Engine) func() {
	return decodingOf(b, s.newCode(b), engine)
}

// fullRadius returns a random message, and its codeword with the heaviest error that can be corrected.
func fullRadius(b *testing.B, code *codes.Code[finite.Element], rng *rand.Rand) ([]finite.Element, codes.Word[finite.Element]) {
	message, err := code.RandomMessage(rng, 1)
	require.NoError(b, err)
	word, err := code.Encode(message)
	require.NoError(b, err)
	word, err = code.Corrupt(rng, word, codes.Channel{Rank: code.Radius()})
	require.NoError(b, err)
	return message, word
}

func decodingOf(b *testing.B, code *codes.Code[finite.Element], engine decode.Engine) func() {
	rng := rand.New(rand.NewPCG(1, 1))
	decoder, next := decode.New(code, decode.WithEngine(engine)), 0
	words := make([]codes.Word[finite.Element], min(16, max(2, 4096/code.Length())))
	for i := range words {
		var message []finite.Element
		message, words[i] = fullRadius(b, code, rng)
		result, err := decoder.Decode(b.Context(), words[i])
		require.NoError(b, err)
		require.Equal(b, message, result.Message)
	}
	return func() {
		if _, err := decoder.Decode(b.Context(), words[next%len(words)]); err != nil {
			b.Fatal(err)
		}
		next++
	}
}

// command times rankrm decode on a stream of words as encode and corrupt write them, as lists of
// coordinates. Reading, writing and building the code are all included.
func (s finiteSetting) command(b *testing.B) timed {
	const words, distinct = 1024, 16
	run := func(input []byte, output io.Writer, args ...string) {
		var problems strings.Builder
		args = append(args, "--field", s.field, "--family", s.family.String(), "--length", fmt.Sprint(s.n), "--dimension", fmt.Sprint(s.k))
		require.Zero(b, cli.Run(b.Context(), args, bytes.NewReader(input), output, &problems), &problems)
	}
	var sent, received bytes.Buffer
	run(nil, &sent, "encode", "--random", fmt.Sprint(distinct), "--seed", "1")
	run(sent.Bytes(), &received, "corrupt", "--rank", fmt.Sprint((s.n-s.k)/2), "--seed", "1")
	stream := bytes.Repeat(received.Bytes(), words/distinct)
	return whole(words, func() { run(stream, io.Discard, "decode", "--jobs", "1") })
}

// unit times one fq_nmod_mul in GF(2¹²⁷), in a loop in C.
func unit(b *testing.B) timed {
	const degree, products = 127, 64
	field, err := cflint.NewFq(2, cflint.Conway(2, degree))
	require.NoError(b, err)
	rng, operands, dst := rand.New(rand.NewPCG(1, 1)), make([]uint64, 2*products*degree), make([]uint64, products*degree)
	for i := range operands {
		operands[i] = rng.Uint64N(2)
	}
	x, y, zeros := operands[:len(dst)], operands[len(dst):], make([]uint64, len(dst))
	multiply := func(x, y []uint64) timed {
		return whole(products, func() { require.NoError(b, field.Mul(dst, x, y)) })
	}
	// Products of zeros cost only the binding's checks and copies, which are no part of the unit.
	full, empty := multiply(x, y), multiply(zeros, zeros)
	return func() time.Duration { return full() - empty() }
}

// BenchmarkFiniteTarget reports, as the ratio, the time of one word in units.
func BenchmarkFiniteTarget(b *testing.B) {
	for _, s := range []finiteSetting{rqc128, gabidulin64, reedSolomon8} {
		name := fmt.Sprintf("code=%v-%d-%d", s.family, s.n, s.k)
		b.Run(name+"/via=library", func(b *testing.B) {
			useCores(b, 1)
			compare(b, whole(1, s.decoding(b, decode.Auto)), unit(b))
		})
		b.Run(name+"/via=command", func(b *testing.B) {
			useCores(b, 1)
			compare(b, s.command(b), unit(b))
		})
	}
}

func (s finiteSetting) point(b *testing.B, name string, engine decode.Engine) {
	b.Run(name, func(b *testing.B) {
		useCores(b, 1)
		step := s.decoding(b, engine)
		b.ReportAllocs()
		for b.Loop() {
			step()
		}
		b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "words/s")
	})
}

// BenchmarkFiniteCode is the targets' codes on their own, for profiles and allocations.
func BenchmarkFiniteCode(b *testing.B) {
	for _, s := range []finiteSetting{rqc128, gabidulin64, reedSolomon8} {
		s.point(b, fmt.Sprintf("code=%v-%d-%d", s.family, s.n, s.k), decode.Auto)
	}
}

// BenchmarkFiniteLength sweeps codes of rate 1/2: Gabidulin codes over GF(2ⁿ), and Reed–Solomon codes
// over GF(2¹⁶).
func BenchmarkFiniteLength(b *testing.B) {
	for _, sweep := range []struct {
		family  codes.Family
		engine  decode.Engine
		longest int
	}{
		{codes.Gabidulin, decode.Auto, 256},
		{codes.Gabidulin, decode.Exact, 32},
		{codes.ReedSolomon, decode.Auto, 4096},
		{codes.ReedSolomon, decode.Exact, 64},
	} {
		for n := 8; n <= sweep.longest; n *= 2 {
			s := finiteSetting{sweep.family, "GF(2^16)", n, n / 2}
			if s.family == codes.Gabidulin {
				s.field = fmt.Sprintf("GF(2^%d)", n)
			}
			s.point(b, fmt.Sprintf("family=%v/engine=%v/length=%d", s.family, sweep.engine, n), sweep.engine)
		}
	}
}
