package numfield_test

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/ncw/gmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/numfield"
)

func gaussian(t *testing.T) *numfield.Field {
	t.Helper()
	f, err := numfield.Multiquadratic(-1)
	require.NoError(t, err)
	return f
}

func TestRoundTrips(t *testing.T) {
	f := gaussian(t)
	for _, c := range []struct {
		text, coordinates string
		integral, small   bool
	}{
		{"0", "[0/1 0/1]", true, true},
		{"-2^63 + 5*a", "[-9223372036854775808/1 5/1]", true, true},
		{"2^63 - 2^70*a", "[9223372036854775808/1 -1180591620717411303424/1]", true, false},
		{"1/2 - a/2^65", "[1/2 -1/36893488147419103232]", false, false},
		{"-3/4*a", "[0/1 -3/4]", false, false},
	} {
		a, err := f.ParseElement(c.text)
		require.NoError(t, err)
		same := func(b numfield.Element, err error) {
			require.NoError(t, err)
			assert.True(t, a.Equal(b), "%s came back as %v", c.text, b)
		}
		assert.Equal(t, c.coordinates, fmt.Sprint(f.Rats(a)))
		assert.Equal(t, c.coordinates, fmt.Sprint(f.GMPRats(a)))
		same(f.FromRats(f.Rats(a)))
		same(f.FromGMPRats(f.GMPRats(a)))

		ints, errInts := f.Ints(a)
		gmps, errGMP := f.GMPInts(a)
		words, errWords := f.Int64s(a)
		assert.Equal(t, []bool{c.integral, c.integral, c.small}, []bool{errInts == nil, errGMP == nil, errWords == nil})
		if c.integral {
			same(f.FromInts(ints))
			same(f.FromGMPInts(gmps))
		}
		if c.small {
			same(f.FromInt64s(words))
		}
	}
}

func TestNumbersAreCopied(t *testing.T) {
	f := gaussian(t)
	in := []*big.Rat{big.NewRat(math.MinInt64, 1), big.NewRat(1, 3)}
	in[1].Quo(in[1], in[0])
	a, err := f.FromRats(in)
	require.NoError(t, err)
	b := f.FromRat(in[0])
	want := fmt.Sprint(a, b)
	ints, err := f.Ints(b)
	require.NoError(t, err)
	ints[0].SetInt64(7)
	for _, x := range append(in, f.Rats(a)...) {
		x.SetFrac64(7, 5)
	}
	assert.Equal(t, want, fmt.Sprint(a, b))
}

func TestBadCoordinates(t *testing.T) {
	f := gaussian(t)
	_, err := f.FromInt64s([]int64{0, 0, 0})
	require.ErrorContains(t, err, "3 coordinates were given, the field needs 2")
	_, err = f.FromInts([]*big.Int{big.NewInt(1), nil})
	require.ErrorContains(t, err, "coordinate 1 is nil")
	_, err = f.FromGMPRats([]*gmp.Rat{nil, gmp.NewRat(1, 2)})
	require.ErrorContains(t, err, "coordinate 0 is nil")
	zero, err := f.FromGMPInts([]*gmp.Int{new(gmp.Int), new(gmp.Int)})
	require.NoError(t, err)
	assert.True(t, f.IsZero(zero))
	_, err = f.FromGMPRats([]*gmp.Rat{new(gmp.Rat), nil})
	require.ErrorContains(t, err, "is nil")
	_, err = f.FromInt64Matrix([][]int64{{1, 2}})
	require.ErrorContains(t, err, "the matrix has 1 rows")
	_, err = f.FromInt64Matrix([][]int64{{1, 2}, {3}})
	require.ErrorContains(t, err, "row 1 has 1 entries")
	_, err = f.Int64Matrix([]numfield.Element{{}, f.FromRat(big.NewRat(1, 2))})
	require.ErrorContains(t, err, "column 1: a coordinate is not an integer")
}

func TestMatrices(t *testing.T) {
	f, rows := gaussian(t), [][]int64{{1, 0, -3}, {2, 0, 4}}
	v, err := f.FromInt64Matrix(rows)
	require.NoError(t, err)
	assert.Equal(t, "[1 + 2*a 0 -3 + 4*a]", fmt.Sprint(v))
	v, err = f.FromRatMatrix(f.RatMatrix(v))
	require.NoError(t, err)
	back, err := f.Int64Matrix(v)
	require.NoError(t, err)
	assert.Equal(t, rows, back)
}
