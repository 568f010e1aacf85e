package notation

import (
	"errors"
	"fmt"
	"math/big"
	"math/bits"

	"github.com/rankrm/rankrm/internal/arith/abelian"
	"github.com/rankrm/rankrm/internal/numberfield/cost"
	"github.com/rankrm/rankrm/internal/text/expr"
)

// This file reads the usual names of numbers: sqrt2, i, zeta17, α, and PARI's Mod(…, f). They depend
// on the polynomials alone, so a short form and its long form have the same ones. A root of x² − d is
// taken to be the principal √d, and a root of the n-th cyclotomic polynomial to be exp(2πi/n).

// otherName returns the value of a name that is not a variable.
func (r reader) otherName(name string) ([]term, error) {
	switch {
	case name == "α" && len(r.variables) == 1:
		return r.Variable(r.variables[0].Name)
	case name == "i" || name == "I":
		if i, err := r.squareRoot(big.NewRat(-1, 1)); err == nil {
			return i, nil
		}
	}
	return nil, Unknown(r.variables, name)
}

// Modulus implements expr.Quotient: a modulus is the polynomial of a variable.
func (r reader) Modulus(text string) (expr.Binding, error) {
	if r.inPolynomial || len(expr.Names(text, 1)) == 0 {
		return expr.Binding{}, fmt.Errorf("the modulus %s has no meaning over Q", expr.Quote(text))
	}
	modulus, err := AsMonic(r.Budget, text)
	if err != nil {
		return expr.Binding{}, err
	}
	for _, v := range r.variables {
		if v.Polynomial.Equal(modulus.Polynomial) {
			return expr.Binding{Name: modulus.Name, Variable: v.Name}, nil
		}
	}
	return expr.Binding{}, fmt.Errorf("the modulus %s is not one of the field's polynomials", expr.Quote(text))
}

// Constant implements expr.Constants.
func (r reader) Constant(function expr.Function, argument *big.Rat) ([]term, error) {
	switch {
	case r.inPolynomial || function == expr.GeneratorOfSize:
		return nil, errors.ErrUnsupported
	case function == expr.Sqrt:
		return r.squareRoot(argument)
	case !argument.IsInt() || argument.Sign() <= 0 || argument.Num().BitLen() > 30:
		return nil, errors.New("expected a small positive integer after the name")
	}
	n := argument.Num().Uint64()
	if function == expr.Zeta {
		return r.rootOfUnity(n)
	}
	// SageMath's z9 is the variable of a field of degree 9. In a cyclotomic field, though, people mean ζ₉ by it.
	if len(r.variables) == 1 {
		if index := r.CyclotomicIndex(r.variables[0]); n == index || index == 0 && n == uint64(r.degree) {
			return r.Variable(r.variables[0].Name)
		}
	}
	return nil, errors.ErrUnsupported
}

// rootOfUnity returns ζₙ, if it is plus or minus a power of a variable.
func (r reader) rootOfUnity(n uint64) ([]term, error) {
	if n <= 2 {
		return []term{{0, big.NewRat(3-2*int64(n), 1)}}, nil
	}
	for _, v := range r.variables {
		index := r.CyclotomicIndex(v)
		if index < 3 || index%n != 0 && (index%2 == 0 || 2*index%n != 0) {
			continue
		}
		root, err := r.Variable(v.Name)
		if err != nil {
			return nil, err
		}
		if index%n == 0 {
			return r.Pow(root, new(big.Int).SetUint64(index/n))
		}
		// For odd m, ζ₂ₘ = −ζₘ^((m+1)/2), and ζₙ is an odd power of that.
		root, err = r.Pow(root, new(big.Int).SetUint64(2*index/n*(index+1)/2%index))
		return r.Neg(root), err
	}
	return nil, fmt.Errorf("no variable of the field gives a root of unity of order %d", n)
}

// squareRoot returns the principal √d, if it is a rational multiple of a product of the field's radicals.
func (r reader) squareRoot(d *big.Rat) ([]term, error) {
	if d.Sign() == 0 {
		return nil, nil
	}
	var radicands []*big.Rat
	var roots [][]term
	for _, v := range r.variables {
		if v.Degree == 2 && v.Polynomial.Rat(1).Sign() == 0 {
			radicands = append(radicands, new(big.Rat).Neg(v.Polynomial.Rat(0)))
			roots = append(roots, []term{{v.Stride, big.NewRat(1, 1)}})
		} else if index := r.CyclotomicIndex(v); index > 0 && index%4 == 0 {
			i, err := r.rootOfUnity(4)
			if err != nil {
				return nil, err
			}
			radicands, roots = append(radicands, big.NewRat(-1, 1)), append(roots, i)
		}
	}
	// Try each subset of the radicands, as a bit mask: quotients[set] is d over their product, and must be a square.
	quotients := []*big.Rat{d}
	for set := range 1 << len(radicands) {
		if set > 0 {
			last := bits.Len(uint(set)) - 1
			q, err := r.operate(term{c: quotients[set-1<<last]}, term{c: radicands[last]}, (*big.Rat).Quo)
			if err != nil {
				return nil, err
			}
			quotients = append(quotients, q)
		}
		factor := r.rationalRoot(quotients[set])
		if factor == nil {
			continue
		}
		// Each pair of imaginary roots brings i² = −1, which the principal root does not have.
		imaginary := 0
		for _, radicand := range abelian.Subset(radicands, set) {
			imaginary += (1 - radicand.Sign()) / 2
		}
		if imaginary/2%2 == 1 {
			factor.Neg(factor)
		}
		product := []term{{0, factor}}
		for _, root := range abelian.Subset(roots, set) {
			var err error
			if product, err = r.Mul(product, root); err != nil {
				return nil, err
			}
		}
		return product, nil
	}
	if r.Err != nil {
		return nil, r.Err
	}
	return nil, errors.New("this square root is no product of the field's own square roots")
}

// rationalRoot returns the non-negative square root of x, or nil if that is not rational.
func (r reader) rationalRoot(x *big.Rat) *big.Rat {
	if length := cost.Limbs(nil, x.Num(), x.Denom()); x.Sign() < 0 || !r.Spend(500+40*cost.Mul(length, length)) {
		return nil
	}
	root := new(big.Rat).SetFrac(new(big.Int).Sqrt(x.Num()), new(big.Int).Sqrt(x.Denom()))
	if new(big.Rat).Mul(root, root).Cmp(x) != 0 {
		return nil
	}
	return root
}
