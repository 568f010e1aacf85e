package numberfield

import (
	"context"

	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/check"
)

// IsRational reports whether a lies in Q.
func (f *Field) IsRational(a Element) bool {
	x := f.measure(a)
	return x.isRational()
}

// RankOfPairs returns the dimension over K of the span of the pairs (a[j], b[j]).
func (f *Field) RankOfPairs(a, b []Element) int {
	r := rankers.Get().(*Ranker)
	defer rankers.Put(r)
	return must(f.ProveRankOfPairs(context.Background(), r, a, b, len(a)))
}

// ProveRankOfPairs is to [Field.RankOfPairs] what [Field.ProveRank] is to Rank.
func (f *Field) ProveRankOfPairs(ctx context.Context, r *Ranker, a, b []Element, limit int) (int, error) {
	check.SameLength(len(a), len(b))
	scalars := f.scalars()
	var rows []rational.Vector
	width := f.degree // Past this, every row is zero.
	for j := range a {
		for _, c := range scalars {
			second := f.Mul(b[j], c)
			width = max(width, f.degree+f.measure(second).last+1)
			rows = append(rows, rational.Join([]rational.Vector{f.Mul(a[j], c).vector, second.vector}, f.degree))
		}
	}
	for i := range rows {
		if row := &rows[i]; row.IsSmall() {
			row.Small = row.Small[:width]
		} else {
			row.Big = row.Big[:width]
		}
	}
	rank, err := r.prover.Rank(ctx, rows, width, limit*len(scalars))
	return (rank + len(scalars) - 1) / len(scalars), err
}
