package numberfield

import (
	"context"
	"math/big"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/arith/rational"
)

// StackedRank returns the rank over K of the matrices of some words, one above the other. Each row of words is a word.
// As in [Field.ProveRank], each column stands for its multiples by a basis of K.
func (f *Field) StackedRank(words algebra.Matrix[Element]) int {
	r := rankers.Get().(*Ranker)
	defer rankers.Put(r)
	scalars := f.scalars()
	width := words.Cols * len(scalars)
	rows, columns := make([]rational.Vector, 0, words.Rows*f.degree), make([]rational.Vector, 0, width)
	for l := range words.Rows {
		columns = columns[:0]
		for _, a := range words.Row(l) {
			columns = append(columns, f.Coordinates(a))
			for _, c := range scalars[1:] {
				columns = append(columns, f.Mul(a, c).vector)
			}
		}
		joined := rational.Join(columns, f.degree)
		transposed := joined.Spread(joined.Len(), func(i int) int { return i%f.degree*width + i/f.degree })
		rows = rational.Cut(rows, transposed, big.NewInt(1), width) // A denominator changes no rank.
	}
	return must(r.prover.Rank(context.Background(), rows, width, width)) / len(scalars)
}
