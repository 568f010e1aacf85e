package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEachDecoderStopsAtItsMark(t *testing.T) {
	c, err := curves(t.Context(), "Q(sqrt2,sqrt3,sqrt5,sqrt7,sqrt11)", 1)
	require.NoError(t, err)
	var names []string
	for _, s := range c.Series {
		names = append(names, s.Name)
	}
	require.Equal(t, []string{"--search", "--beyond", "the paper's decoder", "radius 7", "reach 9", "limit 18"}, names)
	for i, ends := range [][2]int{{17, 19}, {9, 10}, {7, 8}} {
		assert.NotContains(t, c.Series[i].Y[:ends[0]+1], 0.0, names[i])
		assert.NotContains(t, c.Series[i].Y[ends[1]:], 1.0, names[i])
	}
}
