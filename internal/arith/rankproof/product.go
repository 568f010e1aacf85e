package rankproof

import (
	"context"
	"math/big"
	"slices"

	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/internal/arith/modvec"
)

// bandBits is about how much of a matrix FLINT is given at once. The tests lower it.
var bandBits = 1 << 28

// byProduct reports whether the rows that were found are independent, and span the others. It takes the
// others a band at a time, which bounds both the copy that FLINT makes and the wait for a cancellation.
func byProduct(ctx context.Context, m *modvec.Integers, found modvec.Ranking) (bool, error) {
	rows, cols := m.Size()
	entries, rank := m.Ints(), len(found.Rows)
	var basis []*big.Int
	var others []int
	for _, i := range found.Rows {
		basis = append(basis, entries[int(i)*cols:][:cols]...)
	}
	for i := range rows {
		if !slices.Contains(found.Rows, int32(i)) {
			others = append(others, i)
		}
	}
	for band := range slices.Chunk(others, max(rank, rows/(1+m.LongBits()/bandBits))) {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		matrix := slices.Clone(basis)
		for _, i := range band {
			matrix = append(matrix, entries[i*cols:][:cols]...)
		}
		if holds, err := cflint.FactorsThrough(matrix, cols, allBut(nil, rank, nil), found.Columns); !holds {
			return false, err
		}
	}
	return len(others) > 0, nil
}
