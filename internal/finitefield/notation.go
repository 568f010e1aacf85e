package finitefield

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"

	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/internal/text/expr"
)

// This file reads elements as other systems print them: PARI's Mod(…), SageMath's z8 and GAP's Z(2^8).

// bareHex matches a text such as 2a. In characteristic 2 nobody means the product by it.
var bareHex = regexp.MustCompile(`^\s*[0-9]+[a-fA-F][[:xdigit:]]*\s*$`)

func (f *Field) unknownVariable(name string) error {
	return fmt.Errorf("unknown variable %s: the field has %v", expr.Quote(name), f.Variables())
}

// Modulus implements expr.Quotient: the one modulus of a coefficient is the characteristic.
func (r *polynomialRing) Modulus(text string) (expr.Binding, error) {
	p, err := r.budget.Rational(text)
	if err == nil && (!p.IsInt() || !p.Num().IsUint64() || p.Num().Uint64() != r.residues.p) {
		err = fmt.Errorf("the modulus %s is not the characteristic, %d", expr.Quote(text), r.residues.p)
	}
	return expr.Binding{}, err
}

// Modulus implements expr.Quotient: a modulus is the characteristic, or the polynomial of a variable.
func (r *elementRing) Modulus(text string) (expr.Binding, error) {
	polynomials := &polynomialRing{residues: r.field.residues, budget: r.budget}
	defer func() { r.budget = polynomials.budget }()
	if len(expr.Names(text, 1)) == 0 {
		return polynomials.Modulus(text)
	}
	modulus, err := polynomials.parse(text)
	if err != nil {
		return expr.Binding{}, err
	}
	for _, v := range r.field.variables {
		if slices.Equal(v.polynomial, modulus.polynomial) {
			return expr.Binding{Name: modulus.name, Variable: v.name}, nil
		}
	}
	return expr.Binding{}, fmt.Errorf("the modulus %s is not the field's, which has %v", expr.Quote(text), r.field.Polynomials())
}

// Constant implements expr.Constants.
func (r *elementRing) Constant(function expr.Function, argument *big.Rat) (term, error) {
	f := r.field
	if function != expr.GeneratorOfDegree && function != expr.GeneratorOfSize {
		return term{}, errors.ErrUnsupported
	}
	p := new(big.Int).SetUint64(f.residues.p)
	for degree := 1; degree <= f.degree && argument.IsInt(); degree++ {
		if f.degree%degree != 0 {
			continue
		}
		size := new(big.Int).Exp(p, big.NewInt(int64(degree)), nil)
		switch {
		case function == expr.GeneratorOfSize && argument.Num().Cmp(size) != 0:
		case function == expr.GeneratorOfDegree && argument.Num().Cmp(big.NewInt(int64(degree))) != 0:
		case function == expr.GeneratorOfDegree && degree == f.degree && len(f.variables) == 1:
			return r.Variable(f.variables[0].name)
		default:
			return r.conwayRoot(size)
		}
	}
	return term{}, fmt.Errorf("it names no subfield of GF(%d^%d)", f.residues.p, f.degree)
}

// conwayRoot returns the root of the Conway polynomial of the subfield with the given size. Conway
// polynomials are compatible: that root is the norm of the whole field's.
func (r *elementRing) conwayRoot(size *big.Int) (term, error) {
	f, one := r.field, big.NewInt(1)
	switch {
	case size.Cmp(big.NewInt(2)) == 0:
		return term{Element: f.One()}, nil
	case f.degree == 1:
		root, err := f.MultiplicativeGenerator()
		return term{Element: root}, err
	case len(f.variables) > 1 || !hasConway(f.residues.p, f.degree) || !slices.Equal(f.modulus, cflint.Conway(f.residues.p, f.degree)):
		return term{}, errors.New("it names the root of a Conway polynomial, and the field has another modulus")
	}
	exponent := new(big.Int).Sub(f.size, one)
	return r.Pow(term{Element: f.value(f.variables[0])}, exponent.Quo(exponent, new(big.Int).Sub(size, one)))
}
