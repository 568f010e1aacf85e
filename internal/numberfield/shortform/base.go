package shortform

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/construct"
	"github.com/rankrm/rankrm/internal/numberfield/notation"
	"github.com/rankrm/rankrm/internal/text/expr"
)

// This file reads the base field of L/K. K is given by its generators, as elements of L.

// baseGenerators returns the list in Q(…), or a list for a field that is named in another way.
func baseGenerators(base string) ([]string, error) {
	if match := adjunctionForm.FindStringSubmatch(base); match != nil && !quotientForm.MatchString(base) {
		var list []string
		for _, a := range expr.Arguments(match[1] + match[2]) {
			list = append(list, a.Value)
		}
		return list, nil
	}
	named, err := Parse(base)
	if err != nil {
		return nil, err
	}
	meter := &numberfield.Meter{Field: named, Budget: new(expr.Budget)}
	var list []string
	for _, v := range named.Adjoined() {
		switch n := meter.CyclotomicIndex(v); {
		case v.Degree == 1:
		case v.Degree == 2:
			list = append(list, fmt.Sprintf("sqrt((%s)^2-4*(%s))", v.Polynomial.Rat(1).RatString(), v.Polynomial.Rat(0).RatString()))
		case n > 0:
			list = append(list, fmt.Sprintf("zeta(%d)", n))
		default:
			return nil, fmt.Errorf("give %s by its generators as elements of the field, as in Q(z+1/z)", expr.Quote(base))
		}
	}
	return list, nil
}

// over returns a field that has its whole group, over the field of some of its elements.
func (p *parser) over(whole *numberfield.Field, generators []string) (*numberfield.Field, error) {
	meter := &numberfield.Meter{Field: whole, Budget: p.budget}
	var fixed []numberfield.Element
	for _, text := range generators {
		x, err := notation.ElementOn(meter, text)
		if err == nil {
			fixed = append(fixed, x)
			continue
		}
		// A square root need not be a product of the variables: √5 is in Q(ζ₅).
		radicands := radicandsOf(text)
		if radicands == nil {
			return nil, err
		}
		for _, d := range radicands {
			root, found := construct.SquareRoot(meter, d)
			if meter.Err != nil {
				return nil, meter.Err
			}
			if !found {
				return nil, fmt.Errorf("%s is not in the field", expr.Quote(text))
			}
			fixed = append(fixed, root)
		}
	}
	return construct.Over(p.budget, whole, fixed)
}

// radicandsOf returns the square roots that generate the same field as a number, or nil.
func radicandsOf(text string) (radicands []*big.Rat) {
	a, err := parseAdjoined(new(expr.Budget), text)
	if err != nil {
		return nil
	}
	if a.radicand != nil {
		return []*big.Rat{a.radicand}
	}
	for _, d := range map[int][]int64{3: {-3}, 4: {-1}, 6: {-3}, 8: {-1, 2}, 12: {-1, 3}, 24: {-1, 2, 3}}[a.order] {
		radicands = append(radicands, big.NewRat(d, 1))
	}
	return radicands
}

// baseVariables returns the variables that the generators of the base field are, if they all are.
func baseVariables(variables []numberfield.Variable, generators []string) (names []string, ok bool) {
	for _, text := range generators {
		matches := func(v numberfield.Variable) bool { return v.Name == text }
		if a, err := parseAdjoined(new(expr.Budget), text); err == nil && !slices.ContainsFunc(variables, matches) {
			own, err := a.field()
			matches = func(v numberfield.Variable) bool {
				return err == nil && v.Polynomial.Equal(own.Adjoined()[0].Polynomial)
			}
		}
		k := slices.IndexFunc(variables, matches)
		if k < 0 {
			return nil, false
		}
		names = append(names, variables[k].Name)
	}
	return names, len(names) > 0
}

// extension reads SageMath's K.extension(f), whose variable comes before those of K.
func (p *parser) extension(base, list string) (*numberfield.Field, error) {
	if p.Base != "" {
		return nil, errors.New("an extension has its base field already")
	}
	statement := p.Resolve(base)
	lower := p.inner(statement)
	k, err := lower.field(statement.Value)
	if err != nil {
		return nil, err
	}
	arguments := expr.Arguments(list)
	v, err := p.polynomial(arguments[0].Value)
	if err != nil {
		return nil, fmt.Errorf("%w; otherwise give the field by a polynomial over Q, and its base by an element, as in x^4+1/Q(x^2)", err)
	}
	switch {
	case p.named && len(p.names) == 1:
		v.Name = p.names[0]
	case len(arguments) == 2 && arguments[1].Name() != "":
		v.Name = arguments[1].Name()
	case len(arguments) > 1:
		return nil, fmt.Errorf("an extension takes a polynomial and one name, not %s", expr.Quote(strings.TrimSpace(list)))
	}
	p.names = nil
	return construct.Tower(p.budget, append([]numberfield.Variable{v}, k.Adjoined()...), k.Variables())
}
