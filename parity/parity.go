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
	"math/big"

	"github.com/rankrm/rankrm/internal/tableparity"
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
	if err := checkShape(matrix); err != nil {
		return nil, err
	}
	var parity bytes.Buffer
	if err := tableparity.ProtectMatrix(context.Background(), &parity, matrix, rank); err != nil {
		return nil, fmt.Errorf("cannot protect the matrix: %w", err)
	}
	return parity.Bytes(), nil
}

// Repair returns the matrix that was protected, and leaves the damaged one as it is. It succeeds
// whenever twice the rank of the damage, plus the fewest rows and columns that hold all the missing
// entries, is at most twice the rank given to [Protect].
func Repair(ctx context.Context, damaged [][]*big.Rat, parity []byte) ([][]*big.Rat, error) {
	if err := checkShape(damaged); err != nil {
		return nil, err
	}
	return repair(ctx, damaged, parity)
}

// Recover returns the matrix that was protected, if its rank is at most the one given to [Protect].
func Recover(ctx context.Context, parity []byte) ([][]*big.Rat, error) {
	return repair(ctx, nil, parity)
}

func repair(ctx context.Context, damaged [][]*big.Rat, parity []byte) ([][]*big.Rat, error) {
	matrix, err := tableparity.RepairMatrix(ctx, damaged, bytes.NewReader(parity))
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

func checkShape(matrix [][]*big.Rat) error {
	if len(matrix) == 0 || len(matrix[0]) == 0 {
		return fmt.Errorf("%w: it is empty", ErrShape)
	}
	for i, row := range matrix {
		if len(row) != len(matrix[0]) {
			return fmt.Errorf("%w: row %d has length %d, but row 1 has length %d", ErrShape, i+1, len(row), len(matrix[0]))
		}
	}
	return nil
}
