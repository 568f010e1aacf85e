package reedmuller

import (
	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/decode/internal/solver"
)

// addErasurePivots puts in one pivot for each erasure, before the sweep. The paper has no erasures.
//
// The error x ↦ a·Tr(b·x) has the Dickson matrix D[i][j] = gᵢ(b)·gⱼ(a). An erased column fixes b, and
// so gives a column of lower. An erased row fixes a, and gives a column of upper. Once those are in
// echelon form, each is a pivot that owns a row of D and no column, or a column and no row. The sweep
// finds the other factor, from the residuals there, as it does for any pivot.
func (v *voter[E]) addErasurePivots(trace *solver.Tracer[E]) error {
	bottom := v.group.Order() - 1
	// From the bottom up, since a pivot is taken from the rows above it.
	rows, err := v.echelon(v.erasedColumns, v.lower, func(place int) int { return bottom - place })
	if err != nil {
		return err
	}
	for _, i := range rows {
		v.record(i, solver.None, v.field.One())
		trace.Pivot(i, solver.None)
	}
	columns, err := v.echelon(v.erasedRows, v.upper, func(place int) int { return place })
	if err != nil {
		return err
	}
	for _, j := range columns {
		v.record(solver.None, j, v.field.One())
		trace.Pivot(solver.None, j)
	}
	return nil
}

// echelon takes the vector of the conjugates of each element, read in the order g(0), g(1), …. It puts
// those in echelon form as the next columns of factor, and returns the element of G at which each has
// its leading 1.
func (v *voter[E]) echelon(elements []E, factor algebra.Matrix[E], g func(place int) int) ([]int, error) {
	if len(elements) == 0 {
		return nil, nil
	}
	form, conjugates := algebra.NewEchelon(v.field, factor.Rows), v.residuals
	leaders := make([]int, len(elements))
	for s, x := range elements {
		for place := range conjugates {
			conjugates[place] = v.field.Apply(g(place), x)
		}
		first, err := form.Insert(conjugates)
		if err != nil {
			return nil, err
		}
		if first == solver.None { // The elements are independent, so this is an unlucky prime.
			return nil, algebra.ErrNotInvertible
		}
		leaders[s] = g(first)
		for place, y := range form.Row(s) {
			factor.Row(g(place))[len(v.inverses)+s] = y
		}
	}
	return leaders, nil
}
