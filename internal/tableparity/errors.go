package tableparity

import (
	"fmt"

	"github.com/rankrm/rankrm/internal/text/phrase"
)

// ParityError says that a parity file cannot be read.
type ParityError struct{ Cause error }

func (e *ParityError) Error() string { return e.Cause.Error() }
func (e *ParityError) Unwrap() error { return e.Cause }

// ShapeError says that a table has gained or lost rows or columns since it was protected.
type ShapeError struct {
	// Unit is "row" or "column", and Now and Then count them.
	Unit      string
	Now, Then int
	// Row is the row whose columns were counted, or 0 if all are alike.
	Row int
	// Moves says where rows were lost or added, as far as their labels show it.
	Moves []Move
}

func (e *ShapeError) Error() string {
	subject := "it"
	if e.Row > 0 {
		subject = fmt.Sprint("row ", e.Row)
	}
	return fmt.Sprintf("%s has %s, but had %d when it was protected", subject, phrase.Count(e.Now, e.Unit), e.Then)
}

// DamageError says that part of a table is too far from what was protected.
type DamageError struct {
	// Rank is the one that the table was protected against.
	Rank int
	// Rows and Columns hold the first and the last of that part, counted from 1.
	Rows, Columns [2]int
	// Cover is the least number of rows and columns that hold its missing cells.
	Cover int
	// Foreign says that most of the text in those rows differs too, as it would in another table.
	Foreign bool
	// Moves is not empty if the labels show that as many rows were lost as were added.
	Moves []Move
}

func (e *DamageError) Error() string {
	place := fmt.Sprintf("rows %d–%d, columns %d–%d", e.Rows[0], e.Rows[1], e.Columns[0], e.Columns[1])
	if e.Cover > 2*e.Rank {
		return fmt.Sprintf("too much damage in %s: the missing cells lie in %d rows and columns, and the parity mends %d", place, e.Cover, 2*e.Rank)
	}
	return fmt.Sprintf("too much damage in %s: the parity mends rank %d, such as %d overwritten or %d blank rows and columns", place, e.Rank, e.Rank, 2*e.Rank)
}
