package finite_test

import (
	"context"
	"fmt"
	"log"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/finite"
)

// A Gabidulin word is a matrix of bits. This one has an error in every column, but of rank 1, and one
// column that is lost.
func Example() {
	field, err := finite.GF(2, 8)
	if err != nil {
		log.Fatal(err)
	}
	basis := field.Basis()
	code, err := codes.NewGabidulin(field, basis[:6], 2)
	if err != nil {
		log.Fatal(err)
	}
	word, err := code.Encode([]finite.Element{basis[3], field.Add(basis[7], field.One())})
	if err != nil {
		log.Fatal(err)
	}

	for j, x := range word.Elements {
		word.Elements[j] = field.Add(x, basis[5])
	}
	word.Elements[2], word.ErasedColumns = finite.Element{}, []int{2}

	result, err := decode.New(code).Decode(context.Background(), word)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Message, "rank", result.Rank)
	// Output: [a^3 a^7 + 1] rank 1
}

func ExampleField_ParseElement() {
	field, err := finite.Parse("GF(256)")
	if err != nil {
		log.Fatal(err)
	}
	a, err := field.ParseElement("a^8")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(a)
	fmt.Println(field.AppendCoordinates(nil, a), field.Packed(a))
	// Output:
	// a^4 + a^3 + a^2 + 1
	// [1 0 1 1 1 0 0 0] 29
}
