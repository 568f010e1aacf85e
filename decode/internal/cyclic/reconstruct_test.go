package cyclic

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/arith/simd"
	"github.com/rankrm/rankrm/internal/coding/skewring"
	"github.com/rankrm/rankrm/internal/degenerate"
	"github.com/rankrm/rankrm/internal/finitefield/gf2"
)

// packedField is a binary field on the kernels of one level, whatever its size.
type packedField[E gf2.Words] struct{ *gf2.Packed[E] }

// newPackedField takes the exponents of an irreducible modulus, but for 0.
func newPackedField[E gf2.Words](t *testing.T, level simd.Level, exponents ...int) packedField[E] {
	group, err := algebra.NewGroup(exponents[0])
	require.NoError(t, err)
	modulus := make([]uint64, exponents[0]+1)
	for _, e := range append(exponents, 0) {
		modulus[e] = 1
	}
	return packedField[E]{gf2.NewPacked[E](level, modulus, group)}
}

func (f packedField[E]) Basis() []E {
	basis := make([]E, f.Group().Order())
	for i := range basis {
		basis[i][i/64] = 1 << (i % 64)
	}
	return basis
}

func (f packedField[E]) DualBasis() []E {
	dual, _ := skewring.GabidulinDual[E](context.Background(), f, f.Basis())
	return dual
}

func (f packedField[E]) Rank(v []E) int { return f.PrimeRank(v) }

func (packedField[E]) Contains(E) bool { return true }

func (f packedField[E]) Random(rng *rand.Rand, _ int) (x E) {
	for i := range f.Group().Order() {
		x[i/64] |= rng.Uint64N(2) << (i % 64)
	}
	return x
}

func (packedField[E]) RandomScalar(rng *rand.Rand, _ int) (x E) {
	x[0] = rng.Uint64N(2)
	return x
}

// twins returns a check that the kernel, with its tables and without, gives a word the plain solver's verdict. The
// check returns the message, or nil for a refusal.
func twins[E comparable](t *testing.T, code *codes.Code[E]) func(codes.Word[E]) []E {
	problem := solver.NewProblem(code, code.Field(), func(v []E) []E { return v })
	plain, err := newGabidulin(t.Context(), problem, solver.Quick)
	require.NoError(t, err)
	fast, err := NewGabidulin(t.Context(), problem, solver.Quick)
	require.NoError(t, err)
	require.IsType(t, &reconstruction[E]{}, fast)
	verdict := func(s solver.Solver[E], w codes.Word[E]) []E {
		found, err := s.Solve(t.Context(), w, nil)
		if solver.Refused(err) {
			return nil
		}
		require.NoError(t, err)
		codeword, err := code.Encode(found.Message)
		require.NoError(t, err)
		rank, err := code.DistanceBetween(w, codeword)
		require.NoError(t, err)
		if 2*rank+solver.Erased(&w) >= code.Distance() {
			return nil
		}
		require.Equal(t, rank, found.Rank)
		return slices.Clone(found.Message)
	}
	return func(w codes.Word[E]) []E {
		want := verdict(plain, w)
		if !slices.Equal(want, verdict(fast, w)) || !slices.Equal(want, verdict(fast.(solver.Forker[E]).Fork(), w)) {
			require.Fail(t, "the verdicts differ", "%v: %v", code, w)
		}
		return want
	}
}

func TestReconstructionOnEveryWeight(t *testing.T) {
	for _, level := range simd.Available() {
		t.Run(level.String(), func(t *testing.T) {
			everyWeight(t, newPackedField[[1]uint64](t, level, 9, 4), 9, 1, 2, 3, 5, 8, 9)
			everyWeight(t, newPackedField[[1]uint64](t, level, 64, 4, 3, 1), 64, 3, 32, 37)
			everyWeight(t, newPackedField[[2]uint64](t, level, 127, 1), 27, 3, 10)
			everyWeight(t, newPackedField[[2]uint64](t, level, 127, 126), 18, 7)
			everyWeight(t, newPackedField[[3]uint64](t, level, 151, 3), 21, 5)
			everyWeight(t, newPackedField[[4]uint64](t, level, 233, 159), 17, 4)
		})
	}
	everyWeight(t, newPackedField[[4]uint64](t, slices.Max(simd.Available()), 256, 10, 5, 2), 256, 251)
}

func everyWeight[E gf2.Words](t *testing.T, f packedField[E], n int, dimensions ...int) {
	rng := rand.New(rand.NewPCG(5, 6))
	draw := degenerate.New[E](f, rng)
	for _, k := range dimensions {
		code, err := codes.NewGabidulin[E](f, f.Basis()[:n], k)
		require.NoError(t, err)
		check := twins(t, code)
		for trial := range 3 * min(code.Radius()+3, n) {
			weight, message, e := trial/3, draw.Vector(k), codes.Word[E]{}
			if trial%2 == 0 {
				e.Elements = draw.RankError(n, weight)
			} else {
				message, _ = code.RandomMessage(rng, 1)
				e, _ = code.RandomError(rng, codes.Channel{Rank: weight})
			}
			w, err := code.Encode(message)
			require.NoError(t, err)
			f.AddScaled(w.Elements, f.One(), e.Elements)
			spare := max(0, n-k-2*weight)
			rows := min(trial%3, 1) * rng.IntN(spare+1)
			w, err = code.Erase(rng, w, rows, trial%3/2*(spare-rows))
			require.NoError(t, err)
			got := check(w)
			if weight <= code.Radius() {
				require.Equal(t, message, got)
			}
		}
	}
}

func TestReconstructionOnAllWordsOfTinyCodes(t *testing.T) {
	for _, c := range []struct {
		degree, n, k int
		rows         []int
		decodable    int // the number of codewords, times the size of a ball
	}{
		{3, 3, 1, nil, 8 * (1 + 7*7)},
		{3, 3, 2, nil, 64},
		{3, 3, 1, []int{1}, 8 * 8},
		{4, 3, 1, nil, 16 * (1 + 15*7)},
	} {
		for _, level := range simd.Available() {
			t.Run(fmt.Sprint(c, level), func(t *testing.T) {
				f := newPackedField[[1]uint64](t, level, c.degree, 1)
				code, err := codes.NewGabidulin(f, f.Basis()[:c.n], c.k)
				require.NoError(t, err)
				check, decoded := twins(t, code), 0
				for bits := range uint64(1) << (c.degree * c.n) {
					w := codes.Word[[1]uint64]{Elements: make([][1]uint64, c.n), ErasedRows: c.rows}
					for j := range w.Elements {
						w.Elements[j][0] = bits >> (c.degree * j) % (1 << c.degree)
					}
					if check(w) != nil {
						decoded++
					}
				}
				require.Equal(t, c.decodable, decoded)
			})
		}
	}
}
