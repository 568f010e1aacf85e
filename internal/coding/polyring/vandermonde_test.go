package polyring_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/coding/polyring"
	"github.com/rankrm/rankrm/internal/finitefield"
)

// In GF(65537), 3 generates the units. An odd characteristic shows mistakes of sign.
const modulus, generator = 65537, 3

func primeField(t *testing.T) algebra.Field[uint64] {
	t.Helper()
	f, err := finitefield.Standard(modulus, 1, 1)
	require.NoError(t, err)
	return f.Fastest().(*finitefield.Extension[uint64])
}

func random(rng *rand.Rand, n int) []uint64 {
	v := make([]uint64, n)
	for i := range v {
		v[i] = rng.Uint64N(modulus) * rng.Uint64N(2)
	}
	return v
}

func TestHankelProductsOfEveryShape(t *testing.T) {
	flint, karatsuba, rng := newEager(t, modulus, 64), newEager(t, modulus, 0), rand.New(rand.NewPCG(1, 2))
	sizes := []int{0, 1, 64, 255, 256, 257, 511, 512, 513, 1033}
	for _, rows := range sizes {
		for _, cols := range sizes {
			c, h, start := random(rng, rows), random(rng, max(0, rows+cols-1)), random(rng, cols)
			want := slices.Clone(start)
			for j := range want {
				for i := range c {
					want[j] += c[i] * h[i+j]
				}
				want[j] %= modulus
			}
			for _, f := range []eager{flint, karatsuba} {
				got := slices.Clone(start)
				polyring.AddHankel(f, got, c, h)
				require.Equal(t, want, got, "%d×%d", rows, cols)
			}
		}
	}
	require.Positive(t, *flint.calls)
	require.Zero(t, *karatsuba.calls)
}

func TestInverses(t *testing.T) {
	f := primeField(t)
	for n := range 12 {
		v := polyring.Geometric(f, 5, generator, n)
		inverses, err := polyring.Inverses(f, v)
		require.NoError(t, err)
		require.Equal(t, slices.Repeat([]uint64{1}, n), polyring.Times(f, v, inverses))
		_, err = polyring.Inverses(f, slices.Insert(v, n/2, 0))
		require.ErrorIs(t, err, algebra.ErrNotInvertible)
	}
}

// The sizes reach each method: one table, several blocks of it, the chirp and the tree. Some twenty
// entries of each result are compared with their definition.
func TestVandermonde(t *testing.T) {
	f, rng := primeField(t), rand.New(rand.NewPCG(3, 4))
	power := func(x uint64, e int) uint64 {
		y, err := algebra.Pow(f, x, e)
		require.NoError(t, err)
		return y
	}
	scattered := func(n int) (points []uint64) { // with zero among them
		for _, x := range rng.Perm(n) {
			points = append(points, uint64(x))
		}
		return points
	}
	almost := append(polyring.Geometric(f, 1, generator, 300), 0)
	for name, points := range map[string][]uint64{
		"one": {0}, "few": scattered(7), "blocks": scattered(1100), "tree": scattered(2051), "almost a progression": almost,
		"odd progression": polyring.Geometric(f, 7, generator, 601), "subgroup": polyring.Geometric(f, 1, power(generator, 128), 512),
	} {
		n := len(points)
		for _, terms := range []int{min(n, 3), n} {
			if n > 2000 && terms < n {
				continue
			}
			t.Run(fmt.Sprint(name, " ", terms), func(t *testing.T) {
				v, w, coefficients := polyring.NewVandermonde(f, points, terms), random(rng, n), random(rng, max(1, terms-1))
				sums, values := random(rng, terms), v.Evaluate(coefficients)
				v.PowerSums(sums, w)
				weights, err := v.Weights(t.Context())
				require.NoError(t, err)
				for _, j := range append(rng.Perm(n)[:min(n, 18)], 0, n-1) {
					require.Equal(t, f.Dot(coefficients, polyring.Geometric(f, 1, points[j], len(coefficients))), values[j])
					sum, product := uint64(0), weights[j]
					for l, x := range points {
						if sum = f.Add(sum, f.Mul(w[l], power(x, j%terms))); l != j {
							product = f.Mul(product, f.Sub(points[j], x))
						}
					}
					require.Equal(t, []uint64{sum, 1}, []uint64{sums[j%terms], product})
				}
				if terms == n {
					v.PowerSums(sums, polyring.Times(f, weights, values))
					require.Equal(t, coefficients, v.Numerator(sums[n-len(coefficients):]))
				}
			})
		}
	}
}
