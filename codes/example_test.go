package codes_test

import (
	"fmt"
	"log"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/numfield"
)

func Example() {
	field, err := numfield.Multiquadratic(2, 3)
	if err != nil {
		log.Fatal(err)
	}
	code, err := codes.NewReedMuller(field, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("[%d,%d,%d]\n", code.Length(), code.Dimension(), code.Distance())
	generator := code.Generator()
	for i, g := range code.Monomials() {
		fmt.Println(field.Group().Monomial(g), generator.Row(i))
	}
	// Output:
	// [4,3,2]
	// 1 [1 a b a*b]
	// θ₁ [1 -a b -a*b]
	// θ₂ [1 a -b -a*b]
}
