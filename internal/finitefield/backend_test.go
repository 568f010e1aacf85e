package finitefield

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/algebra/fieldtest"
	"github.com/rankrm/rankrm/internal/arith/simd"
)

// atLevel returns the standard field on the given kernels.
func atLevel(t *testing.T, p uint64, degree int, level simd.Level) *Field {
	t.Helper()
	modulus, err := standardModulus(p, degree)
	require.NoError(t, err)
	f, err := newField(p, []variable{{name: "a", polynomial: modulus}}, level)
	require.NoError(t, err)
	return f
}

// checkFastest runs the conformance suite on a field's fastest back end, and compares it with fq_nmod.
func checkFastest(t *testing.T, f *Field, name string) {
	t.Helper()
	require.Equal(t, name, f.Fastest().String())
	switch x := f.Fastest().(type) {
	case *Extension[byte]:
		checkBackend(t, x)
	case *Extension[uint16]:
		checkBackend(t, x)
	case *Extension[uint64]:
		checkBackend(t, x)
	case *Extension[[1]uint64]:
		checkBackend(t, x)
	case *Extension[[2]uint64]:
		checkBackend(t, x)
	case *Extension[[3]uint64]:
		checkBackend(t, x)
	case *Extension[[4]uint64]:
		checkBackend(t, x)
	case *Extension[[8]uint64]:
		checkBackend(t, x)
	case *Extension[[16]uint64]:
		checkBackend(t, x)
	case *Extension[string]:
		checkBackend(t, x)
	default:
		require.Fail(t, "no fast back end")
	}
}

func checkBackend[B comparable](t *testing.T, x *Extension[B]) {
	t.Helper()
	fieldtest.Extension(t, x)

	f, slow, rng := x.field, x.field.Reference(), rand.New(rand.NewPCG(5, 6))
	if f.degree <= 10 || f.degree%64 == 1 && f.degree < 256 { // fq_nmod is slow, so one degree stands for each width.
		fieldtest.Agree(t, x, slow, func(a string) B { return x.load(slow.store(a)) })
	}
	// All coefficients at p − 1 make the most carries, and the top one alone the longest reduction.
	full := make([]uint64, f.degree)
	for i := range full {
		full[i] = f.Characteristic() - 1
	}
	v := []Element{f.fromProduct(full), f.monomial(f.degree - 1), f.One()}
	for range 5 {
		v = append(v, f.Random(rng, 0))
	}
	plain := slow.Import(v)
	require.Equal(t, slow.Rank(plain), f.Rank(v))
	require.Equal(t, slow.store(slow.Dot(plain, plain)), f.Dot(v, v))
	for i, a := range v {
		for j, b := range v {
			require.Equal(t, slow.store(slow.Mul(plain[i], plain[j])), f.Mul(a, b))
			require.Equal(t, slow.store(slow.Sub(plain[i], plain[j])), f.Sub(a, b))
		}
		for _, g := range []int{1 % f.degree, 2 % f.degree} {
			require.Equal(t, slow.store(slow.Apply(g, plain[i])), f.Apply(g, a))
		}
		want, wantErr := slow.Inv(plain[i])
		got, err := f.Inv(a)
		require.Equal(t, wantErr, err)
		require.Equal(t, slow.store(want), got)
	}
}

func TestBinaryBackends(t *testing.T) {
	for _, level := range simd.Available() {
		for _, degree := range []int{1, 2, 5, 8, 9, 16, 33, 63, 64, 65, 127, 128, 129, 192, 193, 256, 257} {
			t.Run(fmt.Sprintf("%v/degree=%d", level, degree), func(t *testing.T) {
				name := "packed"
				if degree <= 8 {
					name = "bytes"
				} else if degree <= 16 && level == simd.Portable {
					name = "zech"
				}
				checkFastest(t, atLevel(t, 2, degree, level), name)
			})
		}
	}
}

// Standard moduli have no high terms, which leaves most of Barrett's reciprocal zero.
func TestDenseBinaryModuli(t *testing.T) {
	for _, level := range simd.Available() {
		// Modulo these primes 2 is a primitive root, so 1 + x + … + x^(q−1) is irreducible.
		for _, q := range []int{61, 107, 181, 227} {
			t.Run(fmt.Sprintf("%v/degree=%d", level, q-1), func(t *testing.T) {
				modulus := make([]uint64, q)
				for i := range modulus {
					modulus[i] = 1
				}
				f, err := newField(2, []variable{{name: "a", polynomial: modulus}}, level)
				require.NoError(t, err)
				checkFastest(t, f, "packed")
			})
		}
	}
}

