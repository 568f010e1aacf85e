package finitefield

import (
	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/coding/skewring"
)

// StackedRank is [skewring.StackedRank], by the back end's own elimination if it has one and K is the prime field.
func (x *Extension[B]) StackedRank(words algebra.Matrix[B]) int {
	backend, ok := x.Backend.(interface{ PrimeStackedRank(m algebra.Matrix[B]) int })
	if ok && len(x.scalars()) == 1 {
		return backend.PrimeStackedRank(words)
	}
	return skewring.StackedRank(x, words)
}

// StackedRankOfElements is StackedRank on the field's own elements.
func (x *Extension[B]) StackedRankOfElements(words algebra.Matrix[Element]) int {
	return x.StackedRank(algebra.Matrix[B]{Rows: words.Rows, Cols: words.Cols, Stride: words.Stride, Data: x.Import(words.Data)})
}
