// Ownfield decodes over a field that rankrm does not have: the rational functions L = GF(8)(x).
//
// The eight shifts x ↦ x + c form a group of type (2,2,2), which fixes K = GF(8)(x⁸ + x). No finite
// field has such a Galois group. Eight small methods are all that algebra asks for.
package main

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
)

// function is num/den in lowest terms, with den monic. The zero value is 0, as algebra requires.
type function struct{ num, den poly }

func ratio(num, den poly) function {
	if len(num) == 0 {
		return function{}
	}
	gcd, next := num, den
	for len(next) > 0 {
		_, remainder := gcd.divide(next)
		gcd, next = next, remainder
	}
	gcd = gcd.times(poly{den[len(den)-1].times(gcd[len(gcd)-1].inverse())})
	num, _ = num.divide(gcd)
	den, _ = den.divide(gcd)
	return function{num, den}
}

func (f function) String() string { return fmt.Sprintf("(%v) / (%v)", f.num, f.den) }

// functions implements algebra.Scalars.
type functions struct{ group *algebra.Group }

func (l functions) Group() *algebra.Group      { return l.group }
func (functions) One() function                { return function{poly{1}, poly{1}} }
func (functions) IsZero(a function) bool       { return len(a.num) == 0 }
func (l functions) Sub(a, b function) function { return l.Add(a, b) } // −1 = 1
func (functions) Mul(a, b function) function   { return ratio(a.num.times(b.num), a.den.times(b.den)) }

func (l functions) Add(a, b function) function {
	switch {
	case l.IsZero(a):
		return b
	case l.IsZero(b):
		return a
	}
	return ratio(a.num.times(b.den).plus(b.num.times(a.den)), a.den.times(b.den))
}

func (l functions) Inv(a function) (function, error) {
	if l.IsZero(a) {
		return a, algebra.ErrNotInvertible
	}
	return ratio(a.den, a.num), nil
}

// Apply shifts x by g. In type (2,2,2) the bits of g are its exponents, and they add as GF(8) does.
func (functions) Apply(g int, a function) function {
	shifted := poly{coefficient(g), 1}
	return function{a.num.of(shifted), a.den.of(shifted)}
}

func newField() (algebra.Extension[function], error) {
	group, err := algebra.NewGroup(2, 2, 2)
	if err != nil {
		return nil, err
	}
	basis := make([]function, 8) // 1, x, …, x⁷
	for n := range basis {
		basis[n] = function{append(make(poly, n), 1), poly{1}}
	}
	scalar := func(rng *rand.Rand, _ int) function {
		linear := poly{coefficient(rng.IntN(8)), coefficient(rng.IntN(8))}
		return ratio(linear.of(poly{1: 1, 8: 1}), poly{1})
	}
	return algebra.Extend[function](functions{group}, basis, scalar)
}

func run() error {
	field, err := newField()
	if err != nil {
		return err
	}
	code, err := codes.NewReedMuller(field, 1)
	if err != nil {
		return err
	}
	word, err := code.Encode([]function{
		ratio(poly{1}, poly{0, 1}), ratio(poly{3, 0, 1}, poly{1}), ratio(poly{7}, poly{1}), ratio(poly{0, 5}, poly{2, 1}),
	})
	if err != nil {
		return err
	}
	if word, err = code.Corrupt(rand.New(rand.NewPCG(1, 2)), word, codes.Channel{Rank: code.Radius()}); err != nil {
		return err
	}
	result, err := decode.New(code).Decode(context.Background(), word)
	if err != nil {
		return err
	}
	fmt.Println("corrected an error of rank", result.Rank)
	for _, f := range result.Message {
		fmt.Println(f)
	}
	return nil
}

func main() {
	if err := run(); err != nil {
		log.Fatal(err)
	}
}
