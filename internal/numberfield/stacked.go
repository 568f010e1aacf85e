package numberfield

import (
	"context"
	"math/big"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/arith/rational"
)

// StackedRank returns the rank over K of the matrices of some words, one above the other. Each row of words is a word.
// As in [Field.ProveRank], each column stands for its multiples by a basis of K.
func (f *Field) StackedRank(words algebra.Matrix[Element]) int {
	r := rankers.Get().(*Ranker)
	defer rankers.Put(r)
	scalars := f.scalars()
	if len(scalars) == 1 && r.setStacked(f, words) {
		return must(r.prover.RankInt64(context.Background(), r.stacked, words.Cols, words.Cols))
	}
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

// setStacked lays out the words' matrices, one above the other, if their coordinates are integers in machine words.
func (r *Ranker) setStacked(f *Field, words algebra.Matrix[Element]) bool {
	size := f.degree * words.Cols
	r.stacked = slices.Grow(r.stacked[:0], words.Rows*size)[:words.Rows*size]
	clear(r.stacked)
	for l := range words.Rows {
		matrix, word := r.stacked[l*size:][:size], words.Row(l)
		for j := range word {
			column := &word[j].vector
			if !column.IsSmall() || column.Den > 1 {
				return false
			}
			for i, x := range column.Small {
				matrix[i*len(word)+j] = x
			}
		}
	}
	return size > 0
}
