// Package erasure takes erased rows and columns out of a word, over any [algebra.Field].
package erasure

import (
	"slices"

	"github.com/rankrm/rankrm/algebra"
)

// Marks is the part of a word's matrix that is to be ignored; codes.Word describes the fields.
type Marks[E any] struct {
	Rows, Columns    []int
	RowDirections    []E
	ColumnDirections [][]E
}

// Counts returns the lengths of the lists for rows and for columns. For independent erasures those are
// ρ and γ, the dimensions that they span.
func (e Marks[E]) Counts() (rows, columns int) {
	return len(e.Rows) + len(e.RowDirections), len(e.Columns) + len(e.ColumnDirections)
}

// Independent returns erasures with the same spans, none of which depends on the others. The indices
// are sorted.
func (e Marks[E]) Independent(f algebra.Extension[E]) Marks[E] {
	kept := Marks[E]{Rows: sortedSet(e.Rows), Columns: sortedSet(e.Columns)}
	if len(e.RowDirections) > 0 {
		span := kept.RowElements(f.Basis)
		for _, u := range e.RowDirections {
			if f.Rank(append(span, u)) > len(span) {
				span, kept.RowDirections = append(span, u), append(kept.RowDirections, u)
			}
		}
	}
	if len(e.ColumnDirections) > 0 {
		span := algebra.NewEchelon(f, len(e.ColumnDirections[0])-len(kept.Columns))
		for _, v := range e.ColumnDirections {
			if pivot, _ := span.Insert(without(v, kept.Columns)); pivot >= 0 { // In a field this cannot fail.
				kept.ColumnDirections = append(kept.ColumnDirections, v)
			}
		}
	}
	return kept
}

func sortedSet(v []int) []int {
	v = slices.Clone(v)
	slices.Sort(v)
	return slices.Compact(v)
}

// RowElements returns the element of L that each erased row stands for.
func (e Marks[E]) RowElements(basis func() []E) []E {
	return append(pick(basis, e.Rows), e.RowDirections...)
}

// ColumnElements returns, for each erased column v, the element b of L whose traces Tr(b·βⱼ) are v.
// Here β is the basis on which the word is evaluated.
func (e Marks[E]) ColumnElements(f algebra.Field[E], dualBasis func() []E) []E {
	if len(e.ColumnDirections) == 0 {
		return pick(dualBasis, e.Columns)
	}
	dual := dualBasis()
	elements := pick(func() []E { return dual }, e.Columns)
	for _, v := range e.ColumnDirections {
		elements = append(elements, f.Dot(v, dual))
	}
	return elements
}

// pick returns some members of a list, which it asks for only if it needs one.
func pick[E any](list func() []E, indices []int) (picked []E) {
	if len(indices) > 0 {
		all := list()
		for _, i := range indices {
			picked = append(picked, all[i])
		}
	}
	return picked
}

// Delete returns a vector whose rank is ρ plus that of v modulo the erasures, which are independent.
// Without erasures that is v itself. It fails only where [algebra.Echelon] does.
//
// Modulo column directions, v is its products with the vectors orthogonal to them. Modulo rows, it
// is its span modulo the elements that they stand for, so those join the vector.
func (e Marks[E]) Delete(f algebra.Field[E], v []E, basis func() []E) ([]E, error) {
	if rows, columns := e.Counts(); rows+columns == 0 {
		return v, nil
	}
	kept := without(v, e.Columns)
	if len(e.ColumnDirections) > 0 {
		span := algebra.NewEchelon(f, len(kept))
		for _, direction := range e.ColumnDirections {
			if _, err := span.Insert(without(direction, e.Columns)); err != nil {
				return nil, err
			}
		}
		orthogonal := span.Kernel()
		products := make([]E, orthogonal.Rows)
		f.SubDots(products, orthogonal, algebra.Repeat(kept, len(products)))
		kept = products
	}
	return append(kept, e.RowElements(basis)...), nil
}

// without returns a copy of v that lacks the given positions, which are sorted.
func without[E any](v []E, positions []int) []E {
	kept, from := make([]E, 0, len(v)), 0
	for _, j := range positions {
		kept, from = append(kept, v[from:j]...), j+1
	}
	return append(kept, v[from:]...)
}

// InBaseField reports whether x lies in K, which is to say that G fixes it.
func InBaseField[E any](f algebra.Extension[E], x E) bool {
	group := f.Group()
	for i := range group.Type() {
		if !algebra.Equal(f, x, f.Apply(group.Generator(i), x)) {
			return false
		}
	}
	return true
}
