package skewring

import (
	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/check"
)

// StackedRank returns the rank over K of the matrices of some words, one above the other. Each row of words is a word.
//
// The rows of a word's matrix span, over L, the same space as the word's conjugates. So the rank is the dimension of
// the least subspace that holds the words and that G keeps.
func StackedRank[E any](f algebra.Field[E], words algebra.Matrix[E]) int {
	span, conjugate := algebra.NewEchelon(f, words.Cols), make([]E, words.Cols)
	generators := len(f.Group().Type())
	for l, closed := 0, 0; l < words.Rows && span.Rank() < words.Cols; l++ {
		check.InField(span.Insert(words.Row(l)))
		for ; closed < span.Rank(); closed++ {
			for i := range generators {
				f.ApplyEach(conjugate, f.Group().Generator(i), span.Row(closed))
				check.InField(span.Insert(conjugate))
			}
		}
	}
	return span.Rank()
}
