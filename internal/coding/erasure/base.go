package erasure

import (
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/fastpath"
)

// OutsideBase returns the index of the first element that does not lie in K, or −1.
func OutsideBase[E any](f algebra.Extension[E], v []E) int {
	isRational, group := fastpath.Of(f).IsRational, f.Group()
	generators := len(group.Type())
	return slices.IndexFunc(v, func(x E) bool {
		if isRational != nil && isRational(x) {
			return false
		}
		for i := range generators {
			if !algebra.Equal(f, x, f.Apply(group.Generator(i), x)) {
				return true
			}
		}
		return false
	})
}

// Rank returns the rank over K of v modulo the erasures, which are independent. A column direction is a vector
// over K, so a field that can take the rank of the [Marks.Border] need not eliminate in L.
func (e Marks[E]) Rank(f algebra.Extension[E], v []E) (int, error) {
	rows, _ := e.Counts()
	if e.FitsBorder(f) {
		rankOfPairs := fastpath.Of(f).RankOfPairs
		if rankOfPairs != nil {
			return rankOfPairs(e.Border(f, v)) - rows - len(e.ColumnDirections), nil
		}
	}
	kept, err := e.Delete(f, v, f.Basis)
	if err != nil {
		return 0, err
	}
	return f.Rank(kept) - rows, nil
}

// FitsBorder reports whether there are column directions, and no more than the N that [Marks.Border] takes.
func (e Marks[E]) FitsBorder(f algebra.Scalars[E]) bool {
	return len(e.ColumnDirections) > 0 && len(e.ColumnDirections) <= f.Group().Order()
}

// Border returns the columns of v's matrix, less those erased by index, with the erased rows to their right and the
// column directions below. Column j is the coordinates of top[j] above those of bottom[j]. If the erasures are
// independent, each line of the border adds 1 to the rank of v modulo them.
func (e Marks[E]) Border(f algebra.Extension[E], v []E) (top, bottom []E) {
	basis, scalars := f.Basis(), make([]E, len(e.ColumnDirections))
	bottom = make([]E, len(v))
	for j := range v {
		for s, direction := range e.ColumnDirections {
			scalars[s] = direction[j]
		}
		bottom[j] = f.Dot(scalars, basis[:len(scalars)])
	}
	rows := e.RowElements(f.Basis)
	return append(without(v, e.Columns), rows...), append(without(bottom, e.Columns), make([]E, len(rows))...)
}
