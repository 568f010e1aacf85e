// Syndrome recovers a rational matrix of low rank from linear measurements alone: its syndrome.
//
// The syndrome of a Reed–Muller code is the coefficients of high degree of the matrix's θ-polynomial.
// A word with those coefficients, and any others, is the matrix plus a codeword. Decoding it finds the
// matrix as the error.
package main

import (
	"context"
	"fmt"
	"log"
	"math/big"
	"slices"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/numfield"
)

type element = numfield.Element

// fromSyndrome returns the columns of the one matrix, of rank within the radius, with this syndrome.
func fromSyndrome(ctx context.Context, code *codes.Code[element], syndrome []element) ([]element, error) {
	coefficients := slices.Clone(syndrome)
	for _, g := range code.Monomials() {
		coefficients = slices.Insert(coefficients, g, element{})
	}
	result, err := decode.New(code).Decode(ctx, codes.Word[element]{Form: codes.Poly, Elements: coefficients})
	if err != nil {
		return nil, err
	}
	matrix, err := code.Convert(result.Error, codes.Vector)
	return matrix.Elements, err
}

func run() error {
	field, err := numfield.Abelian(3, 3)
	if err != nil {
		return err
	}
	code, err := codes.NewReedMuller(field, 1)
	if err != nil {
		return err
	}
	// The entry (i+1)/(j+1) − 1 makes a matrix of rank 2.
	secret := make([][]*big.Rat, code.Length())
	for i := range secret {
		for j := range secret {
			secret[i] = append(secret[i], big.NewRat(int64(i-j), int64(j+1)))
		}
	}
	columns, err := field.FromRatMatrix(secret)
	if err != nil {
		return err
	}
	syndrome, err := code.Syndrome(codes.Word[element]{Elements: columns})
	if err != nil {
		return err
	}

	recovered, err := fromSyndrome(context.Background(), code, syndrome)
	if err != nil {
		return err
	}
	fmt.Printf("%d entries from %d measurements:\n", len(secret)*len(secret), len(syndrome)*field.Degree())
	for _, row := range field.RatMatrix(recovered) {
		fmt.Print(row[0].RatString())
		for _, x := range row[1:] {
			fmt.Printf("%6s", x.RatString())
		}
		fmt.Println()
	}
	return nil
}

func main() {
	if err := run(); err != nil {
		log.Fatal(err)
	}
}
