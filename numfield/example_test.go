package numfield_test

import (
	"fmt"
	"log"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/numfield"
)

func Example() {
	field, err := numfield.Multiquadratic(2, 3)
	if err != nil {
		log.Fatal(err)
	}
	x, err := field.ParseElement("1/(1 + a + b)")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(x, "=", x.Radicals())
	fmt.Println("conjugate:", field.Apply(field.Group().Generator(0), x))
	fmt.Println("norm:", algebra.Norm(field, x))
	fmt.Println(field.PrimitiveElement(), "is a root of", field.MinimalPolynomial())
	// Output:
	// 1/2 + 1/4*a - 1/4*a*b = 1/2 + (1/4)√2 - (1/4)√6
	// conjugate: 1/2 - 1/4*a + 1/4*a*b
	// norm: -1/8
	// a + b is a root of [1/1 0/1 -10/1 0/1 1/1]
}

// A Kummer extension: the generator fixes w, so K is Q(w).
func ExampleNew() {
	field, err := numfield.New([]string{"w^2+w+1", "a^3-2"}, []map[string]string{{"a": "w*a"}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(field.Degree(), field.Variables(), field.Group().Type(), field.Basis())
	// Output: 6 [w a] [3] [1 a a^2]
}

func ExampleGalois() {
	field, err := numfield.Galois("x^4 - 10x^2 + 1")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(field.Group().Type(), field.Automorphisms())
	// Output: [2 2] [map[x:-x] map[x:x^3-10*x]]
}
