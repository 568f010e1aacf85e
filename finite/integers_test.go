package finite_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/finite"
)

func TestNamesAndSizes(t *testing.T) {
	for short, want := range map[string][2]string{
		"GF(13)":       {"GF(13)", "13"},
		"GF(8)":        {"GF(2^3) with a^3 + a + 1 = 0", "8"},
		"GF(16)/GF(4)": {"GF(2^4)/GF(2^2) with a^4 + a + 1 = 0", "16"},
		"GF(2^127)":    {"GF(2^127) with a^127 + a + 1 = 0", "170141183460469231731687303715884105728"},
	} {
		f, err := finite.Parse(short)
		require.NoError(t, err)
		assert.Equal(t, want, [2]string{f.String(), f.Size().String()})
	}
	assert.Equal(t, "no field", new(finite.Field).String())
}

func TestIntegersAreReduced(t *testing.T) {
	f, err := finite.GF(7, 2)
	require.NoError(t, err)
	for x, want := range map[int64]string{0: "0", 10: "3", -1: "6", -14: "0", math.MinInt64: "6", math.MaxInt64: "0"} {
		assert.Equal(t, want, f.FromInt64(x).String(), x)
	}

	v, err := f.FromInt64Matrix([][]int64{{1, -1, 7}, {9, 0, 0}})
	require.NoError(t, err)
	assert.Equal(t, []string{"2*a + 1", "6", "0"}, []string{v[0].String(), v[1].String(), v[2].String()})
	rows, err := f.Int64Matrix(v)
	require.NoError(t, err)
	assert.Equal(t, [][]int64{{1, 6, 0}, {2, 0, 0}}, rows)
	_, err = f.FromInt64Matrix([][]int64{{1}})
	require.EqualError(t, err, "the matrix has 1 rows, the field needs 2")

	large, err := finite.GF(math.MaxUint64-58, 1)
	require.NoError(t, err)
	assert.Equal(t, "18446744073709551556", large.FromInt64(-1).String())
	_, err = large.Int64Matrix([]finite.Element{large.FromInt64(-1)})
	require.EqualError(t, err, "column 0: coordinate 0 does not fit an int64")
}
