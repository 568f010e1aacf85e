package cflint

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestRemaindersAndCRT(t *testing.T) {
	residues, err := Remainders(integers(23, -1), []uint64{3, 5, 7})
	require.NoError(t, err)
	assert.Equal(t, []uint64{2, 3, 2, 2, 4, 6}, residues)
	lifted, err := CRT([]uint64{3, 5, 7}, []uint64{2, 2, 3, 4, 2, 6})
	require.NoError(t, err)
	assert.Equal(t, Fractions{Small: []int64{23, -1}, Den: 1}, lifted)
}

func TestReconstruct(t *testing.T) {
	const p = 1<<61 - 1
	lifted, ok, err := Reconstruct([]uint64{p}, []uint64{5, (p + 1) / 2, (p - 1) / 3}, 20)
	require.NoError(t, err)
	require.True(t, ok)
	assert.Equal(t, Fractions{Small: []int64{30, 3, -2}, Den: 6}, lifted)
	_, ok, err = Reconstruct([]uint64{p}, []uint64{0x1243f6a8885a308d}, 20)
	require.NoError(t, err)
	assert.False(t, ok)
}

func TestBadModuli(t *testing.T) {
	for _, primes := range [][]uint64{nil, {5, 5}, {4, 6}, {0, 5}, {1, 5}} {
		_, err := CRT(primes, make([]uint64, len(primes)))
		require.ErrorContains(t, err, "distinct primes")
		_, err = Remainders(integers(1), primes)
		require.ErrorContains(t, err, "distinct primes")
	}
	_, err := CRT([]uint64{3, 5}, []uint64{1})
	require.ErrorContains(t, err, "unequal")
	_, err = CRT([]uint64{3, 5}, []uint64{3, 1})
	require.ErrorContains(t, err, "not below")
}

func TestFactorsThrough(t *testing.T) {
	matrix := integers(1, 2, 3, 4, 5, 6, 7, 8, 9)
	for _, c := range []struct {
		rows, columns []int32
		want          bool
	}{
		{[]int32{0, 2}, []int32{1, 0}, true}, {[]int32{0}, []int32{0}, false},
		{[]int32{0, 1, 2}, []int32{0, 1, 2}, false}, {[]int32{1, 1}, []int32{0, 1}, false},
	} {
		got, err := FactorsThrough(matrix, 3, c.rows, c.columns)
		require.NoError(t, err)
		assert.Equal(t, c.want, got, "%v", c)
	}
	whole, err := FactorsThrough(integers(1, 2, 3, 4), 2, []int32{1, 0}, []int32{0, 1})
	require.NoError(t, err)
	assert.True(t, whole)
	_, err = FactorsThrough(matrix, 3, []int32{3}, []int32{0})
	require.ErrorContains(t, err, "outside")
}
