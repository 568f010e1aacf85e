package solver

import (
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/internal/coding/erasure"
)

// Erasures returns the erasures of w.
func Erasures[E any](w codes.Word[E]) erasure.Marks[E] {
	return erasure.Marks[E]{
		Rows: w.ErasedRows, Columns: w.ErasedColumns, RowDirections: w.ErasedRowDirections, ColumnDirections: w.ErasedColumnDirections,
	}
}

// Erased returns ρ + γ, the number of w's erasures.
func Erased[E any](w *codes.Word[E]) int {
	return len(w.ErasedRows) + len(w.ErasedRowDirections) + len(w.ErasedColumns) + len(w.ErasedColumnDirections)
}

// NewWord returns a word with the given parts.
func NewWord[E any](form codes.Form, elements []E, e erasure.Marks[E]) codes.Word[E] {
	return codes.Word[E]{
		Form: form, Elements: elements,
		ErasedRows: e.Rows, ErasedColumns: e.Columns, ErasedRowDirections: e.RowDirections, ErasedColumnDirections: e.ColumnDirections,
	}
}

// ConvertWord returns w in another arithmetic, where it has the given elements. Its erased directions
// go through convert.
func ConvertWord[E, B any](w codes.Word[E], elements []B, convert func([]E) []B) codes.Word[B] {
	e := erasure.Marks[B]{Rows: w.ErasedRows, Columns: w.ErasedColumns}
	if len(w.ErasedRowDirections) > 0 {
		e.RowDirections = convert(w.ErasedRowDirections)
	}
	for _, v := range w.ErasedColumnDirections {
		e.ColumnDirections = append(e.ColumnDirections, convert(v))
	}
	return NewWord(w.Form, elements, e)
}
