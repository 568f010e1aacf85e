package cflint_test

import (
	"fmt"
	"log"

	"github.com/rankrm/rankrm/cflint"
)

// Operands on which FLINT would abort the process come back as errors.
func Example() {
	lifted, err := cflint.CRT([]uint64{3, 5, 7}, []uint64{2, 3, 2})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(lifted.Small)

	_, err = cflint.CRT([]uint64{5, 5}, []uint64{1, 2})
	fmt.Println(err)
	// Output:
	// [23]
	// cflint: the moduli must be one or more distinct primes
}
