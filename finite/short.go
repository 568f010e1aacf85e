package finite

import (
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

const callPattern = `(?:gf|finite_?field) ?\((.*?)\)`

var (
	shortForm = regexp.MustCompile(`(?i)^` + callPattern + `( ?/ ?` + callPattern + `)?$`)
	powerForm = regexp.MustCompile(`^\s*([0-9]+)\s*(?:\^|\*\*)\s*([0-9]+)\s*$`)
)

// Parse returns the field of a short form, in any letter case: "GF(13)", "GF(256)" or "GF(2^8)" for a
// field of [GF], and "GF(2^18)/GF(8)" for the same over a larger base, with θ the map x ↦ x⁸.
//
// A modulus and a name for the variable may follow the size, as in "GF(256, 0x12d)" and
// "GF(2^8, 'z', modulus=x^8+x^5+x^3+x^2+1)".
func Parse(short string) (*Field, error) {
	// The largest field's size has 20 digits for each degree.
	if len(short) > 64*check.MaxDegree {
		return nil, check.Exceeded("the length of a field's name", 64*check.MaxDegree)
	}
	text, name := expr.CutAssignment(strings.Join(strings.Fields(short), " "))
	match := shortForm.FindStringSubmatch(text)
	if match == nil {
		return nil, fmt.Errorf("%s is not a finite field such as GF(13), GF(2^8), GF(256, 0x12d) or GF(2^18)/GF(8)", expr.Quote(short))
	}
	f, err := parseCalls(expr.Arguments(match[1]), name, match[2] != "", match[3])
	if err != nil {
		return nil, fmt.Errorf("%s: %w", expr.Quote(short), err)
	}
	return wrap(f, nil)
}

// parseCalls builds the field GF(arguments), or GF(arguments)/GF(baseSize) if it has a base.
func parseCalls(arguments []expr.Argument, name string, hasBase bool, baseSize string) (*finitefield.Field, error) {
	p, degree, err := parseSize(arguments[0].Value)
	if err != nil {
		return nil, err
	}
	baseP, base := p, 1
	if hasBase {
		if baseP, base, err = parseSize(baseSize); err != nil {
			return nil, err
		}
	}
	if baseP != p {
		return nil, errors.New("the base field has another characteristic")
	}
	choices, err := parseChoices(arguments[1:], name)
	if err != nil {
		return nil, err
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
