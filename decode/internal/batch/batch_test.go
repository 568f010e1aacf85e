package batch

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/engine"
	"github.com/rankrm/rankrm/internal/arith/simd"
	"github.com/rankrm/rankrm/internal/degenerate"
	"github.com/rankrm/rankrm/numfield"
)

const (
	degree8  = "Q(sqrt2,sqrt3,sqrt5)"
	degree16 = "Q(sqrt2,sqrt3,sqrt5,sqrt7)"
	degree32 = "Q(sqrt2,sqrt3,sqrt5,sqrt7,sqrt11)"
	// The conjugates of this field's basis have denominators.
	withScale = "Q[x]/(x^4-14*x^2+9)"
)

// rig is a code's decoder, and the words that it is to get.
type rig struct {
	*Decoder
	t     *testing.T
	code  *codes.Code[number]
	rng   *rand.Rand
	words []int64
}

func newRig(t *testing.T, name string, order int) *rig {
	field, err := numfield.Parse(name)
	require.NoError(t, err)
	code, err := codes.NewReedMuller(field, order)
	require.NoError(t, err)
	require.True(t, Suits(code))
	r := &rig{Decoder: New(code, simd.Portable), t: t, code: code, rng: rand.New(rand.NewPCG(1, 2))}
	require.NotNil(t, r.Decoder)
	return r
}

func (r *rig) flat(elements []number) (flat []int64) {
	for _, x := range elements {
		coordinates, err := r.code.Field().(*numfield.Field).Int64s(x)
		require.NoError(r.t, err)
		flat = append(flat, coordinates...)
	}
	return flat
}

// message draws one whose codeword is integers.
func (r *rig) message(bits int) []int64 {
	message := make([]int64, r.code.Dimension()*r.code.Length())
	for i := range message {
		message[i] = (r.rng.Int64N(2<<bits) - 1<<bits) * int64(r.plan.plan.scale)
	}
	return message
}

func (r *rig) send(message, e []int64) {
	s := store{field: r.field}
	copy(s.next(r.code.Dimension(), 1), message)
	word, err := r.code.Encode(s.elements(r.code.Dimension(), 1))
	require.NoError(r.t, err)
	for i, x := range r.flat(word.Elements) {
		r.words = append(r.words, x+e[i])
	}
}

func (r *rig) randomError(channel codes.Channel) []int64 {
	e, err := r.code.RandomError(r.rng, channel)
	require.NoError(r.t, err)
	return r.flat(e.Elements)
}

// run decodes the words sent with each kernel. They must agree, and stay within their scratch space.
func (r *rig) run() (messages [][]int64, ranks []int) {
	size, count := r.code.Dimension()*r.code.Length(), len(r.words)/r.code.Length()/r.code.Length()
	for _, r.level = range simd.Available() {
		s := r.scratch.New().(*scratch)
		s.vectors = append(s.vectors, 7)
		flat, found := make([]int64, count*size), make([]int, count)
		r.decode(s, flat, nil, found, r.words)
		require.InDelta(r.t, 7, float64(s.vectors[len(s.vectors)-1]), 0)
		if ranks != nil {
			require.Equal(r.t, ranks, found, r.level)
			require.Equal(r.t, slices.Concat(messages...), flat, r.level)
		}
		messages, ranks = slices.Collect(slices.Chunk(flat, size)), found
	}
	r.words = nil
	return messages, ranks
}

func TestTypicalWordsAreSettledAndNoOtherIsWrong(t *testing.T) {
	for _, c := range []struct {
		field string
		order int
	}{
		{degree8, 0}, {degree8, 1}, {degree8, 2}, {degree8, 3}, {degree16, 1}, {degree32, 0}, {degree32, 1}, {degree32, 2},
		{"abelian(3,3)", 1}, {"abelian(3,3)", 2}, {"Q(zeta11)", 3}, {"Q(zeta15)", 1}, {"Q(zeta41)", 9}, {withScale, 0},
	} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			r := newRig(t, c.field, c.order)
			radius, draw := r.code.Radius(), degenerate.New(r.code.Field(), r.rng)
			type sent struct {
				message []int64
				rank    int
				typical bool
			}
			var all []sent
			for i := range 41 {
				s := sent{message: r.message([]int{0, 16, 30}[i%3]), rank: r.rng.IntN(radius + 1), typical: i%2 == 0}
				channel := codes.Channel{Rank: s.rank, Bits: 8 + r.rng.IntN(14)}
				if !s.typical {
					channel.Shape = codes.Shape(r.rng.IntN(3))
					channel.Bits = 1 + r.rng.IntN(2)
				}
				e := r.randomError(channel)
				if i%4 == 1 {
					elements := draw.RankError(r.code.Length(), s.rank)
					_, err := r.code.Field().(*numfield.Field).Int64Matrix(elements)
					if err == nil {
						e = r.flat(elements)
						s.rank, err = r.code.Weight(codes.Word[number]{Elements: elements})
						require.NoError(t, err)
					}
					clear(s.message[r.rng.IntN(len(s.message)):])
				}
				r.send(s.message, e)
				all = append(all, s)
			}
			r.send(r.message(8), r.randomError(codes.Channel{Rank: radius + 1}))

			messages, ranks := r.run()
			for i, s := range all {
				if s.typical || ranks[i] != engine.Unsettled {
					require.Equal(t, s.rank, ranks[i], i)
					require.Equal(t, s.message, messages[i], i)
				}
			}
			if r.code.Distance()%2 == 0 {
				require.Equal(t, engine.TooFar, ranks[len(all)])
			}
		})
	}
}

