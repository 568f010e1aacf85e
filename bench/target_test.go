package bench

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/bench/internal/yardstick"
	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/internal/arith/simd"
	"github.com/rankrm/rankrm/internal/cli"
	"github.com/rankrm/rankrm/numfield"
)

// The codes of the targets, by the names that their benchmarks give them.
var standard = map[string]setting{
	"8": {field: squareRoots(8), order: 1}, "16": {field: squareRoots(16), order: 1},
	"32": {field: squareRoots(32), order: 1}, "64": {field: squareRoots(64), order: 1},
	"128": {field: squareRoots(128), order: 2}, "256": {field: squareRoots(256), order: 2},
	"1024": {field: squareRoots(1024), order: 2}, "7x7": {field: "abelian(7,7)", order: 4},
	"3x3": {field: "abelian(3,3)", order: 1},
}

// useKernels makes the decoders that a benchmark builds from now on run the given kernels.
func useKernels(b *testing.B, level simd.Level) {
	if !slices.Contains(simd.Available(), level) {
		b.Skipf("this CPU has no %v kernels", level)
	}
	chosen := simd.Chosen
	b.Cleanup(func() { simd.Chosen = chosen })
	simd.Chosen = func() (simd.Level, error) { return level, nil }
}

// target runs one comparison, on one core, for each of the named codes. It takes the AVX2 kernels, which
// most users have, even if the CPU has better.
func target(b *testing.B, name, names string, pair func(b *testing.B, s setting) (subject, against timed)) {
	for code := range strings.FieldsSeq(names) {
		b.Run(fmt.Sprintf("case=%s/code=%s", name, code), func(b *testing.B) {
			useCores(b, 1)
			level, _ := simd.Chosen()
			useKernels(b, min(level, simd.AVX2))
			subject, against := pair(b, standard[code])
			compare(b, subject, against)
		})
	}
}

func (s setting) library(b *testing.B, options ...decode.Option) timed {
	return whole(1, s.workload(b).decoding(b, options...))
}

func (s setting) messageOnly(b *testing.B) timed { return s.library(b, decode.WithMessageOnly()) }

// erased is messageOnly for words that spend half of the radius on erasures: as many rows as columns, all
// blanked.
func (s setting) erased(b *testing.B) timed {
	s.rank = func(c *codes.Code[number]) int { return c.Radius() / 2 }
	w, rng := s.workload(b), rand.New(rand.NewPCG(2, 2))
	f, n, count := w.code.Field().(*numfield.Field), w.code.Length(), w.code.Radius()-s.rank(w.code)
	for i := range w.words {
		word := &w.words[i]
		word.ErasedRows, word.ErasedColumns = rng.Perm(n)[:count], rng.Perm(n)[:count]
		matrix := f.RatMatrix(word.Elements)
		for k := range count {
			for j := range n {
				matrix[word.ErasedRows[k]][j].SetInt64(0)
				matrix[j][word.ErasedColumns[k]].SetInt64(0)
			}
		}
		var err error
		word.Elements, err = f.FromRatMatrix(matrix)
		require.NoError(b, err)
	}
	return whole(1, w.decoding(b, decode.WithMessageOnly()))
}

// flintRank times fmpz_mat_rank alone, on the matrices of the words' errors.
func (s setting) flintRank(b *testing.B) timed {
	return s.ranking(b, func(matrix [][]int64) (int, time.Duration) {
		rank, took, err := cflint.TimeRank(matrix)
		require.NoError(b, err)
		return rank, took
	})
}

// ranking times a way to find the ranks of the words' errors.
func (s setting) ranking(b *testing.B, find func([][]int64) (int, time.Duration)) timed {
	w := s.workload(b)
	matrices := make([][][]int64, len(w.errors))
	for m, e := range w.errors {
		var err error
		matrices[m], err = w.code.Field().(*numfield.Field).Int64Matrix(e)
		require.NoError(b, err)
	}
	next := 0
	return func() time.Duration {
		var total, calls time.Duration
		for ; total < turn; calls, next = calls+1, next+1 {
			rank, took := find(matrices[next%len(matrices)])
			require.Equal(b, w.code.Radius(), rank)
			total += took
		}
		return total / calls
	}
}

// streamWords is the number of words in a stream: about 30 MB of matrices.
func streamWords(n int) int { return 1 << 22 / (n * n) }

// command times rankrm decode on a stream of matrices. Reading, writing and building the code are all
// included.
func (s setting) command(b *testing.B, jobs int) timed {
	const distinct = 16
	run := func(input []byte, output io.Writer, args ...string) {
		var problems strings.Builder
		args = append(args, "--field", s.field, "--order", fmt.Sprint(s.order))
		require.Zero(b, cli.Run(b.Context(), args, bytes.NewReader(input), output, &problems), &problems)
	}
	code := s.newCode(b)
	var sent, received bytes.Buffer
	run(nil, &sent, "encode", "--random", fmt.Sprint(distinct), "--bits", "16", "--seed", "1", "--form", "matrix")
	run(sent.Bytes(), &received, "corrupt", "--rank", fmt.Sprint(code.Radius()), "--seed", "1")
	words := streamWords(code.Length())
	stream := bytes.Repeat(received.Bytes(), words/distinct)
	return whole(words, func() { run(stream, io.Discard, "decode", "--jobs", fmt.Sprint(jobs)) })
}

