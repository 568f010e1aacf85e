package engine

import (
	"context"
	"errors"
	"slices"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/coding/erasure"
)

// augmented is the engine of a Gabidulin code with zeros appended. The tail of a word is all error, so it spans ε
// dimensions of the error's support. With those as erased rows, an error of rank t is found if 2·(t − ε) + ε is below
// the distance. Within the radius that always holds.
type augmented[E any] struct {
	code *codes.Code[E]
	head Engine[E]
}

func newAugmented[E any](code *codes.Code[E], newPlain NewPlain[E]) (Engine[E], error) {
	head, err := Reduce(code.Component(), newPlain)
	return augmented[E]{code, head}, err
}

// augmentedReach takes the tail to span as much as it can.
func augmentedReach[E any](code *codes.Code[E], w codes.Word[E]) int {
	spare := code.Distance() - 1 - solver.Erased(&w)
	return (spare + min(code.Length()-code.Component().Length(), spare)) / 2
}

// shorten returns the word of the component, or ErrTooFar if the tail alone is past the limit.
func (a augmented[E]) shorten(w codes.Word[E], limit int) (codes.Word[E], error) {
	f, n := a.code.Field(), a.code.Component().Length()
	inHead, _ := slices.BinarySearch(w.ErasedColumns, n)
	head := erasure.Marks[E]{Rows: w.ErasedRows, Columns: w.ErasedColumns[:inHead]}
	tail := erasure.Marks[E]{RowDirections: w.ErasedRowDirections}
	for _, j := range w.ErasedColumns[inHead:] {
		tail.Columns = append(tail.Columns, j-n)
	}
	for _, v := range w.ErasedColumnDirections {
		head.ColumnDirections, tail.ColumnDirections = append(head.ColumnDirections, v[:n]), append(tail.ColumnDirections, v[n:])
	}
	var err error
	head.RowDirections, err = tail.Independent(f).Delete(f, w.Elements[n:], f.Basis)
	if err != nil {
		return w, err
	}
	rows, _ := solver.Erasures(w).Counts()
	if f.Rank(head.RowElements(f.Basis))-rows > limit {
		return w, solver.ErrTooFar
	}
	short := solver.NewWord(codes.Vector, w.Elements[:n], head.Independent(f))
	if solver.Erased(&short) >= a.code.Distance() {
		return w, solver.ErrTooFar
	}
	return short, nil
}

func (a augmented[E]) Attempt(ctx context.Context, w codes.Word[E], m solver.Method, limit int) (Result[E], error) {
	short, err := a.shorten(w, limit)
	if err != nil {
		return Result[E]{}, err
	}
	if m == solver.Locate {
		m = solver.Quick
	}
	found, err := a.head.Attempt(ctx, short, m, (a.code.Distance()-1-solver.Erased(&short))/2)
	if err != nil {
		return Result[E]{}, err
	}
	result, err := Verify(a.code, w, found.Message, limit)
	if errors.Is(err, solver.ErrNotFound) { // Any codeword within the radius would have been the one found.
		err = solver.ErrTooFar
	}
	return result, err
}

func (a augmented[E]) Explain(ctx context.Context, w codes.Word[E], observer solver.Observer) error {
	short, err := a.shorten(w, a.code.Length())
	if errors.Is(err, solver.ErrTooFar) {
		return errors.New("there is nothing to explain: the word's tail erases as many rows as the distance, or more")
	}
	if err != nil {
		return err
	}
	return a.head.Explain(ctx, short, observer)
}
