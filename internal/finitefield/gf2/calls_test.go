package gf2

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/arith/simd"
)

// Package finitefield checks the fields against fq_nmod, but reaches only the fastest variant of each level.
func TestVariantsAgreeWithIntegers(t *testing.T) {
	for v := range fastest(slices.Max(simd.Available())) + 1 {
		t.Run(fmt.Sprint("variant=", v), func(t *testing.T) {
			checkVariant[[1]uint64](t, v, 1, 63, 64)
			checkVariant[[2]uint64](t, v, 65, 127, 128)
			checkVariant[[3]uint64](t, v, 129, 191, 192)
			checkVariant[[4]uint64](t, v, 193, 255, 256)
			checkVariant[[8]uint64](t, v, 257, 384, 512)
			checkVariant[[16]uint64](t, v, 513, 1024)
		})
	}
}

func toInt[E Words](a E) *big.Int {
	words := make([]big.Word, len(a))
	for w := range words {
		words[w] = big.Word(a[w])
	}
	return new(big.Int).SetBits(words)
}

// plainMulAdd returns c + a·b, by Horner's rule on the bits of a.
func plainMulAdd[E Words](c, a, b E, modulus *big.Int) E {
	product, x, y := new(big.Int), toInt(a), toInt(b)
	for i := x.BitLen() - 1; i >= 0; i-- {
		if product.Lsh(product, 1).BitLen() == modulus.BitLen() {
			product.Xor(product, modulus)
		}
		if x.Bit(i) == 1 {
			product.Xor(product, y)
		}
	}
	for w, word := range product.Bits() {
		c[w] ^= uint64(word)
	}
	return c
}

func checkVariant[E Words](t *testing.T, v variant, degrees ...int) {
	var zero E
	rng := rand.New(rand.NewPCG(1, 2))
	for _, degree := range degrees {
		words := (degree + 63) / 64
		random := func(n int) []E {
			elements := make([]E, n)
			for i := range elements {
				for w := range words {
					elements[i][w] = rng.Uint64()
				}
				elements[i][words-1] >>= 64*words - degree
			}
			return elements
		}
		modulus := toInt(random(1)[0])
		if degree%2 == 1 { // A short tail has a reduction of its own.
			modulus.Rsh(modulus, uint(64*min(words-1, 1+degree/2%2)))
		}
		k := newKernels[E](v, modulus.SetBit(modulus, degree, 1))

		// The element past the end of each result must stay as it was.
		for _, n := range []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 18} {
			m := algebra.Matrix[E]{Rows: 2, Cols: n, Stride: n + 1, Data: random(2*n + 2)}
			a, c, start := random(n), random(2), random(n+1)
			products, combined, dots := slices.Clone(start), slices.Clone(start), slices.Clone(c)
			for j := range n {
				products[j] = plainMulAdd(zero, a[j], m.At(0, j), modulus)
				for i := range 2 {
					combined[j] = plainMulAdd(combined[j], c[i], m.At(i, j), modulus)
					dots[i] = plainMulAdd(dots[i], a[j], m.At(i, j), modulus)
				}
			}

			got := slices.Clone(start)
			k.multiply(got[:n], a, m.Row(0))
			require.Equal(t, products, got)
			k.square(got[:n], a)
			k.multiply(products[:n], a, a)
			require.Equal(t, products, got)
			k.combine(start[:n], start[:n], c, m)
			require.Equal(t, combined, start)
			k.dots(c, m, algebra.Repeat(a, 2))
			require.Equal(t, dots, c)
			twice := slices.Concat(a, a)
			require.Equal(t, newKernels[E](portable, modulus).rank(a), k.rank(twice))
		}
	}
}
