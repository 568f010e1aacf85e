package decode_test

import (
	"context"
	"fmt"
	"log"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/finite"
)

// All the words with one syndrome have the same error, so any of them will do for decoding.
func Example_syndrome() {
	field, err := finite.GF(2, 5)
	if err != nil {
		log.Fatal(err)
	}
	basis := field.Basis()
	code, err := codes.NewGabidulin(field, basis, 3)
	if err != nil {
		log.Fatal(err)
	}
	syndrome, err := code.Syndrome(codes.Word[finite.Element]{Elements: []finite.Element{{}, basis[2], {}, basis[2], {}}})
	if err != nil {
		log.Fatal(err)
	}

	word, err := code.WordWithSyndrome(syndrome)
	if err != nil {
		log.Fatal(err)
	}
	result, err := decode.New(code).Decode(context.Background(), word)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("rank", result.Rank, result.Error.Elements)
	// Output: rank 1 [0 a^2 0 a^2 0]
}
