package finitefield

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/rankrm/rankrm/internal/text/expr"
)

// Choices says how a field departs from the standard one of its size. The zero value chooses nothing.
type Choices struct {
	// Name is the name of the variable, by default a.
	Name string
	// Modulus is a polynomial in any one letter, its packed integer, or a list of its coefficients, lowest first.
	Modulus string
}

// variables returns the variables of GF(p^degree): one, or none for a prime field with no modulus.
func (c Choices) variables(p uint64, degree int) ([]variable, error) {
	v := variable{name: cmp.Or(c.Name, "a")}
	var err error
	switch {
	case c.Modulus != "":
		v.polynomial, v.synonym, err = parseModulus(p, degree, c.Modulus)
	case degree == 1:
		return nil, nil
	default:
		v.polynomial, err = standardModulus(p, degree)
	}
	return []variable{v}, err
}

// parseModulus returns the coefficients of a monic polynomial of the given degree, and its letter if it has one.
func parseModulus(p uint64, degree int, text string) (modulus []uint64, letter string, err error) {
	if bits, binary := strings.CutPrefix(text, "0b"); binary { // It would read as 0 times a variable.
		if n, ok := new(big.Int).SetString(bits, 2); ok {
			text = fmt.Sprintf("%#x", n)
		}
	}
	ring, advice := &polynomialRing{residues: &prime{p: p}}, ""
	switch {
	case strings.HasPrefix(text, "[") && strings.HasSuffix(text, "]"):
		modulus, err = ring.parseList(text[1 : len(text)-1])
	case len(expr.Names(text, 1)) > 0:
		var v variable
		v, err = ring.parse(text)
		modulus, letter = v.polynomial, v.name
	case degree == 1:
		// In Magma, Oscar and GAP, GF(2, 3) has 8 elements. Read as a modulus, the 3 would give GF(2).
		err = fmt.Errorf("a prime field needs no packed modulus: for an extension, write GF(%d^%.20s)", p, text)
	default:
		modulus, err = unpackModulus(p, degree, text)
		advice = ": a packed modulus includes its leading term"
	}
	switch {
	case err != nil:
		return nil, "", err
	case len(modulus) > degree+1:
		return nil, "", fmt.Errorf("the modulus has a degree above the field's, which is %d", degree)
	case len(modulus) < degree+1:
		return nil, "", fmt.Errorf("the modulus has a degree below the field's, which is %d%s", degree, advice)
	case modulus[degree] != 1:
		return nil, "", errors.New("the modulus is not monic")
	}
	return modulus, letter, nil
}

// unpackModulus returns the digits of an integer in base p, stopping once there are too many for the degree.
func unpackModulus(p uint64, degree int, text string) (digits []uint64, err error) {
	x, err := expr.Rational(text)
	if err != nil {
		return nil, err
	}
	if !x.IsInt() || x.Sign() < 0 {
		return nil, errors.New("a packed modulus is a positive integer")
	}
	base, digit := new(big.Int).SetUint64(p), new(big.Int)
	for n := x.Num(); n.Sign() > 0 && len(digits) <= degree+1; digits = append(digits, digit.Uint64()) {
		n.QuoRem(n, base, digit)
	}
	return digits, nil
}

// parseList reads coefficients with commas between them, lowest first.
func (r *polynomialRing) parseList(list string) (coefficients []uint64, err error) {
	for text := range strings.SplitSeq(list, ",") {
		x, err := r.budget.Rational(text)
		if err != nil {
			return nil, err
		}
		c, err := r.residues.reduce(x)
		if err != nil {
			return nil, err
		}
		coefficients = append(coefficients, c)
	}
	return slices.Clip(trim(coefficients)), nil
}
