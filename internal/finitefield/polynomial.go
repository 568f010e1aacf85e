package finitefield

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/text/expr"
)

// parseVariables reads one polynomial for each variable, and checks that their degrees are coprime. If there
// are several, it checks that each is irreducible.
func parseVariables(residues *prime, polynomials []string) ([]variable, error) {
	var variables []variable
	ring, degree := &polynomialRing{residues: residues}, 1
	for _, text := range polynomials {
		v, err := ring.parse(text)
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(variables, func(other variable) bool { return other.name == v.name }) {
			return nil, fmt.Errorf("the variable %s has two polynomials", expr.Quote(v.name))
		}
		if rational.GCD(degree, v.degree()) != 1 {
			return nil, fmt.Errorf("the polynomials define no field: the degree of %s shares a factor with an earlier one",
				expr.Quote(text))
		}
		degree *= v.degree()
		if degree > check.MaxDegree {
			return nil, check.Exceeded("the degree", check.MaxDegree)
		}
		variables = append(variables, v)
		if len(polynomials) == 1 {
			break // it is the modulus, which FLINT's context tests
		}
		irreducible, err := cflint.IsIrreducibleMod(residues.p, v.polynomial)
		if err != nil {
			return nil, err
		}
		if !irreducible {
			return nil, fmt.Errorf("the polynomial %s defines no field: it is reducible modulo %d", expr.Quote(text), residues.p)
		}
	}
	return variables, nil
}

// polynomialRing evaluates expressions in F_p[x]. A polynomial has no leading zero.
type polynomialRing struct {
	residues *prime
	budget   expr.Budget
}

func (r *polynomialRing) parse(text string) (variable, error) {
	names := expr.Names(text, 2)
	if len(names) != 1 {
		return variable{}, fmt.Errorf("the polynomial %s is not in exactly one variable", expr.Quote(text))
	}
	f, err := expr.Eval(text, r)
	switch {
	case err != nil:
		return variable{}, err
	case len(f) < 2:
		return variable{}, fmt.Errorf("the polynomial %s is constant modulo %d", expr.Quote(text), r.residues.p)
	case f[len(f)-1] != 1:
		return variable{}, fmt.Errorf("the polynomial %s is not monic", expr.Quote(text))
	}
	return variable{name: names[0], polynomial: f}, nil
}

func trim(f []uint64) []uint64 {
	for len(f) > 0 && f[len(f)-1] == 0 {
		f = f[:len(f)-1]
	}
	return f
}

func (r *polynomialRing) Number(x *big.Rat) ([]uint64, error) {
	c, err := r.residues.reduce(x)
	return trim([]uint64{c}), err
}

func (*polynomialRing) Variable(string) ([]uint64, error) { return []uint64{0, 1}, nil }

func (r *polynomialRing) Neg(a []uint64) []uint64 {
	r.residues.Scale(a, r.residues.p-1, a)
	return a
}

func (r *polynomialRing) Add(a, b []uint64) ([]uint64, error) {
	if len(a) < len(b) {
		a, b = b, a
	}
	r.residues.AddScaled(a[:len(b)], 1, b)
	return trim(a), r.budget.Spend(float64(500 + len(a)))
}

func (r *polynomialRing) Mul(a, b []uint64) ([]uint64, error) {
	if len(a) == 0 || len(b) == 0 {
		return nil, nil
	}
	if len(a)+len(b)-2 > check.MaxDegree {
		return nil, check.Exceeded("the degree", check.MaxDegree)
	}
	product, steps := make([]uint64, len(a)+len(b)-1), 500+len(a)
	for i, c := range a {
		if c != 0 {
			r.residues.AddScaled(product[i:i+len(b)], c, b)
			steps += 3 * len(b)
		}
	}
	return product, r.budget.Spend(float64(steps))
}

func (r *polynomialRing) Div(a, b []uint64) ([]uint64, error) {
	if len(b) == 0 {
		return nil, expr.ErrDivisionByZero
	}
	if len(b) > 1 {
		return nil, errors.New("a polynomial may be divided only by a constant")
	}
	inverse, err := r.residues.Inv(b[0])
	if err != nil {
		return nil, err
	}
	return r.Mul([]uint64{inverse}, a)
}

func (r *polynomialRing) Pow(a []uint64, e *big.Int) (result []uint64, err error) {
	if e.Sign() < 0 {
		a, err = r.Div([]uint64{1}, a)
		e = new(big.Int).Neg(e)
	}
	result = []uint64{1}
	for i := e.BitLen() - 1; i >= 0 && err == nil && result != nil; i-- {
		result, err = r.Mul(result, result)
		if err == nil && e.Bit(i) == 1 {
			result, err = r.Mul(result, a)
		}
	}
	return result, err
}
