// Table stores 80 integers as a 16×16 table that survives the loss of any three whole rows or columns,
// without being told which. A row or a column is an error of rank 1, whatever was written over it.
package main

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/numfield"
)

// store turns 16×5 integers into a protected table, and back.
type store struct {
	field *numfield.Field
	code  *codes.Code[numfield.Element]
}

func newStore() (store, error) {
	field, err := numfield.Multiquadratic(-1, 2, 3, 5)
	if err != nil {
		return store{}, err
	}
	code, err := codes.NewReedMuller(field, 1)
	return store{field, code}, err
}

// protect takes each column of the data for one element of the message.
func (s store) protect(data [][]int64) ([][]int64, error) {
	message, err := s.field.FromInt64Matrix(data)
	if err != nil {
		return nil, err
	}
	codeword, err := s.code.Encode(message)
	if err != nil {
		return nil, err
	}
	return s.field.Int64Matrix(codeword.Elements)
}

// repair returns the data, and what had been added to each entry of the table.
func (s store) repair(ctx context.Context, table [][]int64) (data, damage [][]int64, err error) {
	columns, err := s.field.FromInt64Matrix(table)
	if err != nil {
		return nil, nil, err
	}
	result, err := decode.New(s.code).Decode(ctx, codes.Word[numfield.Element]{Elements: columns})
	if err != nil {
		return nil, nil, err
	}
	if data, err = s.field.Int64Matrix(result.Message); err != nil {
		return nil, nil, err
	}
	damage, err = s.field.Int64Matrix(result.Error.Elements)
	return data, damage, err
}

func run() error {
	s, err := newStore()
	if err != nil {
		return err
	}
	data := make([][]int64, 16)
	for i := range data {
		n := int64(i + 1)
		data[i] = []int64{n, n * n, n * n * n, 1 << n, -n}
	}
	table, err := s.protect(data)
	if err != nil {
		return err
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for i := range table {
		table[3][i], table[12][i], table[i][6] = 999_999, rng.Int64N(1_000_000), rng.Int64N(1_000_000)
	}

	repaired, damage, err := s.repair(context.Background(), table)
	if err != nil {
		return err
	}
	for i, row := range damage {
		for _, x := range row {
			fmt.Print(map[bool]string{true: ".", false: "#"}[x == 0])
		}
		fmt.Println(" ", repaired[i])
	}
	return nil
}

func main() {
	if err := run(); err != nil {
		log.Fatal(err)
	}
}
