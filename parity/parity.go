// Package parity protects a matrix of rational numbers against damage of low rank, with no field or
// code to choose.
//
// [Protect] returns a few checks for a matrix of any shape. From them, [Repair] mends any T overwritten
// rows and columns, twice as many missing ones, or any added matrix of rank T, without being told where.
// If the matrix itself has rank at most T, [Recover] rebuilds it from the checks alone. Neither ever
// returns a wrong matrix.
//
// A matrix is a list of rows of equal length, in which nil is a missing entry. The checks are a parity
// file: the one that "rankrm protect" writes for the matrix as CSV, with ? for nil. Every later release will read it.
package parity

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"

	"github.com/rankrm/rankrm/internal/tableparity"
	"github.com/rankrm/rankrm/internal/tableparity/cell"
	"github.com/rankrm/rankrm/internal/tableparity/rows"
	"github.com/rankrm/rankrm/internal/text/expr"
	"github.com/rankrm/rankrm/internal/text/numeral"
)

// The errors of [Repair] and [Recover] wrap one of these, or are the context's.
var (
	// ErrTooFar says that the damage is too great, or that the parity is another matrix's.
	ErrTooFar = errors.New("the matrix is too far from the one that was protected")
	// ErrShape says that the matrix has other dimensions than it had, or rows of unequal length.
	ErrShape = errors.New("the matrix has the wrong shape")
	// ErrUnusable says that the parity is damaged, of a later version, or that of a table with text.
	ErrUnusable = errors.New("the parity is unusable")
)

// Protect returns the parity from which a matrix can be repaired after damage of up to the given rank.
// For each entry along the matrix's longer side, that is about 2·rank numbers a few bits longer than
// the entries. Entries that are missing now will be missing after a repair.
func Protect(matrix [][]*big.Rat, rank int) ([]byte, error) {
	if rank < 1 || rank > tableparity.MaxRank {
		return nil, fmt.Errorf("the rank is %d, but must be from 1 to %d", rank, tableparity.MaxRank)
	}
	table, err := write(matrix)
	if err != nil {
		return nil, err
	}
	var parity bytes.Buffer
	if _, err := tableparity.Protect(context.Background(), &parity, table, rank, func(int) {}); err != nil {
		return nil, fmt.Errorf("cannot protect the matrix: %w", err)
	}
	return parity.Bytes(), nil
}

// Repair returns the matrix that was protected, and leaves the damaged one as it is. It succeeds
// whenever twice the rank of the damage, plus the fewest rows and columns that hold all the missing
// entries, is at most twice the rank given to [Protect].
func Repair(ctx context.Context, damaged [][]*big.Rat, parity []byte) ([][]*big.Rat, error) {
	table, err := write(damaged)
	if err != nil {
		return nil, err
	}
	return repair(ctx, table, parity)
}

// Recover returns the matrix that was protected, if its rank is at most the one given to [Protect].
func Recover(ctx context.Context, parity []byte) ([][]*big.Rat, error) {
	return repair(ctx, nil, parity)
}

func repair(ctx context.Context, table io.Reader, parity []byte) ([][]*big.Rat, error) {
	var out bytes.Buffer
	report, err := tableparity.Repair(ctx, &out, table, bytes.NewReader(parity), func(int) {})
	var matrix [][]*big.Rat
	if err == nil {
		matrix, err = read(&out, report.Notation)
	}
	_, tooFar := errors.AsType[*tableparity.DamageError](err)
	_, misshapen := errors.AsType[*tableparity.ShapeError](err)
	switch {
	case err == nil || ctx.Err() != nil && errors.Is(err, ctx.Err()):
		return matrix, err
	case tooFar:
		return nil, fmt.Errorf("%w: %w", ErrTooFar, err)
	case misshapen:
		return nil, fmt.Errorf("%w: %w", ErrShape, err)
	}
	return nil, fmt.Errorf("%w: %w", ErrUnusable, err)
}

// write returns a matrix as CSV.
func write(matrix [][]*big.Rat) (io.Reader, error) {
	if len(matrix) == 0 || len(matrix[0]) == 0 {
		return nil, fmt.Errorf("%w: it is empty", ErrShape)
	}
	var text []byte
	for i, row := range matrix {
		if len(row) != len(matrix[0]) {
			return nil, fmt.Errorf("%w: row %d has length %d, but row 1 has length %d", ErrShape, i+1, len(row), len(matrix[0]))
		}
		for _, x := range row {
			if x == nil {
				text = append(text, '?') // Blank rows and columns at the end would not count towards the shape.
			} else {
				text, _ = x.AppendText(text) // It never fails.
			}
			text = append(text, ',')
		}
		text[len(text)-1] = '\n'
	}
	return bytes.NewReader(text), nil
}

// read returns the matrix in a table that has no text.
func read(table io.Reader, notation tableparity.Notation) (matrix [][]*big.Rat, err error) {
	text, err := rows.Open(table)
	if err != nil {
		return nil, err
	}
	s := rows.NewScanner(text, notation.Dialect)
	for s.Scan() {
		row := make([]*big.Rat, len(s.Cells))
		for j := range row {
			if x, ok := cell.Parse(s.Cell(j), notation.Mark); ok {
				row[j] = new(big.Rat).SetFrac(x.Ints())
			} else if content := cell.Content(s.Cell(j)); !numeral.IsMissing(content) {
				// A table keeps a number that is past the limit on entries as text.
				if row[j], ok = new(big.Rat).SetString(string(content)); !ok {
					return nil, fmt.Errorf("row %d, column %d holds the text %s", s.Number, j+1, expr.Quote(string(content)))
				}
			}
		}
		if len(row) > 0 {
			matrix = append(matrix, row)
		}
	}
	if len(matrix) == 0 && s.Err() == nil {
		return nil, tableparity.ErrNoNumbers
	}
	return matrix, s.Err()
}
