package finite

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strings"

	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/finitefield"
	"github.com/rankrm/rankrm/internal/text/expr"
)

var (
	callForm = regexp.MustCompile(`(?i)^(?:gf|finite_?field) ?\((.*)\)$`)
	// extensionForm is Magma's ext<GF(2) | 7>.
	extensionForm = regexp.MustCompile(`^ext ?<(.*)\|(.*)>$`)
	digitsForm    = regexp.MustCompile(`^[0-9]+$`)
	powerForm     = regexp.MustCompile(`^\s*([0-9]+)\s*(?:\^|\*\*)\s*([0-9]+)\s*$`)
)

// Parse returns the field of a short form, in any letter case: "GF(13)", "GF(256)" or "GF(2^8)" for a
// field of [GF], and "GF(2^18)/GF(8)" for the same over a larger base, with θ the map x ↦ x⁸.
//
// A modulus and a name for the variable may follow the size, as in "GF(256, 0x12d)" and
// "GF(2^8, 'z', modulus=x^8+x^5+x^3+x^2+1)". The text may be a whole declaration of SageMath's, Magma's or
// Oscar's; docs/finite-fields.md lists their spellings.
func Parse(short string) (*Field, error) {
	// The largest field's size has 20 digits for each degree.
	if len(short) > 64*check.MaxDegree {
		return nil, check.Exceeded("the length of a field's name", 64*check.MaxDegree)
	}
	d, err := expr.Declare(short)
	if err != nil {
		return nil, err
	}
	oneLine := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	text, base, degree := oneLine(d.Value), oneLine(d.Base), ""
	if match := extensionForm.FindStringSubmatch(text); match != nil {
		text, degree = oneLine(d.Resolve(match[1]).Value), strings.TrimSpace(match[2])
		base = cmp.Or(base, text)
	}
	call, baseCall := callForm.FindStringSubmatch(text), callForm.FindStringSubmatch(base)
	if call == nil && degree != "" {
		return nil, fmt.Errorf("%s is not a finite field; write an extension of a number field as K.extension(f)", expr.Quote(short))
	}
	if call == nil || base != "" && baseCall == nil {
		return nil, fmt.Errorf("%s is not a finite field such as GF(13), GF(2^8), GF(256, 0x12d) or GF(2^18)/GF(8)", expr.Quote(short))
	}
	f, err := parseCalls(d, expr.Arguments(call[1]), degree, baseCall)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", expr.Quote(short), err)
	}
	return wrap(f, nil)
}

// cutSize reads the size at the start of a call: q, or a prime and a degree. It returns the other arguments.
func cutSize(arguments []expr.Argument) (p uint64, degree int, rest []expr.Argument, err error) {
	p, degree, err = parseSize(arguments[0].Value)
	rest = arguments[1:]
	if err != nil || degree > 1 || len(rest) == 0 || rest[0].Keyword != "" || !digitsForm.MatchString(rest[0].Value) {
		return p, degree, rest, err
	}
	p, degree, err = parseSize(fmt.Sprintf("%d^%s", p, rest[0].Value))
	return p, degree, rest[1:], err
}

// parseCalls builds the field GF(arguments), or its extension of a given degree. The base is nil, or a match of callForm.
func parseCalls(d expr.Declaration, arguments []expr.Argument, extension string, baseCall []string) (*finitefield.Field, error) {
	p, degree, arguments, err := cutSize(arguments)
	if err != nil {
		return nil, err
	}
	if extension != "" {
		if !digitsForm.MatchString(extension) || len(arguments) > 0 {
			return nil, errors.New("ext takes a plain field and a degree; give a modulus as in GF(2^7, x^7+x+1)")
		}
		q := new(big.Int).Exp(new(big.Int).SetUint64(p), big.NewInt(int64(degree)), nil)
		if p, degree, err = parseSize(fmt.Sprintf("%v^%s", q, extension)); err != nil {
			return nil, err
		}
	}
	baseP, base := p, 1
	if baseCall != nil {
		if baseP, base, _, err = cutSize(expr.Arguments(baseCall[1])); err != nil {
			return nil, err
		}
	}
	if baseP != p {
		return nil, errors.New("the base field has another characteristic")
	}
	if len(d.Names) > 1 {
		return nil, errors.New("a finite field has one generator to name")
	}
	for i, a := range arguments {
		if a.Keyword == "modulus" {
			arguments[i].Value = d.Resolve(a.Value).Value
		}
	}
	choices, err := parseChoices(arguments, strings.Join(d.Names, ""))
	if err != nil {
		return nil, err
	}
	if choices.Name == "" && len(d.Bound) == 1 && d.Bound[0] != "_" {
		choices.Name = d.Bound[0]
	}
	return choices.Field(p, degree, base)
}

// parseChoices reads the arguments after the size: a name and a modulus, in either order.
func parseChoices(arguments []expr.Argument, name string) (finitefield.Choices, error) {
	c := finitefield.Choices{Name: name}
	for _, a := range arguments {
		isModulus := a.Keyword == "" || a.Keyword == "modulus" || a.Keyword == "irreducible_poly"
		switch value := strings.Trim(a.Value, `'"`); {
		case a.Name() != "" && (c.Name == "" || c.Name == a.Name()):
			c.Name = a.Name()
		case a.Name() == "" && isModulus && c.Modulus == "" && value != "":
			c.Modulus = value
		default:
			return c, fmt.Errorf("after the size come one name and one modulus at most, not %s", expr.Quote(strings.TrimPrefix(a.Keyword+"="+a.Value, "=")))
		}
	}
	// SageMath also takes the name of a method, such as modulus='primitive'.
	if (expr.Argument{Value: c.Modulus}).Name() != "" && len(c.Modulus) > 1 {
		return c, errors.New("give the modulus as a polynomial, or leave it out for the standard one")
	}
	return c, nil
}

// parseSize reads a power of a prime. An exponent is checked before the power is ever computed.
func parseSize(text string) (p uint64, degree int, err error) {
	exponent := big.NewInt(1)
	if parts := powerForm.FindStringSubmatch(text); parts != nil {
		text = parts[1]
		exponent.SetString(parts[2], 10)
	}
	size, err := expr.Rational(text)
	if err != nil {
		return 0, 0, err
	}
	if !size.IsInt() || size.Num().Cmp(big.NewInt(2)) < 0 || exponent.Sign() == 0 {
		return 0, 0, errors.New("the size of a field is an integer above 1")
	}
	if p, degree, err = primePower(size.Num()); err != nil {
		return 0, 0, err
	}
	if exponent.Cmp(big.NewInt(int64(check.MaxDegree/degree))) > 0 {
		return 0, 0, check.Exceeded("the degree", check.MaxDegree)
	}
	return p, degree * int(exponent.Int64()), nil
}

// primePower writes q > 1 as a power of a prime.
func primePower(q *big.Int) (p uint64, degree int, err error) {
	length := q.BitLen()
	if length <= 64*check.MaxDegree {
		root, degree, err := cflint.PerfectPower(q)
		if err == nil && root.IsUint64() && root.ProbablyPrime(0) && degree <= check.MaxDegree {
			return root.Uint64(), degree, nil
		}
	}
	if length <= 64 {
		return 0, 0, fmt.Errorf("%v is not a power of a prime", q)
	}
	return 0, 0, fmt.Errorf("the size is not a power of a prime within the limits: 2^64 on the prime, %d on the degree", check.MaxDegree)
}
