package degenerate_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/finite"
	"github.com/rankrm/rankrm/internal/degenerate"
	"github.com/rankrm/rankrm/numfield"
)

func errorsHaveTheirWeight[E any](t *testing.T, f algebra.Extension[E]) {
	draw, n := degenerate.New(f, rand.New(rand.NewPCG(1, 2))), f.Group().Order()
	for trial := range 100 {
		weight := trial % (n + 1)
		require.Equal(t, weight, f.Rank(draw.RankError(n+trial%2, weight)))
		require.Len(t, slices.DeleteFunc(draw.HammingError(n, weight), f.IsZero), weight)
	}
}

func TestErrorsHaveTheirWeight(t *testing.T) {
	number, err := numfield.Multiquadratic(2, 3, 5)
	require.NoError(t, err)
	errorsHaveTheirWeight(t, number)
	for _, name := range []string{"GF(2^8)", "GF(3^4)", "GF(2^12)/GF(8)"} {
		f, err := finite.Parse(name)
		require.NoError(t, err)
		errorsHaveTheirWeight(t, f)
	}
}
