package rskernel_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/engine"
	"github.com/rankrm/rankrm/decode/internal/rskernel"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/arith/simd"
	"github.com/rankrm/rankrm/internal/coding/polyring"
	"github.com/rankrm/rankrm/internal/finitefield"
)

// testField is a field on its back end, whose elements are their own packed forms.
type testField[E comparable] struct {
	*finitefield.Extension[E]
	element func(uint64) E
	size    uint64
	alpha   E // generates the units
}

func newField[E comparable](t *testing.T, p uint64, modulus string, element func(uint64) E) testField[E] {
	t.Helper()
	f, err := finitefield.New(p, []string{modulus}, nil)
	require.NoError(t, err)
	x, ok := f.Fastest().(*finitefield.Extension[E])
	if !ok {
		t.Skipf("the field's back end is %v, which has no kernel", f.Fastest())
	}
	alpha, err := f.MultiplicativeGenerator()
	require.NoError(t, err)
	return testField[E]{x, element, p << (f.Degree() - 1), x.Import([]finitefield.Element{alpha})[0]}
}

func byteField(t *testing.T, modulus string) testField[byte] {
	t.Helper()
	return newField(t, 2, modulus, func(x uint64) byte { return byte(x) })
}

func pairField(t *testing.T, modulus string) testField[[1]uint64] {
	t.Helper()
	return newField(t, 2, modulus, func(x uint64) [1]uint64 { return [1]uint64{x} })
}

func primeField(t *testing.T, p uint64) testField[uint64] {
	t.Helper()
	return newField(t, p, "a", func(x uint64) uint64 { return x })
}

// nonZero draws a unit, which if degenerate is the least or the greatest.
func (f testField[E]) nonZero(rng *rand.Rand, degenerate bool) E {
	if degenerate {
		return f.element(1 + (f.size-2)*rng.Uint64N(2))
	}
	return f.element(1 + rng.Uint64N(f.size-1))
}

// conventions returns codes of one size in every convention. Those on scattered points have 0 among them.
func (f testField[E]) conventions(t *testing.T, rng *rand.Rand, n, k int) (all []*codes.Code[E]) {
	t.Helper()
	add := func(code *codes.Code[E], err error) {
		require.NoError(t, err)
		all = append(all, code)
	}
	var scattered, multipliers []E
	for _, x := range rng.Perm(n) {
		scattered, multipliers = append(scattered, f.element(uint64(x))), append(multipliers, f.nonZero(rng, false))
	}
	add(codes.NewGeneralizedReedSolomon(f.Extension, scattered, multipliers, k))
	add(all[0].Systematic())
	if uint64(n) < f.size {
		add(codes.NewReedSolomon(f.Extension, polyring.Geometric(f.Extension, f.One(), f.alpha, n), k))
		add(codes.NewReedSolomonFromRoots(f.Extension, codes.Roots[E]{Alpha: f.alpha, First: rng.IntN(300) - 100, LowestFirst: n%2 == 0}, n, k))
	}
	return all
}

// twins is a code's generic decoder, and its kernel on each level.
type twins[E comparable] struct {
	t       *testing.T
	code    *codes.Code[E]
	generic engine.Engine[E]
	kernels []*rskernel.Decoder[E]
}

func newTwins[E comparable](t *testing.T, code *codes.Code[E]) twins[E] {
	t.Helper()
	generic, err := engine.NewDirect(code, nil)
	require.NoError(t, err)
	both := twins[E]{t: t, code: code, generic: generic}
	for _, level := range simd.Available() {
		kernel := rskernel.New(code, level)
		require.NotNil(t, kernel)
		both.kernels = append(both.kernels, kernel)
	}
	return both
}

// decode requires the same answer of them all, and returns it.
func (both twins[E]) decode(word []E, erased []int) (message []E, weight int) {
	t, n, k := both.t, both.code.Length(), both.code.Dimension()
	want, err := both.generic.Attempt(t.Context(), codes.Word[E]{Elements: word, ErasedColumns: erased}, solver.Quick, (n-k-len(erased))/2)
	expected := slices.Concat(want.Message, want.Codeword.Elements, want.Error.Elements, want.Message)
	if err != nil {
		require.ErrorIs(t, err, solver.ErrTooFar)
		want.Rank, expected = rskernel.TooFar, make([]E, 2*k+2*n)
	}
	for level, kernel := range both.kernels {
		got := make([]E, 2*k+2*n)
		whole, alone := kernel.Decode(got[:k], got[k:k+2*n], word, erased), kernel.Decode(got[k+2*n:], nil, word, erased)
		if whole != want.Rank || alone != want.Rank || !slices.Equal(got, expected) {
			t.Fatalf("%v, (%d,%d), word %v, erased %v: weight %d and %v, not %d and %v", simd.Level(level), n, k, word, erased, whole, got, want.Rank, expected)
		}
	}
	return want.Message, want.Rank
}

// transmit damages a random codeword, and requires its message back if the damage is within the radius.
func (both twins[E]) transmit(f testField[E], rng *rand.Rand, weight, erasures int) {
	n, k, degenerate := both.code.Length(), both.code.Dimension(), rng.IntN(2) == 0
	message := make([]E, k)
	for range rng.IntN(2 * k) {
		message[rng.IntN(k)] = f.nonZero(rng, degenerate)
	}
	word, err := both.code.Encode(message)
	require.NoError(both.t, err)
	positions := rng.Perm(n)
	if zero := slices.IndexFunc(both.code.Points(), f.IsZero); zero >= 0 && degenerate {
		from, to := slices.Index(positions, zero), rng.IntN(max(1, weight+erasures))
		positions[from], positions[to] = positions[to], zero
	}
	for i, j := range positions[:weight+erasures] {
		if i < weight || rng.IntN(4) > 0 { // An erased symbol may be right.
			word.Elements[j] = f.Add(word.Elements[j], f.nonZero(rng, degenerate))
		}
	}
	got, gotWeight := both.decode(word.Elements, slices.Sorted(slices.Values(positions[weight:weight+erasures])))
	if 2*weight+erasures <= n-k {
		require.Equal(both.t, weight, gotWeight)
		require.True(both.t, slices.Equal(message, got))
	}
}

