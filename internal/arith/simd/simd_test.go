package simd

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestChoose(t *testing.T) {
	laptop := []Level{Portable, AVX2}
	for name, want := range map[string]Level{"": AVX2, "portable": Portable, "AVX2": AVX2} {
		got, err := choose(name, laptop)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
	got, err := choose("avx512", laptop)
	require.EqualError(t, err, `RANKRM_KERNEL is "avx512", but this CPU runs only portable, avx2`)
	assert.Equal(t, AVX2, got)
}
