// Package shortform reads the names of number fields, such as Q(sqrt2,sqrt3), CyclotomicField(17) or x^3-3*x+1.
package shortform

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/construct"
	"github.com/rankrm/rankrm/internal/numberfield/notation"
	"github.com/rankrm/rankrm/internal/text/expr"
)

// ErrUnknownForm is the error for a text that is in none of the short forms.
var ErrUnknownForm = errors.New("unknown number field")

const rationalsPattern = `(?:qq?|ℚ)\s*`

var (
	rationalsForm  = regexp.MustCompile(`(?i)^` + rationalsPattern + `$`)
	quotientForm   = regexp.MustCompile(`(?is)^` + rationalsPattern + `\[([^\]]*)\]\s*/\s*(?:\((.*)\)|<(.*)>)$`)
	adjunctionForm = regexp.MustCompile(`(?is)^` + rationalsPattern + `(?:\((.*)\)|\[(.*)\])$`)
	callForm       = regexp.MustCompile(`(?is)^(abelian|number_?field|nfinit|cyclotomic_?field|polcyclo|quadratic_?field)\s*\((.*)\)$`)
	otherCall      = regexp.MustCompile(`(?s)^\pL\w*\s*\(.*\)$`)

	rootOfUnityPart = regexp.MustCompile(`(?is)^\s*(?:zeta|ζ)_?(.*)$`)
	squareRootPart  = regexp.MustCompile(`(?is)^\s*(?:sqrt|√)(.*)$`)
)

// Parse returns the field that a short form names; docs/number-fields.md lists them.
func Parse(short string) (*numberfield.Field, error) {
	// This leaves room for ten radicands of the largest size.
	if most := 4 * check.MaxEntryBits; len(short) > most {
		return nil, check.Exceeded("the length of a field's name in bytes", most)
	}
	text, name := expr.CutAssignment(short)
	f, err := parseForm(text)
	if errors.Is(err, ErrUnknownForm) {
		return nil, fmt.Errorf("%w %s: give a polynomial, or a short form such as Q, Q(sqrt2,sqrt-3), Q(zeta15) or abelian(7,7)",
			ErrUnknownForm, expr.Quote(strings.TrimSpace(short)))
	}
	if err != nil {
		return nil, err
	}
	return renamed(f, name)
}

// renamed gives the one variable of a new field another name, unless that is empty.
func renamed(f *numberfield.Field, name string) (*numberfield.Field, error) {
	if name == "" {
		return f, nil
	}
	if len(f.Adjoined()) != 1 {
		return nil, fmt.Errorf("there is one name, %s, for %d variables", expr.Quote(name), len(f.Adjoined()))
	}
	f.Rename(0, name)
	return f, nil
}

func parseForm(text string) (*numberfield.Field, error) {
	if rationalsForm.MatchString(text) {
		return construct.Multiquadratic()
	}
	if match := callForm.FindStringSubmatch(text); match != nil {
		return parseCall(strings.ReplaceAll(strings.ToLower(match[1]), "_", ""), match[2])
	}
	if match := quotientForm.FindStringSubmatch(text); match != nil {
		return parseQuotient(match[1], match[2]+match[3])
	}
	if match := adjunctionForm.FindStringSubmatch(text); match != nil {
		return parseAdjunction(match[1] + match[2])
	}
	if len(expr.Names(text, 1)) > 0 && strings.ContainsAny(text, "+-−–") && !otherCall.MatchString(text) {
		return parsePolynomials(text)
	}
	return nil, ErrUnknownForm
}

// parseCall reads abelian(…), or a call with one argument that a name for the variable may follow.
func parseCall(function, list string) (f *numberfield.Field, err error) {
	if function == "abelian" {
		orders, err := parseList(list, parseSize)
		if err != nil {
			return nil, err
		}
		return construct.Abelian(orders...)
	}
	arguments, name := expr.Arguments(list), ""
	for _, a := range arguments[1:] {
		if name != "" || a.Name() == "" {
			return nil, fmt.Errorf("after the first argument comes one name for the variable at most, not %s", expr.Quote(a.Value))
		}
		name = a.Name()
	}
	first := arguments[0].Value
	switch inner := callForm.FindStringSubmatch(first); {
	case function == "cyclotomicfield" || function == "polcyclo":
		f, err = parseAdjunction("zeta(" + first + ")")
	case function == "quadraticfield":
		f, err = parseAdjunction("sqrt(" + first + ")")
	case inner != nil && strings.EqualFold(inner[1], "polcyclo"): // as in nfinit(polcyclo(17))
		f, err = parseCall("polcyclo", inner[2])
	default:
		f, err = parsePolynomials(first)
	}
	if err != nil {
		return nil, err
	}
	return renamed(f, name)
}

// parsePolynomials returns the field of a list of polynomials, which need not be monic.
func parsePolynomials(list string) (*numberfield.Field, error) {
	budget := new(expr.Budget)
	variables, err := parseList(list, func(text string) (numberfield.Variable, error) {
		return notation.AsMonic(budget, strings.TrimSpace(text))
	})
	if err != nil {
		return nil, err
	}
	return construct.WithWholeGroup(budget, variables)
}

// parseQuotient reads the two lists of Q[s,t]/(f(s),g(t)).
func parseQuotient(names, polynomials string) (*numberfield.Field, error) {
	f, err := parsePolynomials(polynomials)
	if err == nil && !slices.Equal(f.Variables(), expr.Names(names, construct.MostNames+1)) {
		return nil, fmt.Errorf("the ring has the variables %s, but the polynomials are in %s",
			expr.Quote(names), expr.Quote(strings.Join(f.Variables(), ",")))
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

// parseAdjunction reads the list in Q(…).
func parseAdjunction(list string) (*numberfield.Field, error) {
	budget := new(expr.Budget)
	var radicands []*big.Rat
	numbers, err := parseList(list, func(text string) (a adjoined, err error) {
		if match := rootOfUnityPart.FindStringSubmatch(text); match != nil {
			a.order, err = parseSize(match[1])
			return a, err
		}
		if match := squareRootPart.FindStringSubmatch(text); match != nil {
			a.radicand, err = budget.Rational(match[1])
		} else if strings.EqualFold(strings.TrimSpace(text), "i") {
			a.radicand = big.NewRat(-1, 1)
		} else {
			err = ErrUnknownForm
		}
		radicands = append(radicands, a.radicand)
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
	return construct.Compositum(budget, names, parts)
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
