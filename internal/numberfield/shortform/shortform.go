// Package shortform reads the names of number fields, such as Q(sqrt2,sqrt3), CyclotomicField(17) or x^3-3*x+1.
package shortform

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/construct"
	"github.com/rankrm/rankrm/internal/text/expr"
)

// ErrUnknownForm is the error for a text that is in none of the short forms.
var ErrUnknownForm = errors.New("unknown number field")

const rationalsPattern = `(?:qq?|ℚ)\s*`

var (
	rationalsForm  = regexp.MustCompile(`(?i)^` + rationalsPattern + `$`)
	quotientForm   = regexp.MustCompile(`(?is)^` + rationalsPattern + `\[([^\]]*)\]\s*/\s*(?:\((.*)\)|<(.*)>)$`)
	adjunctionForm = regexp.MustCompile(`(?is)^` + rationalsPattern + `(?:\((.*)\)|\[(.*)\])$`)
	extensionForm  = regexp.MustCompile(`(?s)^(.*)\.extension\s*\((.*)\)$`)

	rootOfUnityPart = regexp.MustCompile(`(?is)^\s*(?:zeta|ζ)_?(.*)$`)
	squareRootPart  = regexp.MustCompile(`(?is)^\s*(?:sqrt|√)(.*)$`)
)

// Parse returns the field that a short form names; docs/number-fields.md lists them.
func Parse(short string) (*numberfield.Field, error) {
	// This leaves room for ten radicands of the largest size.
	if most := 4 * check.MaxEntryBits; len(short) > most {
		return nil, check.Exceeded("the length of a field's name in bytes", most)
	}
	declaration, err := expr.Declare(short)
	if err != nil {
		return nil, err
	}
	declaration.Variable = cmp.Or(declaration.Variable, "x")
	p := (&parser{Declaration: declaration, budget: new(expr.Budget)}).inner(declaration.Statement)
	p.Base = declaration.Base
	if p.Base != "" {
		if p.generators, err = baseGenerators(p.Base); err != nil {
			return nil, fmt.Errorf("the base field: %w", err)
		}
	}
	f, err := p.field(declaration.Value)
	if errors.Is(err, ErrUnknownForm) {
		return nil, fmt.Errorf("%w %s: give a polynomial, or a short form such as Q, Q(sqrt2,sqrt-3), Q(zeta15) or abelian(7,7)",
			ErrUnknownForm, expr.Quote(strings.TrimSpace(short)))
	}
	// A tower has its base already.
	if err != nil || len(p.generators) == 0 || f.Group().Order() < f.Degree() {
		return f, err
	}
	if f, err = p.over(f, p.generators); err != nil {
		return nil, fmt.Errorf("the base field: %w", err)
	}
	return f, nil
}

// parser reads the field of one statement.
type parser struct {
	expr.Declaration
	budget *expr.Budget
	// names are for the variables. Unless named is set, a call's own names replace them.
	names []string
	named bool
	// listed says that the field was given by a list of polynomials.
	listed bool
	// generators are those of the base field, if there is one.
	generators []string
	// depth counts the extensions around this field.
	depth int
}

// inner returns the parser of another statement of the declaration.
func (p *parser) inner(s expr.Statement) *parser {
	q := &parser{Declaration: p.Declaration, budget: p.budget, names: s.Names, named: s.Names != nil, depth: p.depth + 1}
	q.Base = ""
	if !q.named {
		q.names = slices.DeleteFunc(s.Bound, func(name string) bool { return name == "_" })
	}
	return q
}

// field returns the field of a statement's value, with its variables named.
func (p *parser) field(text string) (*numberfield.Field, error) {
	f, err := p.unnamed(text)
	if err != nil || len(p.names) == 0 {
		return f, err
	}
	names, err := p.namesFor(len(f.Adjoined()))
	if err != nil {
		return nil, err
	}
	for k, name := range names {
		f.Rename(k, name)
	}
	return f, nil
}

// namesFor returns a name for each variable. Several polynomials with one name b get b1, b2, …, as in Oscar.
func (p *parser) namesFor(count int) (names []string, err error) {
	switch {
	case len(p.names) == 1 && count > 1 && p.listed:
		for k := range count {
			names = append(names, fmt.Sprint(p.names[0], k+1))
		}
		return names, nil
	case len(p.names) == 1 && count != 1:
		return nil, fmt.Errorf("there is one name, %s, for %d variables", expr.Quote(p.names[0]), count)
	case len(p.names) != count || len(slices.Compact(slices.Sorted(slices.Values(p.names)))) != count:
		return nil, fmt.Errorf("the names %s are not one for each of the %d variables", expr.Quote(strings.Join(p.names, ",")), count)
	}
	return p.names, nil
}

