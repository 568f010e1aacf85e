package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const sample = `kernel: avx2
flint: 2.9.0
gmp: 6.2.1
go: go1.26
cpu: Some CPU
BenchmarkTarget/case=message-only/code=64-2 5 123456 ns/op 0.05 ratio 2469120 yardstick-ns/op
BenchmarkTarget/case=jobs-library/code=64-2 5 2000000 ns/op 1.7 ratio 1176470 yardstick-ns/op
BenchmarkTarget/case=memory/code=256-2 1 9 ns/op 120.04 peak-megabytes
BenchmarkDegree/engine=modular/order=1/degree=8-2 5 1000 ns/op
BenchmarkDegree/engine=modular/order=1/degree=16-2 5 8000 ns/op
`

func TestReport(t *testing.T) {
	directory := t.TempDir()
	path := filepath.Join(directory, "results.txt")
	require.NoError(t, os.WriteFile(path, []byte(sample), 0o600))
	all, machine, err := read(path)
	require.NoError(t, err)
	assert.Equal(t, "Some CPU, avx2 kernels, FLINT 2.9.0, GMP 6.2.1, go1.26", machine)
	assert.Contains(t, table(all), "| library, message only | 64 | 123 µs | `fmpz_mat_rank` | 0.05 | ≤ 0.05 | yes |\n"+
		"| peak memory | 256 |  | MB | 120 | ≤ 300 | yes |\n"+
		"| library, one job | 64 | 2 ms | two jobs | 1.7 | ≥ 1.8 | **no** |\n")
	assert.Contains(t, headlineTable(all), "--- |\n| degree 64, order 1, rank 15 | `Decode` | 123 | `fmpz_mat_rank` | 0.05 |\n")

	require.NoError(t, drawCurves(all, directory))
	picture, err := os.ReadFile(filepath.Join(directory, "degree.svg"))
	require.NoError(t, err)
	assert.Contains(t, string(picture), "modular, order 1: slope 3.0")

	require.NoError(t, os.WriteFile(path, []byte(sample+"FAIL\n"), 0o600))
	_, _, err = read(path)
	require.ErrorContains(t, err, "the benchmarks failed")
}
