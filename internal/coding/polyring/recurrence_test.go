package polyring_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/coding/polyring"
	"github.com/rankrm/rankrm/internal/finitefield"
)

// eager is a field that wants its own product from a given length on, and counts its calls.
type eager struct {
	*finitefield.Extension[uint64]
	long  int
	calls *int
}

func newEager(t *testing.T, p uint64, long int) eager {
	t.Helper()
	f, err := finitefield.Standard(p, 1, 1)
	require.NoError(t, err)
	return eager{f.Fastest().(*finitefield.Extension[uint64]), long, new(0)}
}

func (f eager) LongPolynomial() int { return f.long }

func (f eager) MulPolynomials(dst, a, b []uint64, first int) {
	*f.calls++
	f.Extension.MulPolynomials(dst, a, b, first)
}

// sumAt returns Σ λⱼ·uᵢ₋ⱼ modulo p.
func sumAt(p uint64, lambda, u []uint64, i int) (sum uint64) {
	for j := range min(len(lambda), i+1) {
		sum += lambda[j] * u[i-j]
	}
	return sum % p
}

// hasRelation reports, by linear algebra, whether u obeys some relation of a length: whether the last column of its
// Hankel matrix depends on the others.
func hasRelation(t *testing.T, f algebra.Field[uint64], u []uint64, length int) bool {
	t.Helper()
	rank := func(cols int) int {
		m := algebra.NewMatrix[uint64](len(u)-length, cols)
		for i := range m.Rows {
			copy(m.Row(i), u[i:])
		}
		echelon, err := algebra.Eliminate(f, m)
		require.NoError(t, err)
		return echelon.Rank()
	}
	return rank(length) == rank(length+1)
}

// Over GF(3) a third of the discrepancies vanish, and the sequences have runs of zeros and short periods.
func TestShortestRelation(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, long := range []int{1, 2, 5} {
		f := newEager(t, 3, long)
		for trial := range 400 {
			u, period := make([]uint64, trial%50), 1+rng.IntN(60)
			for i := range u {
				if i >= period && rng.IntN(40) > 0 {
					u[i] = u[i-period]
				} else if rng.IntN(1+trial%7) == 0 {
					u[i] = rng.Uint64N(3)
				}
			}
			lambda, err := polyring.ShortestRelation(t.Context(), f, u)
			require.NoError(t, err)
			require.Equal(t, uint64(1), lambda[0])
			for i := len(lambda) - 1; i < len(u); i++ {
				require.Zero(t, sumAt(3, lambda, u, i), "%v", u)
			}
			require.False(t, len(lambda) > 1 && hasRelation(t, f, u, len(lambda)-2), "%v", u)
		}
		require.Positive(t, *f.calls)
	}
}

func TestContinue(t *testing.T) {
	f, rng := newEager(t, modulus, 4), rand.New(rand.NewPCG(3, 4))
	for range 300 {
		lambda, sums := append([]uint64{1}, random(rng, rng.IntN(20))...), random(rng, 1+rng.IntN(70))
		earlier, terms := random(rng, rng.IntN(len(lambda))), slices.Clone(sums)
		require.NoError(t, polyring.Continue(t.Context(), f, lambda, earlier, terms))
		for i, want := range sums {
			require.Equal(t, want, sumAt(modulus, lambda, slices.Concat(earlier, terms), len(earlier)+i))
		}
	}
	require.Positive(t, *f.calls)
}

func TestRecurrencesStopWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	f, u := primeField(t), []uint64{1, 2, 3}
	_, err := polyring.ShortestRelation(ctx, f, u)
	require.ErrorIs(t, err, context.Canceled)
	require.ErrorIs(t, polyring.Continue(ctx, f, u, nil, []uint64{1}), context.Canceled)
}