func (p *parser) unnamed(text string) (*numberfield.Field, error) {
	if p.depth > construct.MostNames {
		return nil, construct.ErrDegree
	}
	if rationalsForm.MatchString(text) {
		return construct.Multiquadratic()
	}
	if match := extensionForm.FindStringSubmatch(text); match != nil {
		return p.extension(match[1], match[2])
	}
	if match := quotientForm.FindStringSubmatch(text); match != nil {
		return p.quotient(match[1], match[2]+match[3])
	}
	if match := adjunctionForm.FindStringSubmatch(text); match != nil {
		return p.adjunction(match[1] + match[2])
	}
	if match := callForm.FindStringSubmatch(text); match != nil {
		return p.call(match[1], match[2])
	}
	if len(expr.Names(text, 1)) == 0 || !strings.ContainsAny(text, "+-−–") {
		return nil, ErrUnknownForm
	}
	variables, err := parseList(text, p.polynomial)
	if err != nil {
		return nil, err
	}
	return p.ofVariables(variables)
}

// ofVariables returns the field of some polynomials: with its whole group, or else as a tower over its base.
func (p *parser) ofVariables(variables []numberfield.Variable) (*numberfield.Field, error) {
	f, err := construct.WithWholeGroup(p.budget, variables)
	if err == nil || len(p.generators) == 0 {
		return f, err
	}
	if names, fault := p.namesFor(len(variables)); fault == nil {
		for k, name := range names {
			variables[k].Name = name
		}
	}
	if base, ok := baseVariables(variables, p.generators); ok {
		return construct.Tower(p.budget, variables, base)
	}
	return nil, err
}

// quotient reads the two lists of Q[s,t]/(f(s),g(t)).
func (p *parser) quotient(names, polynomials string) (*numberfield.Field, error) {
	variables, err := parseList(polynomials, p.polynomial)
	if err != nil {
		return nil, err
	}
	var used []string
	for _, v := range variables {
		used = append(used, v.Name)
	}
	f, err := p.ofVariables(variables)
	if err == nil && !slices.Equal(used, expr.Names(names, construct.MostNames+1)) {
		return nil, fmt.Errorf("the ring has the variables %s, but the polynomials are in %s", expr.Quote(names), expr.Quote(strings.Join(used, ",")))
	}
	return f, err
}

// adjoined is one number of Q(…): the square root of radicand, or if that is nil a root of unity.
type adjoined struct {
	radicand *big.Rat
	order    int
}

func (a adjoined) field() (*numberfield.Field, error) {
	if a.radicand != nil {
		return construct.Multiquadratic(a.radicand)
	}
	return construct.Cyclotomic(a.order)
}

func parseAdjoined(budget *expr.Budget, text string) (a adjoined, err error) {
	if match := rootOfUnityPart.FindStringSubmatch(text); match != nil {
		a.order, err = parseSize(match[1])
		return a, err
	}
	if match := squareRootPart.FindStringSubmatch(text); match != nil {
		a.radicand, err = budget.Rational(match[1])
		return a, err
	}
	if strings.EqualFold(strings.TrimSpace(text), "i") {
		return adjoined{radicand: big.NewRat(-1, 1)}, nil
	}
	return a, ErrUnknownForm
}

// adjunction reads the list in Q(…).
func (p *parser) adjunction(list string) (*numberfield.Field, error) {
	var radicands []*big.Rat
	numbers, err := parseList(list, func(text string) (adjoined, error) {
		a, err := parseAdjoined(p.budget, text)
		if a.radicand != nil {
			radicands = append(radicands, a.radicand)
		}
		return a, err
	})
	switch {
	case err != nil:
		return nil, err
	case len(radicands) == len(numbers):
		return construct.Multiquadratic(radicands...)
	case len(numbers) == 1:
		return numbers[0].field()
	}
	names, parts, degree := make([]string, len(numbers)), make([]*numberfield.Field, len(numbers)), 1
	for k, a := range numbers {
		if parts[k], err = a.field(); err != nil {
			return nil, err
		}
		degree *= parts[k].Degree()
		if degree > check.MaxDegree {
			return nil, construct.ErrDegree
		}
		names[k] = construct.DefaultName(k)
	}
	return construct.Compositum(p.budget, names, parts)
}

func parseList[T any](text string, parse func(string) (T, error)) ([]T, error) {
	items := strings.SplitN(text, ",", construct.MostNames+1)
	if len(items) > construct.MostNames {
		return nil, construct.ErrDegree
	}
	values := make([]T, len(items))
	for i, item := range items {
		var err error
		if values[i], err = parse(item); err != nil {
			return nil, err
		}
	}
	return values, nil
}

func parseSize(text string) (int, error) {
	if len(text) > 40 {
		return 0, fmt.Errorf("%s is not a small positive integer", expr.Quote(text))
	}
	x, err := expr.Rational(text)
	switch {
	case err != nil:
		return 0, err
	case !x.IsInt() || x.Sign() <= 0:
		return 0, fmt.Errorf("%s is not a positive integer", expr.Quote(text))
	case x.Num().BitLen() > 30:
		return 0, construct.ErrDegree
	}
	return int(x.Num().Int64()), nil
}
