package decode_test

import (
	"context"
	"fmt"
	"log"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/numfield"
)

// The code of order 0 over Q(√2, √3) is the matrices of multiplication by an element.
func ExampleFlat() {
	field, err := numfield.Parse("Q(sqrt2,sqrt3)")
	if err != nil {
		log.Fatal(err)
	}
	code, err := codes.NewReedMuller(field, 0)
	if err != nil {
		log.Fatal(err)
	}
	words := []int64{
		5, 1, 0, 0, 2, 5, 0, 0, 99, 99, 99, 99, 0, 0, 2, 5, // 5 + √2, with one column overwritten
		1, 0, 0, 0, 0, 2, 0, 0, 0, 0, 3, 0, 0, 0, 0, 5,
	}
	messages, ranks := make([]int64, 2*4), make([]int, 2)
	err = decode.Flat(context.Background(), decode.New(code), messages, ranks, words)
	fmt.Println(messages[:4], ranks[0], ranks[1] == decode.TooFar, err)
	// Output: [5 1 0 0] 1 true <nil>
}