func TestEveryErrorOfRankOneIsSettled(t *testing.T) {
	r := newRig(t, degree8, 1)
	for cell := range 64 {
		e := make([]int64, 64)
		e[cell] = 1 << (cell % 50)
		r.send(r.message(16), e)
	}
	_, ranks := r.run()
	require.Equal(t, slices.Repeat([]int{1}, 64), ranks)
}

func TestLimitsOfWordsAndMessages(t *testing.T) {
	for _, field := range []string{degree32, withScale} {
		r := newRig(t, field, 0)
		n, limit := r.code.Length(), int64(r.plan.plan.word_limit)
		require.LessOrEqual(t, limit*int64(r.plan.plan.scale), int64(1)<<51)
		for _, x := range []int64{limit - 1, -limit, limit, -limit - 1, 2 * limit, math.MaxInt64, math.MinInt64} {
			r.words = append(r.words, slices.Repeat([]int64{x}, n*n)...)
		}
		messages, ranks := r.run()
		require.Equal(t, append([]int{1, 1}, slices.Repeat([]int{engine.Unsettled}, 5)...), ranks)
		require.Equal(t, make([]int64, n), messages[1])
	}

	// The greatest sum is that of the last coordinates of six coefficients, times 2·3·5·7·11.
	r := newRig(t, degree32, 1)
	limit := int64(1) << 52 / (6 * 2310)
	for _, x := range []int64{limit, -limit, limit + 1, -limit - 1} {
		message := make([]int64, 6*32)
		message[31] = x
		r.send(message, make([]int64, 32*32))
	}
	messages, ranks := r.run()
	require.Equal(t, []int{0, 0, engine.Unsettled, engine.Unsettled}, ranks)
	require.Equal(t, -limit, messages[1][31])
}

// prover returns a rig that proposes the message 0 for every word, so that only the proof is at work.
func prover(t *testing.T, field string, order int) *rig {
	r := newRig(t, field, order)
	for i := range r.plan.plan.embeddings {
		clear(r.plan.plan.embeddings[i].matrices[:])
	}
	return r
}

func (r *rig) sendDiagonal(entries ...int64) {
	n := r.code.Length()
	word := make([]int64, n*n)
	for i, x := range entries {
		word[(n-1-i)*n+i] = x
	}
	r.words = append(r.words, word...)
}

// A minor that is the product of the first primes, and meets Hadamard's bound, needs the very last prime.
func TestProofPassesHadamardsBound(t *testing.T) {
	for _, r := range []*rig{prover(t, degree8, 2), prover(t, degree8, 1), prover(t, degree16, 1), prover(t, degree32, 0)} {
		var single, double []int64
		for i := range r.code.Radius() + 1 {
			q := r.plan.plan.proof_primes
			single, double = append(single, int64(q[i])), append(double, int64(q[2*i])*int64(q[2*i+1]))
		}
		for _, entries := range [][]int64{single, double} {
			r.sendDiagonal(entries...)
			r.sendDiagonal(entries[1:]...)
		}
		_, ranks := r.run()
		require.Equal(t, []int{engine.Unsettled, r.code.Radius(), engine.Unsettled, r.code.Radius()}, ranks)
	}
}

func TestProofHasPrimesEnough(t *testing.T) {
	product := big.NewInt(1)
	for i, q := range newRig(t, degree8, 1).plan.plan.proof_primes {
		require.Less(t, int64(q)/2+4, int64(1)<<24)
		require.Equal(t, 25*(i+1), product.Mul(product, big.NewInt(int64(q))).BitLen())
	}
	require.Greater(t, product.BitLen(), 16*(53+3))
}

// Products of matrices of ±2^k have entries of every length, on both sides of that at which they must be reduced.
func TestProofOfEntriesOfEachLength(t *testing.T) {
	r := prover(t, degree32, 0)
	var want []int
	for bits := 20; bits <= 46; bits++ {
		e := make([]int64, 32*32)
		rank := 15 + bits%2
		for k := range rank { // Both factors are triangular.
			left, right := r.message(bits/2), r.message(bits-bits/2)
			left[k], right[k] = 1<<(bits/2)-1, 1<<(bits-bits/2)-1
			for j := k; j < 32; j++ {
				for i := k; i < 32; i++ {
					e[j*32+31-i] += left[i] * right[j]
				}
			}
		}
		r.words, want = append(r.words, e...), append(want, []int{15, engine.Unsettled}[bits%2])
	}
	_, ranks := r.run()
	require.Equal(t, want, ranks)
}

// The first prime sees a codeword, and proposes the right message for an error that is too large.
func TestAnErrorThatASplitPrimeDividesIsNotBelieved(t *testing.T) {
	r := newRig(t, degree8, 1)
	e := r.randomError(codes.Channel{Rank: 2})
	for i := range e {
		e[i] *= int64(r.plan.plan.embeddings[0].prime)
	}
	r.send(r.message(8), e)
	_, ranks := r.run()
	require.Negative(t, ranks[0])
}

func TestAStreamOfOddWordsIsOnlySampled(t *testing.T) {
	r := newRig(t, degree8, 1)
	odd, usual := slices.Repeat([]int64{math.MaxInt64}, 8*64), make([]int64, 8*64)
	last := func(words ...[]int64) int {
		ranks := make([]int, 16)
		r.DecodeFlat(make([]int64, 16*32), ranks, slices.Concat(words...))
		return ranks[15]
	}
	require.Equal(t, 0, last(odd, usual))
	require.Equal(t, engine.Unsettled, last(odd, odd))
	require.Equal(t, engine.Unsettled, last(odd, usual))
	require.Equal(t, 0, last(usual, usual))
	require.Equal(t, 0, last(odd, usual))
}
