package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestSevenBySeven(t *testing.T) {
	var table strings.Builder
	plot := filepath.Join(t.TempDir(), "radii.svg")
	require.NoError(t, run(t.Context(), &table, 7, 1, plot))
	assert.Equal(t, []string{"4", "6", "10", "11"}, strings.Fields(strings.Split(table.String(), "\n")[5]))
	assert.FileExists(t, plot)
}
