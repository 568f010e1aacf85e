package shortform

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/construct"
	"github.com/rankrm/rankrm/internal/numberfield/notation"
	"github.com/rankrm/rankrm/internal/text/expr"
)

// function is one with which an algebra system makes a field.
type function struct {
	// arguments is how many it needs. A name for the variable may follow them, and PARI's flag if there is one.
	arguments int
	hasFlag   bool
	field     func(p *parser, arguments []string) (*numberfield.Field, error)
}

// lookUp is the table of functions. Their names are in lower case, without underscores.
func lookUp(name string) (f function, ok bool) {
	switch strings.ReplaceAll(strings.ToLower(name), "_", "") {
	case "numberfield":
		return function{1, false, (*parser).numberField}, true
	case "nfinit", "bnfinit":
		return function{1, true, (*parser).numberField}, true
	case "cyclotomicfield", "polcyclo", "cf":
		return function{1, false, func(p *parser, a []string) (*numberfield.Field, error) { return p.adjunction("zeta(" + a[0] + ")") }}, true
	case "quadraticfield":
		return function{1, false, func(p *parser, a []string) (*numberfield.Field, error) { return p.adjunction("sqrt(" + a[0] + ")") }}, true
	case "polsubcyclo":
		return function{2, false, (*parser).period}, true
	case "cyclotomicrealsubfield":
		return function{1, false, (*parser).realSubfield}, true
	}
	return f, false
}

var (
	callForm = regexp.MustCompile(`(?s)^(\pL\w*)\s*\((.*)\)$`)
	// coefficientsForm is Magma's polynomial, such as R![1, 0, 1], from the constant term up.
	coefficientsForm = regexp.MustCompile(`(?s)^\w+\s*!\s*\[(.*)\]$`)
	flagArgument     = regexp.MustCompile(`^[0-4]$`)
)

// call reads the arguments of a function.
func (p *parser) call(name, list string) (*numberfield.Field, error) {
	if strings.EqualFold(name, "abelian") {
		orders, err := parseList(list, parseSize)
		if err != nil {
			return nil, err
		}
		return construct.Abelian(orders...)
	}
	f, ok := lookUp(name)
	if !ok {
		return nil, ErrUnknownForm
	}
	var needed, names []string
	for i, a := range expr.Arguments(list) {
		switch {
		case i < f.arguments:
			needed = append(needed, a.Value)
		case i == f.arguments && f.hasFlag && flagArgument.MatchString(a.Value):
		case names == nil && a.Names() != nil:
			names = a.Names()
		default:
			return nil, fmt.Errorf("after the first argument comes one name for the variable at most, not %s", expr.Quote(a.Value))
		}
	}
	if len(needed) < f.arguments {
		return nil, fmt.Errorf("%s takes %d arguments", name, f.arguments)
	}
	if names != nil && !p.named {
		p.names, p.named = names, true
	}
	return f.field(p, needed)
}

// numberField reads a polynomial, a list of them, or a call that gives one, as in nfinit(polcyclo(17)).
func (p *parser) numberField(arguments []string) (*numberfield.Field, error) {
	if p.OverField && p.depth == 1 {
		return nil, errors.New("the polynomial is over a field other than Q: write the field as K.extension(f), or as L/K")
	}
	text := p.Resolve(arguments[0]).Value
	if match := callForm.FindStringSubmatch(text); match != nil && strings.HasPrefix(strings.ToLower(match[1]), "pol") {
		return p.call(match[1], match[2])
	}
	texts := []string{text}
	if list, isList := strings.CutPrefix(text, "["); isList {
		texts, p.listed = nil, true
		for _, a := range expr.Arguments(strings.TrimSuffix(list, "]")) {
			texts = append(texts, a.Value)
		}
	}
	if len(texts) > construct.MostNames {
		return nil, construct.ErrDegree
	}
	var variables []numberfield.Variable
	repeated := false
	for _, text := range texts {
		v, err := p.polynomial(text)
		if err != nil {
			return nil, err
		}
		repeated = repeated || slices.ContainsFunc(variables, func(w numberfield.Variable) bool { return w.Name == v.Name })
		variables = append(variables, v)
	}
	for k := 0; repeated && k < len(variables); k++ {
		variables[k].Name = construct.DefaultName(k)
	}
	return p.ofVariables(variables)
}

// polynomial reads one that is written out, listed, or named by an earlier statement.
func (p *parser) polynomial(text string) (numberfield.Variable, error) {
	text = p.Resolve(text).Value
	match := coefficientsForm.FindStringSubmatch(text)
	if match == nil {
		v, err := notation.AsMonic(p.budget, text)
		return v, cmp.Or(err, p.CheckVariable(v.Name))
	}
	var terms []string
	for e, c := range expr.Arguments(match[1]) {
		terms = append(terms, fmt.Sprintf("(%s)*%s^%d", c.Value, p.Variable, e))
	}
	return notation.AsMonic(p.budget, strings.Join(terms, "+"))
}

func (p *parser) period(arguments []string) (*numberfield.Field, error) {
	sizes, err := parseList(strings.Join(arguments, ","), parseSize)
	if err != nil {
		return nil, err
	}
	return p.ofPolynomial(construct.Period(p.budget, sizes[0], sizes[1]))
}

func (p *parser) realSubfield(arguments []string) (*numberfield.Field, error) {
	n, err := parseSize(arguments[0])
	if err != nil {
		return nil, err
	}
	return p.ofPolynomial(construct.RealCyclotomic(n))
}

func (p *parser) ofPolynomial(polynomial rational.Vector, err error) (*numberfield.Field, error) {
	if err != nil {
		return nil, err
	}
	return p.ofVariables([]numberfield.Variable{{Name: "x", Polynomial: polynomial}})
}
