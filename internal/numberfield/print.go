package numberfield

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/rankrm/rankrm/internal/arith/rational"
)

// style is a way to write a sum of multiples of monomials.
type style struct {
	descending         bool
	plus, minus, times string
}

var (
	elementStyle    = style{plus: " + ", minus: " - ", times: "*"}
	definitionStyle = style{descending: true, plus: "+", minus: "-", times: "*"}
	radicalStyle    = style{plus: " + ", minus: " - "}
)

// write spells v, given the name of each monomial other than 1.
func (s style) write(v rational.Vector, monomial func(index int) string) string {
	var places []int
	v.EachTerm(func(j int) { places = append(places, j) })
	if places == nil {
		return "0"
	}
	if s.descending {
		slices.Reverse(places)
	}
	var text strings.Builder
	for i, j := range places {
		number, negative := strings.CutPrefix(v.Rat(j).RatString(), "-")
		switch {
		case negative && i == 0:
			text.WriteString("-")
		case negative:
			text.WriteString(s.minus)
		case i > 0:
			text.WriteString(s.plus)
		}
		switch {
		case j == 0:
			text.WriteString(number)
		case number == "1":
			text.WriteString(monomial(j))
		case s.times == "" && strings.Contains(number, "/"):
			text.WriteString("(" + number + ")" + monomial(j))
		default:
			text.WriteString(number + s.times + monomial(j))
		}
	}
	return text.String()
}

func (v Variable) power(e int) string {
	if e == 1 {
		return v.Name
	}
	return fmt.Sprint(v.Name, "^", e)
}

// String returns the polynomial.
func (v Variable) String() string { return definitionStyle.write(v.Polynomial, v.power) }

func (f *Field) monomialName(index int) string {
	var factors []string
	for _, v := range f.variables {
		if e := v.Digit(index); e > 0 {
			factors = append(factors, v.power(e))
		}
	}
	return strings.Join(factors, "*")
}

// String returns an expression that package notation reads back, such as 1 - 3/4*b + a*b^2.
func (a Element) String() string { return elementStyle.write(a.vector, a.field.monomialName) }

// Radicals is String with names such as √6, in a field of square roots of integers. Negative
// radicands keep their own roots, since √-2·√-3 is not √6.
func (a Element) Radicals() string {
	if a.field == nil || a.field.radicands() == nil {
		return a.String()
	}
	radicands := a.field.radicands()
	return radicalStyle.write(a.vector, func(index int) string {
		name, positive := "", big.NewInt(1)
		for i, d := range radicands {
			if index>>i&1 == 1 && d.Sign() > 0 {
				positive.Mul(positive, d)
			} else if index>>i&1 == 1 {
				name += fmt.Sprint("√(", d, ")")
			}
		}
		if positive.BitLen() == 1 {
			return name
		}
		return fmt.Sprint("√", positive) + name
	})
}

// Polynomials returns the defining polynomials.
func (f *Field) Polynomials() []string {
	texts := make([]string, len(f.variables))
	for i, v := range f.variables {
		texts[i] = v.String()
	}
	return texts
}

// Automorphisms returns, for each generator, the images of the variables that it moves.
func (f *Field) Automorphisms() []map[string]string {
	all := make([]map[string]string, len(f.images))
	for i, generator := range f.images {
		all[i] = map[string]string{}
		for k, v := range f.variables {
			if generator[k].Equal(f.Root(v)) {
				continue
			}
			if c, ok := f.action.(*cyclotomic); ok {
				all[i][v.Name] = v.power(int(c.powers[i]))
			} else {
				all[i][v.Name] = definitionStyle.write(generator[k].vector, f.monomialName)
			}
		}
	}
	return all
}