func TestOddBackends(t *testing.T) {
	for _, p := range []uint64{3, 65537, 1<<61 - 1, 1<<63 - 25, 1<<63 + 29, 1<<64 - 59} {
		t.Run(fmt.Sprint("p=", p), func(t *testing.T) { checkFastest(t, atLevel(t, p, 1, simd.Portable), "prime") })
	}
	for p, degree := range map[uint64]int{3: 10, 5: 3, 251: 2} {
		t.Run(fmt.Sprint(p, "^", degree), func(t *testing.T) { checkFastest(t, atLevel(t, p, degree, simd.Portable), "zech") })
	}
	t.Run("a root that is not primitive", func(t *testing.T) {
		f, err := New(7, []string{"i^2+1"}, nil)
		require.NoError(t, err)
		checkFastest(t, f, "zech")
	})
}

// Each width of a slot, with a last word that is full or not, and the largest p for each width.
func TestKronecker(t *testing.T) {
	for _, c := range []struct {
		p             uint64
		degree, width int
	}{{3, 11, 16}, {7, 12, 16}, {43, 3, 16}, {59, 3, 32}, {16381, 2, 32}, {16411, 2, 64}, {1<<30 - 35, 2, 64}, {1<<31 - 1, 2, 64}, {1<<64 - 59, 5, 64}} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			f := atLevel(t, c.p, c.degree, simd.Portable)
			checkFastest(t, f, "kronecker")
			x := f.Fastest().(*Extension[string])
			require.Equal(t, c.width, x.Backend.(*kronecker).width)
			// The largest coefficients fill the slots soonest.
			const terms = 70001
			full := x.FromCoordinates(slices.Repeat([]uint64{c.p - 1}, c.degree))
			v := slices.Repeat([]string{full}, terms)
			require.Equal(t, x.Mul(x.load(f.constant(terms%c.p)), x.Mul(full, full)), x.Dot(v, v))
		})
	}
	checkConjugates(t, atLevel(t, 3, 64, simd.Portable).Fastest().(*Extension[string]), "kronecker")
}

func TestReference(t *testing.T) {
	for _, c := range []struct {
		p            uint64
		degree, base int
	}{{2, 1, 1}, {2, 2, 1}, {2, 18, 3}, {13, 1, 1}, {5, 12, 2}, {1<<64 - 59, 3, 1}} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			f, err := Standard(c.p, c.degree, c.base)
			require.NoError(t, err)
			fieldtest.Extension(t, f.Reference(), 0, 1, 2, 9)
		})
	}
}

// Neither back end keeps a matrix for each power of the Frobenius map in a large field.
func TestLargeDegreeComposesFrobeniusMaps(t *testing.T) {
	f := atLevel(t, 2, directDegree+1, simd.Portable)
	checkConjugates(t, f.Reference(), "fq_nmod")
	for _, level := range simd.Available() {
		// 2 is a primitive root modulo 661.
		f, err := newField(2, []variable{{name: "a", polynomial: slices.Repeat([]uint64{1}, 661)}}, level)
		require.NoError(t, err)
		checkConjugates(t, f.Fastest().(*Extension[[16]uint64]), "packed")
	}
}

func checkConjugates[B comparable](t *testing.T, x *Extension[B], name string) {
	t.Helper()
	require.Equal(t, name, x.String())
	a := x.Random(rand.New(rand.NewPCG(7, 8)), 0)
	conjugate := a
	for s := range x.field.degree {
		require.Equal(t, conjugate, x.Apply(s, a))
		conjugate = power(x, conjugate, new(big.Int).SetUint64(x.field.Characteristic()))
	}
	inverse, err := x.Inv(a)
	require.NoError(t, err)
	require.Equal(t, x.One(), x.Mul(a, inverse))
}

func TestPackedLoopsDoNotAllocate(t *testing.T) {
	f, err := Standard(2, 127, 1)
	require.NoError(t, err)
	x := f.Fastest().(*Extension[[2]uint64])
	v, dst := x.Basis(), x.Basis()
	require.Zero(t, testing.AllocsPerRun(10, func() {
		x.AddScaled(dst, x.Mul(x.Dot(v, v), x.Apply(1, v[3])), v)
		x.SubDots(dst, algebra.Repeat(v, len(v)), algebra.Repeat(v, len(v)))
		x.ApplyEach(dst, 1, dst)
	}))
}