// batch times Decoder.DecodeAll, for the messages only.
func (s setting) batch(b *testing.B, jobs int) timed {
	w := s.workload(b)
	words := slices.Repeat(w.words, streamWords(w.code.Length())/len(w.words))
	decoder := decode.New(w.code, decode.WithJobs(jobs), decode.WithMessageOnly())
	return whole(len(words), func() {
		for _, err := range decoder.DecodeAll(b.Context(), slices.Values(words)) {
			if err != nil {
				b.Fatal(err)
			}
		}
	})
}

// on is messageOnly on the given kernels.
func (s setting) on(b *testing.B, level simd.Level) timed {
	useKernels(b, level)
	return s.messageOnly(b)
}

// BenchmarkTarget has one case for each speed target over number fields. bench/report has the limits.
func BenchmarkTarget(b *testing.B) {
	target(b, "library", "8 16 32 64 128 256 7x7", func(b *testing.B, s setting) (timed, timed) { return s.library(b), s.flintRank(b) })
	target(b, "message-only", "8 16 32 64 128 256 7x7", func(b *testing.B, s setting) (timed, timed) { return s.messageOnly(b), s.flintRank(b) })
	target(b, "one-prime", "8 16 32 64 128 256 1024 7x7", func(b *testing.B, s setting) (timed, timed) {
		return s.messageOnly(b), s.ranking(b, yardstick.RankModPrime)
	})
	target(b, "erasures", "16 64 128 7x7", func(b *testing.B, s setting) (timed, timed) { return s.erased(b), s.messageOnly(b) })
	target(b, "engines", "8 32", func(b *testing.B, s setting) (timed, timed) {
		return s.library(b), s.library(b, decode.WithEngine(decode.Exact))
	})
	target(b, "command", "8 64 128", func(b *testing.B, s setting) (timed, timed) { return s.command(b, 1), s.flintRank(b) })
	for _, shape := range []codes.Shape{codes.Subfield, codes.Sparse, codes.Crisscross} {
		target(b, shape.String(), "32 64 128 256 7x7", func(b *testing.B, dense setting) (timed, timed) {
			s := dense
			s.shape = shape
			return s.library(b), dense.library(b)
		})
	}
	target(b, "refused", "64 128 7x7", func(b *testing.B, near setting) (timed, timed) {
		far := near
		far.rank = func(c *codes.Code[number]) int { return c.Radius() + 1 }
		return whole(1, far.workload(b).refusing(b)), near.library(b)
	})
	target(b, "beyond", "64 128 7x7", func(b *testing.B, near setting) (timed, timed) {
		far := near
		far.rank = decode.Reach[number]
		return far.library(b, decode.WithBeyond()), near.library(b)
	})
	target(b, "entries", "16", func(b *testing.B, short setting) (timed, timed) {
		long := short
		long.entryBits, short.entryBits = 10_000, 1000
		return long.library(b), short.library(b)
	})
	for _, level := range []simd.Level{simd.AVX512, simd.Portable} {
		target(b, level.String(), "8 64 256 7x7", func(b *testing.B, s setting) (timed, timed) { return s.on(b, level), s.on(b, simd.AVX2) })
	}
	// Tables are built on first use, so the set-up includes one decoding.
	target(b, "set-up", "256", func(b *testing.B, s setting) (timed, timed) {
		w := s.workload(b)
		rows, err := w.code.Field().(*numfield.Field).Int64Matrix(w.words[0].Elements)
		require.NoError(b, err)
		return whole(1, func() {
			code := s.newCode(b)
			word, err := code.Field().(*numfield.Field).FromInt64Matrix(rows)
			require.NoError(b, err)
			_, err = decode.New(code).Decode(b.Context(), codes.Word[number]{Elements: word})
			require.NoError(b, err)
		}), s.library(b)
	})
	for name, via := range map[string]func(setting, *testing.B, int) timed{"jobs-library": setting.batch, "jobs-command": setting.command} {
		target(b, name, "64 128", func(b *testing.B, s setting) (timed, timed) {
			useCores(b, 2)
			return via(s, b, 1), via(s, b, 2)
		})
	}
	b.Run("case=inside-flint/code=16", func(b *testing.B) { insideFLINT(b, standard["16"]) })
	b.Run("case=memory/code=256", func(b *testing.B) { peakMemory(b, standard["256"]) })
	b.Run("case=memory/code=1024", func(b *testing.B) { peakMemoryOf(b, func() { standard["1024"].workload(b).decoding(b)() }) })
}
