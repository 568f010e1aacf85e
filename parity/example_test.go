package parity_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/rankrm/rankrm/parity"
)

func matrixOf(height, width int, entry func(i, j int64) *big.Rat) [][]*big.Rat {
	matrix := make([][]*big.Rat, height)
	for i := range matrix {
		for j := range width {
			matrix[i] = append(matrix[i], entry(int64(i), int64(j)))
		}
	}
	return matrix
}

func show(matrix [][]*big.Rat) {
	for _, row := range matrix {
		fmt.Print(row[0].RatString())
		for _, x := range row[1:] {
			fmt.Printf("%6s", x.RatString())
		}
		fmt.Println()
	}
}

func Example() {
	matrix := matrixOf(6, 6, func(i, j int64) *big.Rat { return big.NewRat((i*i*j*j+3*i+5*j)%10, 1) })
	checks, err := parity.Protect(matrix, 2)
	if err != nil {
		log.Fatal(err)
	}
	// One overwritten row and two missing columns: 2·1 + 2 ≤ 2·2.
	for k := range matrix {
		matrix[3][k], matrix[k][1], matrix[k][4] = big.NewRat(999, 7), nil, nil
	}
	repaired, err := parity.Repair(context.Background(), matrix, checks)
	if err != nil {
		log.Fatal(err)
	}
	show(repaired)
	// Output:
	// 0     5     0     5     0     5
	// 3     9     7     7     9     3
	// 6     5     2     7     0     1
	// 9     3     5     5     3     9
	// 2     3     6     1     8     7
	// 5     5     5     5     5     5
}

func ExampleRecover() {
	// The entry (i+1)/(j+1) − 1 makes a matrix of rank 2.
	checks, err := parity.Protect(matrixOf(6, 6, func(i, j int64) *big.Rat { return big.NewRat(i-j, j+1) }), 2)
	if err != nil {
		log.Fatal(err)
	}
	matrix, err := parity.Recover(context.Background(), checks)
	if err != nil {
		log.Fatal(err)
	}
	show(matrix)
	// Output:
	// 0  -1/2  -2/3  -3/4  -4/5  -5/6
	// 1     0  -1/3  -1/2  -3/5  -2/3
	// 2   1/2     0  -1/4  -2/5  -1/2
	// 3     1   1/3     0  -1/5  -1/3
	// 4   3/2   2/3   1/4     0  -1/6
	// 5     2     1   1/2   1/5     0
}
