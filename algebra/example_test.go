package algebra_test

import (
	"fmt"
	"log"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/numfield"
)

// The θ-polynomial 1 + θ₁ is the trace from Q(√2, √3) to Q(√3), so it has rank 2.
func Example() {
	f, err := numfield.Multiquadratic(2, 3)
	if err != nil {
		log.Fatal(err)
	}
	p := algebra.Poly[numfield.Element]{f.One(), f.One(), {}, {}}
	fmt.Println("values:", p.Evaluate(f, f.Basis()...))
	fmt.Println("rank:", p.Rank(f))
	dickson := p.Dickson(f)
	for i := range dickson.Rows {
		fmt.Println(dickson.Row(i))
	}
	// Output:
	// values: [2 0 2*b 0]
	// rank: 2
	// [1 1 0 0]
	// [1 1 0 0]
	// [0 0 1 1]
	// [0 0 1 1]
}
