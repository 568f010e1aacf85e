package cflint_test

import (
	"fmt"
	"math/big"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/cflint"
)

func TestFqArithmetic(t *testing.T) {
	f, err := cflint.NewFq(7, []uint64{1, 0, 1}) // i² = −1
	require.NoError(t, err)
	a, b, dst := []uint64{1, 2, 0, 1}, []uint64{3, 1, 0, 1}, make([]uint64, 2)
	require.NoError(t, f.Dot(dst, a, b))
	require.Equal(t, []uint64{0, 0}, dst)
	require.NoError(t, f.Inv(dst, a[:2]))
	require.Equal(t, []uint64{3, 1}, dst)
	require.NoError(t, f.Mul(a, a, b))
	require.Equal(t, []uint64{1, 0, 6, 0}, a)
	require.NoError(t, f.Dot(dst, nil, nil))
	require.Equal(t, []uint64{0, 0}, dst)
}

func TestFqRefusesWhatWouldAbort(t *testing.T) {
	for message, c := range map[string]struct {
		p       uint64
		modulus []uint64
	}{
		"0 is not a prime":  {0, []uint64{0, 1}},
		"15 is not a prime": {15, []uint64{1, 0, 1}},
		"not constant":      {7, []uint64{1}},
		"monic":             {7, []uint64{1, 0, 0}},
		"not reduced":       {7, []uint64{8, 0, 1}},
		"reducible":         {5, []uint64{1, 0, 1}},
	} {
		_, err := cflint.NewFq(c.p, c.modulus)
		require.ErrorContains(t, err, message)
	}
	f, err := cflint.NewFq(7, []uint64{1, 0, 1})
	require.NoError(t, err)
	dst := make([]uint64, 2)
	require.ErrorContains(t, f.Inv(dst, []uint64{0, 0}), "no inverse")
	require.ErrorContains(t, f.Inv(dst, []uint64{0, 7}), "not reduced")
	require.ErrorContains(t, f.Mul(dst, dst, dst[:1]), "operand has 1")
	require.ErrorContains(t, f.Dot(dst[:1], dst, dst), "destination has 1")
}

func TestFqModuli(t *testing.T) {
	require.Equal(t, []uint64{1, 0, 1, 1, 1, 0, 0, 0, 1}, cflint.Conway(2, 8))
	for _, c := range [][2]int{{2, 1000}, {2, 0}, {4, 2}, {1<<61 - 1, 2}} {
		require.Nil(t, cflint.Conway(uint64(c[0]), c[1]))
	}
	// (x² + x + 1)(x³ + x + 1) modulo 2.
	for most, want := range []int{0, 0, 2, 2} {
		least, err := cflint.LeastFactorDegree(2, []uint64{1, 0, 0, 0, 1, 1}, most)
		require.NoError(t, err)
		require.Equal(t, want, least)
	}
}

func TestSmoothFactors(t *testing.T) {
	mersenne := func(n uint) *big.Int { return new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), n), big.NewInt(1)) }
	primes, complete := cflint.SmoothFactors(new(big.Int).Mul(mersenne(67), big.NewInt(12)), 40)
	require.True(t, complete)
	var names []string
	for _, p := range primes {
		names = append(names, fmt.Sprint(p))
	}
	require.ElementsMatch(t, []string{"2", "3", "193707721", "761838257287"}, names)
	for _, n := range []*big.Int{new(big.Int).Mul(mersenne(107), mersenne(127)), new(big.Int)} {
		_, complete = cflint.SmoothFactors(n, 24)
		require.False(t, complete)
	}
}

// FLINT's own factoring hands a product of two large primes to its sieve, which crashes if it cannot
// write a file. Nobody, not even root, can write in a folder that has been removed.
func TestFactoringWritesNoFile(t *testing.T) {
	folder := t.TempDir()
	t.Chdir(folder)
	require.NoError(t, os.Remove(folder))
	p := new(big.Int).SetUint64(10281931257174764867)
	n := new(big.Int).Mul(p, p)
	n.Add(n, big.NewInt(1))
	primes, complete := cflint.SmoothFactors(n, 56)
	require.True(t, complete)
	require.ElementsMatch(t, strings.Fields("2 5 17 61 5441 4377965093 7940915833 53895067753"), strings.Fields(strings.Trim(fmt.Sprint(primes), "[]")))
}

func TestSmoothFactorsOfPowers(t *testing.T) {
	const big1, big2 = "18446744073709551629", "1099511627791"
	for want, exponents := range map[string][]int64{big1: {3, 0}, big2: {0, 5}, big2 + " " + big1: {2, 3}, "": {0, 0}} {
		n := big.NewInt(1)
		for i, digits := range []string{big1, big2} {
			p, _ := new(big.Int).SetString(digits, 10)
			n.Mul(n, p.Exp(p, big.NewInt(exponents[i]), nil))
		}
		primes, complete := cflint.SmoothFactors(n, 56)
		require.True(t, complete, want)
		require.Equal(t, "["+want+"]", fmt.Sprint(primes))
	}
}

func TestFqPolynomials(t *testing.T) {
	f, err := cflint.NewFq(7, []uint64{1, 0, 1})
	require.NoError(t, err)
	a, b, dst := []uint64{0, 1, 1, 0}, []uint64{0, 6, 1, 0, 0, 0}, make([]uint64, 8) // X + i and X − i
	require.NoError(t, f.MulPolynomials(dst, a, b, 0))
	require.Equal(t, []uint64{1, 0, 0, 0, 1, 0, 0, 0}, dst)
	require.ErrorContains(t, f.MulPolynomials(dst, a, b, 1), "give no 4 coefficients")
	require.ErrorContains(t, f.MulPolynomials(dst[:2], a, b, -1), "give no 1 coefficients")
	require.ErrorContains(t, f.MulPolynomials(nil, a, nil, 0), "factors of 2 and 0")
	require.ErrorContains(t, f.MulPolynomials(dst, a, b[:5], 0), "operand has 5")
	require.ErrorContains(t, f.MulPolynomials(dst[:2], a, []uint64{7, 0}, 0), "not reduced")
}
