package codes_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/finite"
	"github.com/rankrm/rankrm/numfield"
)

func TestReedSolomon(t *testing.T) {
	f := finiteField(t, "GF(7)")
	points := packedElements(t, f, 3, 0, 1, 2, 6, 5, 4)
	for n := 1; n <= len(points); n++ {
		for k := 1; k <= n; k++ {
			code, err := codes.NewReedSolomon(f, points[:n], k)
			require.NoError(t, err)
			requireParityCheck(t, code)
		}
	}
	code, err := codes.NewReedSolomon(f, points, 3)
	require.NoError(t, err)
	word, err := code.Encode(packedElements(t, f, 5, 0, 1)) // x² + 5
	require.NoError(t, err)
	require.Equal(t, packedElements(t, f, 0, 5, 6, 2, 6, 2, 0), word.Elements)
}

// A code this long keeps only some of its points' powers, and encodes in blocks.
func TestLongReedSolomonAgreesWithHorner(t *testing.T) {
	f := finiteField(t, "GF(2^13)")
	points, err := f.Powers(f.Basis()[1], 0)
	require.NoError(t, err)
	for _, k := range []int{256, 257} {
		code, err := codes.NewReedSolomon(f, points, k)
		require.NoError(t, err)
		message, err := code.RandomMessage(rand.New(rand.NewPCG(1, 2)), 1)
		require.NoError(t, err)
		word, err := code.Encode(message)
		require.NoError(t, err)
		for j := 0; j < len(points); j += 390 {
			var value finite.Element
			for _, c := range slices.Backward(message) {
				value = f.Add(f.Mul(value, points[j]), c)
			}
			require.Equal(t, value, word.Elements[j])
		}
	}
}

func TestReedSolomonRefuses(t *testing.T) {
	f := finiteField(t, "GF(8)")
	for _, c := range []struct {
		points  []finite.Element
		k       int
		message string
	}{
		{nil, 1, "no points"},
		{packedElements(t, f, 1, 2), 3, "dimension 3 is outside 1…2"},
		{packedElements(t, f, 1, 0, 2, 0), 2, "points 1 and 3 are equal"},
		{make([]finite.Element, 1<<16+1), 2, "past the limit"},
		{finiteField(t, "GF(8)").Basis(), 2, "another field"},
	} {
		_, err := codes.NewReedSolomon(f, c.points, c.k)
		require.ErrorContains(t, err, c.message)
	}
}

func TestReedSolomonOverANumberField(t *testing.T) {
	f, err := numfield.Multiquadratic(2, 3)
	require.NoError(t, err)
	code, err := codes.NewReedSolomon(f, append(f.Basis(), numfield.Element{}), 2)
	require.NoError(t, err)
	requireParityCheck(t, code)
	_, err = codes.NewReedSolomon(f, append(f.Basis(), f.Basis()[2]), 2)
	require.ErrorContains(t, err, "points 2 and 4 are equal")
}