// everyWeight takes pairs n, k.
func everyWeight[E comparable](t *testing.T, f testField[E], sizes ...int) {
	t.Helper()
	rng := rand.New(rand.NewPCG(f.size, 1))
	for size := range slices.Chunk(sizes, 2) {
		n, checks := size[0], size[0]-size[1]
		for _, code := range f.conventions(t, rng, n, size[1]) {
			both := newTwins(t, code)
			for weight := range min(n, checks/2+3) + 1 {
				both.transmit(f, rng, weight, 0)
				both.transmit(f, rng, weight, min(n-weight, max(0, checks-2*weight)))
				both.transmit(f, rng, weight, rng.IntN(min(n-weight, checks)+1))
			}
		}
	}
}

// The numbers of checks lie around those at which Berlekamp–Massey takes one more vector.
func TestBytes(t *testing.T) {
	everyWeight(t, byteField(t, "a^8+a^4+a^3+a^2+1"), 255, 223, 204, 188, 46, 16, 26, 16, 256, 255, 33, 12, 64, 42, 65, 22, 97, 10)
	everyWeight(t, byteField(t, "a^8+a^4+a^3+a+1"), 256, 236, 40, 29) // Here a does not generate the units.
	everyWeight(t, byteField(t, "a^6+a+1"), 17, 10, 64, 1)
	everyWeight(t, byteField(t, "a^4+a+1"), 15, 9, 16, 3)
}

func TestPairsOfBytes(t *testing.T) {
	everyWeight(t, pairField(t, "a^10+a^3+1"), 544, 530, 65, 22)
	everyWeight(t, pairField(t, "a^9+a+1"), 33, 12)
	everyWeight(t, pairField(t, "a^16+a^5+a^3+a+1"), 64, 32, 9, 8, 1100, 1096)
}

// The primes lie on both sides of 2²², where doubles end, and just below 2⁶⁴.
func TestPrimes(t *testing.T) {
	everyWeight(t, primeField(t, 65537), 255, 223, 1100, 1096)
	everyWeight(t, primeField(t, 13), 13, 4, 12, 11)
	for _, p := range []uint64{929, 1<<22 - 3, 1<<22 + 15, 1<<32 + 15, 1<<61 - 1, 1<<63 + 29, 1<<64 - 59} {
		t.Run(fmt.Sprint(p), func(t *testing.T) { everyWeight(t, primeField(t, p), 7, 3, 41, 20) })
	}
}

// The first check is a sum of products (p − 2)·(p − 2), which are odd and as large as any. More than 512 of
// them overflow a double below 2²², and more than 128 do below 2²³.
func TestLargestSums(t *testing.T) {
	for _, p := range []uint64{1<<22 - 3, 1<<23 - 15, 1<<64 - 59} {
		const n = 1200
		f := primeField(t, p)
		points, word := polyring.Geometric(f.Extension, 1, f.alpha, n), slices.Repeat([]uint64{p - 2}, n)
		multipliers, err := polyring.NewVandermonde(f.Extension, points, n).Weights(t.Context())
		require.NoError(t, err)
		inverse, err := f.Inv(p - 2)
		require.NoError(t, err)
		f.Scale(multipliers, inverse, multipliers)
		code, err := codes.NewGeneralizedReedSolomon(f.Extension, points, multipliers, n-1)
		require.NoError(t, err)
		require.Equal(t, word, code.ParityCheck().Row(0))
		word[n-1] = 2 * (n - 1) // Now the symbols add up to 0.
		_, weight := newTwins(t, code).decode(word, nil)
		require.Zero(t, weight)
	}
}

// everyWord also counts the words that decode, which must fill the balls around the codewords.
func everyWord[E comparable](t *testing.T, f testField[E], n, k int, erased ...int) {
	t.Helper()
	q, kept := int(f.size), n-len(erased)
	power := func(e int) int { return int(math.Pow(float64(q), float64(e))) }
	ball := 0
	for weight, sphere := 0, 1; 2*weight <= kept-k; weight++ {
		ball, sphere = ball+sphere, sphere*(q-1)*(kept-weight)/(weight+1)
	}
	for _, code := range f.conventions(t, rand.New(rand.NewPCG(1, 1)), n, k) {
		both, decoded := newTwins(t, code), 0
		for number := range power(n) {
			word := make([]E, n)
			for j := range word {
				word[j], number = f.element(uint64(number%q)), number/q
			}
			if _, weight := both.decode(word, erased); weight != rskernel.TooFar {
				decoded++
			}
		}
		require.Equal(t, power(k+len(erased))*ball, decoded)
	}
}

func TestEveryWordOfTinyCodes(t *testing.T) {
	everyWord(t, byteField(t, "a+1"), 2, 1)
	everyWord(t, byteField(t, "a^2+a+1"), 3, 1)
	everyWord(t, byteField(t, "a^3+a+1"), 4, 2)
	everyWord(t, primeField(t, 3), 3, 1)
	everyWord(t, primeField(t, 5), 5, 1)
	everyWord(t, primeField(t, 5), 4, 2)
	for j := range 4 {
		everyWord(t, byteField(t, "a^2+a+1"), 4, 1, j)
		everyWord(t, primeField(t, 5), 4, 1, j)
	}
}
