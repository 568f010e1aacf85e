package modscalar_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	_ "github.com/rankrm/rankrm/internal/testkit"

	"github.com/rankrm/rankrm/internal/arith/modscalar"
	"github.com/rankrm/rankrm/internal/arith/rational"
)

func TestAgainstBig(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.Int64Range(1, math.MaxInt64).Draw(t, "m")
		m, modulus := modscalar.Modulus(n), big.NewInt(n)
		a, e := rapid.Int64().Draw(t, "a"), rapid.Int64Range(0, 9).Draw(t, "e")
		power := new(big.Int).Exp(big.NewInt(a), big.NewInt(e), nil)
		want := new(big.Int).Mod(power, modulus).Uint64()
		require.Equal(t, want, m.Int(power))
		require.Equal(t, want, m.Pow(m.Int64(a), uint64(e)))
	})
}

func TestKnownValues(t *testing.T) {
	assert.Equal(t, []uint64{5, 0, 4}, modscalar.Modulus(7).Vector(rational.FromInt64([]int64{1, 0, -2}, 3)))
	assert.Equal(t, []modscalar.PrimePower{{2, 8}, {3, 9}, {101, 101}}, modscalar.Modulus(7272).Factors())
	assert.Equal(t, []modscalar.PrimePower{{1<<31 - 1, 1<<31 - 1}, {1<<31 + 11, 1<<31 + 11}}, modscalar.Modulus((1<<31-1)*(1<<31+11)).Factors())
	assert.Equal(t, uint64(2400), modscalar.Modulus(7272).Totient())
}

func TestInversesAndRoots(t *testing.T) {
	p := modscalar.Modulus(13)
	assert.Equal(t, []uint64{4, 9, 7, 8, 12, 5}, []uint64{p.Add(8, 9), p.Sub(2, 6), p.Mul(4, 5), p.Inv(5), p.Int64(-1), p.Int64(math.MinInt64)})
	assert.Equal(t, []uint64{1, 2, 6, 37}, []uint64{modscalar.Modulus(2).PrimitiveRoot(), p.PrimitiveRoot(), modscalar.Modulus(41).PrimitiveRoot(), modscalar.Modulus(1<<61 - 1).PrimitiveRoot()})
	inverses := make([]uint64, 3)
	require.True(t, p.InvEach(inverses, []uint64{2, 3, 12}))
	assert.Equal(t, []uint64{7, 9, 12}, inverses)
	assert.False(t, p.InvEach(inverses, []uint64{2, 0, 12}))
}
