package linecover_test

import (
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/rankrm/rankrm/internal/arith/linecover"
	_ "github.com/rankrm/rankrm/internal/testkit"
)

func TestLeastCoverAgreesWithTryingEverySetOfRows(t *testing.T) {
	const size = 7
	rapid.Check(t, func(t *rapid.T) {
		var cells []linecover.Cell
		for _, at := range rapid.SliceOfN(rapid.IntRange(0, size*size-1), rapid.IntRange(0, 15).Draw(t, "fewest"), 30).Draw(t, "cells") {
			cells = append(cells, linecover.Cell{Row: at / size, Column: at % size})
		}
		least, mostColumns := 2*size, 0
		for rows := range uint(1 << size) {
			var columns uint
			for _, c := range cells {
				columns |= (^rows >> c.Row & 1) << c.Column
			}
			n := bits.OnesCount(columns)
			if total := bits.OnesCount(rows) + n; total < least || total == least && n > mostColumns {
				least, mostColumns = total, n
			}
		}
		rows, columns := linecover.Least(cells)
		require.Len(t, columns, mostColumns)
		require.Len(t, rows, least-mostColumns)
		require.True(t, slices.IsSorted(rows) && slices.IsSorted(columns))
		for _, c := range cells {
			require.True(t, slices.Contains(rows, c.Row) || slices.Contains(columns, c.Column), c)
		}
	})
}
