package decode_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/numfield"
)

func Example() {
	field := must(numfield.Multiquadratic(2, 3, 5)) // a = √2, b = √3, c = √5
	code := must(codes.NewReedMuller(field, 1))     // 8×8 matrices; corrects rank 1

	var message []numfield.Element
	for _, text := range []string{"1 + a", "b/4", "-7", "a*b*c"} {
		message = append(message, must(field.ParseElement(text)))
	}
	word := must(code.Encode(message))
	word = must(code.Corrupt(rand.New(rand.NewPCG(1, 2)), word, codes.Channel{Rank: 1}))

	result := must(decode.New(code).Decode(context.Background(), word))
	fmt.Println(result.Rank, result.Message)
	// Output: 1 [1 + a 1/4*b -7 a*b*c]
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
