package parity_test

import (
	"bytes"
	"context"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/tableparity"
	"github.com/rankrm/rankrm/parity"
)

func generic(height, width int) [][]*big.Rat {
	return matrixOf(height, width, func(i, j int64) *big.Rat { return big.NewRat((i+3)*(i+7*j)*(j*j+i)%101-50, 1+j%3) })
}

func assertSame(t *testing.T, want, got [][]*big.Rat) {
	t.Helper()
	require.Len(t, got, len(want))
	for i, row := range want {
		require.Len(t, got[i], len(row))
		for j, x := range row {
			assert.True(t, x == got[i][j] || x != nil && got[i][j] != nil && x.Cmp(got[i][j]) == 0, "row %d, column %d", i, j)
		}
	}
}

func TestAnyShape(t *testing.T) {
	for _, shape := range [][2]int{{1, 1}, {1, 9}, {9, 1}, {12, 7}, {70, 9}} {
		want, damaged := generic(shape[0], shape[1]), generic(shape[0], shape[1])
		checks, err := parity.Protect(want, 1)
		require.NoError(t, err)
		clear(damaged[shape[0]-1])
		for _, row := range damaged {
			row[shape[1]-1] = nil
		}
		got, err := parity.Repair(t.Context(), damaged, checks)
		require.NoError(t, err, shape)
		assertSame(t, want, got)
		assert.Nil(t, damaged[0][shape[1]-1])
	}
}

func TestUnusualEntries(t *testing.T) {
	want := generic(8, 8)
	want[2][3], want[7][7] = nil, nil
	want[4][1] = new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), check.MaxEntryBits))
	checks, err := parity.Protect(want, 1)
	require.NoError(t, err)
	got, err := parity.Repair(t.Context(), generic(8, 8), checks)
	require.NoError(t, err)
	assertSame(t, want, got)
}

func TestFaults(t *testing.T) {
	ctx, matrix := t.Context(), generic(9, 9)
	checks, err := parity.Protect(matrix, 1)
	require.NoError(t, err)
	failure := func(_ [][]*big.Rat, err error) error { return err }

	require.ErrorIs(t, failure(parity.Recover(ctx, checks)), parity.ErrTooFar)
	require.ErrorIs(t, failure(parity.Repair(ctx, generic(10, 9)[1:], checks)), parity.ErrTooFar)
	widened := generic(9, 10)
	for _, row := range widened {
		row[9] = nil
	}
	for _, other := range [][][]*big.Rat{nil, {{}}, generic(8, 9), generic(9, 10), generic(9, 8), widened,
		append(generic(8, 9), nil), append(generic(9, 9), make([]*big.Rat, 9))} {
		require.ErrorIs(t, failure(parity.Repair(ctx, other, checks)), parity.ErrShape)
	}
	require.ErrorIs(t, failure(parity.Repair(ctx, matrix, checks[:len(checks)-1])), parity.ErrUnusable)
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	require.ErrorIs(t, failure(parity.Repair(cancelled, matrix, checks)), context.Canceled)

	_, err = parity.Protect(matrix, 0)
	require.ErrorContains(t, err, "must be from 1")
	_, err = parity.Protect([][]*big.Rat{{nil}}, 1)
	require.ErrorContains(t, err, "no number")
}

func TestParityOfATable(t *testing.T) {
	recovered := func(table string) ([][]*big.Rat, error) {
		var checks bytes.Buffer
		_, err := tableparity.Protect(t.Context(), &checks, strings.NewReader(table), 1, func(int) {})
		require.NoError(t, err)
		return parity.Recover(t.Context(), checks.Bytes())
	}
	got, err := recovered("0,50;2\r\n1,50;6\r\n")
	require.NoError(t, err)
	assertSame(t, [][]*big.Rat{{big.NewRat(1, 2), big.NewRat(2, 1)}, {big.NewRat(3, 2), big.NewRat(6, 1)}}, got)

	_, err = recovered("a,b\n1,5\n")
	require.ErrorIs(t, err, parity.ErrUnusable)
}
