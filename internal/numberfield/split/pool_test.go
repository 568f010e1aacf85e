package split_test

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sync/errgroup"

	"github.com/rankrm/rankrm/internal/arith/modscalar"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/construct"
	"github.com/rankrm/rankrm/internal/numberfield/shortform"
	"github.com/rankrm/rankrm/internal/numberfield/split"
	"github.com/rankrm/rankrm/internal/testkit"
)

// lane returns φ_l(a), straight from the definition.
func lane(f *numberfield.Field, prime *split.Prime, l int, a numberfield.Element) uint64 {
	m := modscalar.Modulus(prime.P)
	values := m.Vector(f.Coordinates(a))
	for _, roots := range prime.Roots {
		d := len(roots)
		for k := range len(values) / d {
			values[k] = m.Eval(values[k*d:][:d], roots[l%d])
		}
		values, l = values[:len(values)/d], l/d
	}
	return values[0]
}

func checkLanes(t *testing.T, f *numberfield.Field, prime *split.Prime) {
	t.Helper()
	rng := rand.New(rand.NewPCG(1, 2))
	a, b := f.Random(rng, 30), f.Random(rng, 30)
	for v, roots := range prime.Roots {
		require.Len(t, roots, f.Degrees()[v])
		require.IsIncreasing(t, roots)
	}
	product := f.Mul(a, b)
	for l := range f.Degree() {
		require.Equal(t, modscalar.Modulus(prime.P).Mul(lane(f, prime, l, a), lane(f, prime, l, b)), lane(f, prime, l, product))
		for i := range f.Group().Type() {
			require.Equal(t, lane(f, prime, l, f.Apply(f.Group().Generator(i), a)), lane(f, prime, int(prime.Action[i][l]), a))
		}
	}
}

func TestLanes(t *testing.T) {
	for _, sample := range testkit.NumberFields {
		t.Run(sample.Name, func(t *testing.T) {
			f, err := construct.New(sample.Polynomials, sample.Automorphisms)
			require.NoError(t, err)
			for i := range 3 {
				prime, err := f.Primes().Prime(t.Context(), i)
				require.NoError(t, err)
				value := new(big.Int).SetUint64(prime.P)
				assert.True(t, value.ProbablyPrime(0))
				assert.Equal(t, split.Bits, value.BitLen())
				checkLanes(t, f, prime)
			}
			small := 0
			for p := uint64(0); small < 4; p++ {
				if prime, ok := f.Primes().At(p); ok {
					checkLanes(t, f, prime)
					small++
				}
			}
		})
	}
}

func TestAt(t *testing.T) {
	f, err := construct.New([]string{"a^2-2", "b^3+b^2-2*b-1", "z^4+z^3+z^2+z+1"}, nil)
	require.NoError(t, err)
	// The roots are PARI's. A prime splits this field if it is ±1 modulo 8 and 7, and 1 modulo 5.
	prime, ok := f.Primes().At(41)
	require.True(t, ok)
	assert.Equal(t, [][]uint64{{17, 24}, {14, 30, 37}, {10, 16, 18, 37}}, prime.Roots)
	for p := range int64(3000) {
		_, ok := f.Primes().At(uint64(p))
		assert.Equal(t, big.NewInt(p).ProbablyPrime(0) && p*p%16 == 1 && p*p%7 == 1 && p%5 == 1, ok, p)
	}
	q, err := shortform.Parse("Q")
	require.NoError(t, err)
	_, ok = q.Primes().At(1<<61 - 1)
	assert.False(t, ok, "the prime is too large")
}

func TestConcurrentGrowth(t *testing.T) {
	f, err := shortform.Parse("Q(sqrt2,sqrt3,sqrt5,sqrt7)")
	require.NoError(t, err)
	var group errgroup.Group
	var lists [4][1000]uint64
	for k := range lists {
		group.Go(func() error {
			for i := range lists[k] {
				prime, err := f.Primes().Prime(t.Context(), i)
				if err != nil {
					return err
				}
				lists[k][i] = prime.P
			}
			return nil
		})
	}
	require.NoError(t, group.Wait())
	distinct := map[uint64]bool{}
	for i, p := range lists[0] {
		distinct[p] = true
		assert.Equal(t, [3]uint64{p, p, p}, [3]uint64{lists[1][i], lists[2][i], lists[3][i]})
	}
	assert.Len(t, distinct, len(lists[0]))
}

func TestRareAndCancelled(t *testing.T) {
	// The Galois group is S₂₀.
	f, err := construct.New([]string{"x^20-x-1"}, nil)
	require.NoError(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = f.Primes().Prime(ctx, 0)
	require.ErrorIs(t, err, context.Canceled)
	_, err = f.Primes().Prime(t.Context(), 0)
	require.ErrorIs(t, err, split.ErrRare)
}

func TestOffers(t *testing.T) {
	rare, err := construct.New([]string{"x^20-x-1"}, nil)
	require.NoError(t, err)
	require.False(t, rare.Primes().Offers(t.Context(), 1e5))

	// One prime in 120 splits this field. Each call tests one, and one that gives up does not end the search.
	common, err := construct.New([]string{"x^5-x-1"}, nil)
	require.NoError(t, err)
	for calls := 0; !common.Primes().Offers(t.Context(), 0); calls++ {
		require.Less(t, calls, 10_000)
	}

	galois, err := shortform.Parse("abelian(7,7)")
	require.NoError(t, err)
	require.True(t, galois.Primes().Offers(t.Context(), 0))
}

func BenchmarkPrime(b *testing.B) {
	for _, short := range []string{"Q(√2,√3,√5,√7)", "Q(√2,√3,√5,√7,√11,√13,√17,√19)", "Q(zeta257)", "abelian(7,7)"} {
		b.Run(short, func(b *testing.B) {
			f, err := shortform.Parse(short)
			for i := 0; err == nil && b.Loop(); i++ {
				_, err = f.Primes().Prime(b.Context(), i)
			}
			require.NoError(b, err)
		})
	}
}
