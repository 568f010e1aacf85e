// Package notation reads the elements of a number field, and the polynomials that define one, from expressions.
package notation

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/cost"
	"github.com/rankrm/rankrm/internal/text/expr"
)

// term is c times the monomial that has the given index in the product basis.
type term struct {
	index int
	c     *big.Rat
}

func (t term) limbs() float64 { return cost.Limbs(nil, t.c.Num(), t.c.Denom()) }

// reader is the expr.Ring in which text is evaluated. A value is a list of terms, in which a monomial may
// recur, so that an element written term by term is read in linear time.
type reader struct {
	*numberfield.Meter
	// The variables and the dimension are the field's, unless inPolynomial is set.
	variables []numberfield.Variable
	degree    int
	// inPolynomial is set while reading a defining polynomial. The ring is then Q[x], with no reduction.
	inPolynomial bool
	// maxLimbs bounds the size of a value, in machine words.
	maxLimbs float64
}

// ParseElement reads an expression in a field's variables.
func ParseElement(f *numberfield.Field, text string) (numberfield.Element, error) {
	return ElementOn(&numberfield.Meter{Field: f, Budget: new(expr.Budget)}, text)
}

// ElementOn is [ParseElement] for a field that shares its budget with other work.
func ElementOn(m *numberfield.Meter, text string) (numberfield.Element, error) {
	v, err := reader{Meter: m, variables: m.Adjoined(), degree: m.Degree()}.read(text)
	return m.Element(v), err
}

// Polynomial reads a monic polynomial in one variable.
func Polynomial(budget *expr.Budget, text string) (numberfield.Variable, error) {
	v, err := anyPolynomial(budget, text)
	if c := v.Polynomial; err == nil && c.Rat(c.Len()-1).Cmp(big.NewRat(1, 1)) != 0 {
		err = fmt.Errorf("%s is not monic", expr.Quote(text))
	}
	return v, err
}

// AsMonic reads a polynomial in one variable, and divides it by its leading coefficient.
func AsMonic(budget *expr.Budget, text string) (numberfield.Variable, error) {
	v, err := anyPolynomial(budget, text)
	if err != nil {
		return v, err
	}
	c, _ := v.Polynomial.Ints()
	lead := c[len(c)-1]
	if err := budget.Spend(cost.Reduce(len(c), cost.Extent{Num: cost.Limbs(c), Den: cost.Limbs(nil, lead)})); err != nil {
		return v, err
	}
	signed := make([]*big.Int, len(c))
	for i, x := range c {
		signed[i] = new(big.Int).Mul(x, big.NewInt(int64(lead.Sign())))
	}
	v.Polynomial = rational.FromBig(signed, signed[len(c)-1])
	return v, nil
}

func anyPolynomial(budget *expr.Budget, text string) (numberfield.Variable, error) {
	names := expr.Names(text, 2)
	if len(names) != 1 {
		return numberfield.Variable{}, fmt.Errorf("%s must be in exactly one variable, with rational coefficients", expr.Quote(text))
	}
	x := numberfield.Variable{Name: names[0], Degree: check.MaxDegree + 1, Stride: 1}
	c, err := reader{Meter: &numberfield.Meter{Budget: budget}, variables: []numberfield.Variable{x}, degree: x.Degree, inPolynomial: true}.read(text)
	switch {
	case err != nil:
		return numberfield.Variable{}, err
	case c.Len() < 2:
		return numberfield.Variable{}, fmt.Errorf("%s is constant", expr.Quote(text))
	}
	return numberfield.Variable{Name: names[0], Polynomial: c}, nil
}

func (r reader) read(text string) (rational.Vector, error) {
	r.maxLimbs = float64(16*check.MaxEntryBits/64 + len(text))
	terms, err := expr.Eval(text, r)
	if err != nil {
		return rational.Vector{}, err
	}
	v, err := r.vector(terms)
	if err != nil {
		return rational.Vector{}, fmt.Errorf("%s: %w", expr.Quote(text), err)
	}
	return v, nil
}

// operate applies an operation to the coefficients of two terms. It charges the budget first, and checks the
// size of the result.
func (r reader) operate(a, b term, operation func(z, x, y *big.Rat) *big.Rat) (*big.Rat, error) {
	x, y := a.limbs(), b.limbs()
	steps := 200 + cost.Mul(x, y) + 16*(x+y)
	if !a.c.IsInt() || !b.c.IsInt() {
		steps += cost.Reduce(1, cost.Extent{Num: x + y, Den: cost.Limbs(nil, a.c.Denom()) + cost.Limbs(nil, b.c.Denom())})
	}
	if !r.Spend(steps) {
		return nil, r.Err
	}
	c := operation(new(big.Rat), a.c, b.c)
	if max(c.Num().BitLen(), c.Denom().BitLen()) > check.MaxEntryBits {
		return nil, expr.ErrTooLarge
	}
	return c, nil
}

// merged returns the terms by increasing index, with no repeats and no zeros.
func (r reader) merged(terms []term) ([]term, error) {
	if !r.Spend(50 * float64(len(terms))) {
		return nil, r.Err
	}
	slices.SortFunc(terms, func(a, b term) int { return a.index - b.index })
	out := terms[:0]
	for _, t := range terms {
		if last := len(out) - 1; last >= 0 && out[last].index == t.index {
			var err error
			if t.c, err = r.operate(out[last], t, (*big.Rat).Add); err != nil {
				return nil, err
			}
			out = out[:last]
		}
		if t.c.Sign() != 0 {
			out = append(out, t)
		}
	}
	return out, nil
}

// vector returns the coordinates of a value, over one denominator. Those of a defining polynomial end at its
// leading term.
func (r reader) vector(terms []term) (rational.Vector, error) {
	terms, err := r.merged(terms)
	if err != nil || len(terms) == 0 {
		return rational.Vector{}, err
	}
	den, longest := big.NewInt(1), 0.0
	for _, t := range terms {
		if d := cost.Limbs(nil, den); !t.c.IsInt() && !r.Spend(200+4*d*cost.Limbs(nil, t.c.Denom())+4*cost.Mul(d, t.limbs())) {
			return rational.Vector{}, r.Err
		}
		den = rational.LCM(den, t.c.Denom())
		if den.BitLen() > check.MaxEntryBits {
			return rational.Vector{}, expr.ErrTooLarge
		}
		longest = max(longest, t.limbs())
	}
	num, total := make([]*big.Int, len(terms)), 0.0
	for i, t := range terms {
		num[i] = new(big.Int).Quo(den, t.c.Denom())
		num[i].Mul(num[i], t.c.Num())
		total += cost.Limbs(nil, num[i])
		if total > r.maxLimbs {
			return rational.Vector{}, check.Exceeded("the size of the value in bits", 64*int(r.maxLimbs))
		}
	}
	if d := cost.Limbs(nil, den); !r.Spend(cost.Reduce(len(terms), cost.Extent{Num: longest + d, Den: d - 1})) {
		return rational.Vector{}, r.Err
	}
	n := r.degree
	if r.inPolynomial {
		n = terms[len(terms)-1].index + 1
	}
	return rational.FromBig(num, den).Spread(n, func(i int) int { return terms[i].index }), nil
}

func (r reader) element(terms []term) (numberfield.Element, error) {
	v, err := r.vector(terms)
	return r.Element(v), err
}

// terms converts an element back to a value, after an operation that needed the field's arithmetic.
func (r reader) terms(a numberfield.Element) ([]term, error) {
	e := cost.Of(a.Vector())
	if max(e.Num, e.Den) > check.MaxEntryBits/64 {
		return nil, expr.ErrTooLarge
	}
	var terms []term
	a.Vector().EachTerm(func(j int) {
		if r.Spend(cost.Reduce(1, e)) {
			terms = append(terms, term{j, a.Vector().Rat(j)})
		}
	})
	return terms, r.Err
}

func (r reader) Number(x *big.Rat) ([]term, error) {
	t := term{0, x}
	r.Spend(200 + t.limbs()*t.limbs()/4)
	return []term{t}, r.Err
}

func (r reader) Variable(name string) ([]term, error) {
	i := slices.IndexFunc(r.variables, func(v numberfield.Variable) bool { return v.Name == name })
	switch {
	case i < 0:
		return r.otherName(name)
	case r.variables[i].Degree == 1:
		return r.terms(r.Root(r.variables[i]))
	}
	r.Spend(200)
	return []term{{r.variables[i].Stride, big.NewRat(1, 1)}}, r.Err
}

// Unknown is the error for a name that is none of the variables.
func Unknown(variables []numberfield.Variable, name string) error {
	if len(variables) == 0 {
		return fmt.Errorf("unknown variable %s: the field has none", expr.Quote(name))
	}
	names := make([]string, len(variables))
	for i, v := range variables {
		names[i] = v.Name
	}
	return fmt.Errorf("unknown variable %s: the field has %s", expr.Quote(name), expr.Quote(strings.Join(names, ", ")))
}

func (r reader) Neg(a []term) []term {
	for i, t := range a {
		r.Spend(50 + 16*t.limbs())
		a[i].c = new(big.Rat).Neg(t.c)
	}
	return a
}

func (r reader) Add(a, b []term) ([]term, error) {
	a = append(a, b...)
	if len(a) > 2*r.degree {
		return r.merged(a)
	}
	return a, nil
}

// Mul multiplies term by term while the product is sparse and needs no reduction, and otherwise in the field.
func (r reader) Mul(a, b []term) ([]term, error) {
	a, errA := r.merged(a)
	b, errB := r.merged(b)
	if err := cmp.Or(errA, errB); err != nil {
		return nil, err
	}
	if !r.inPolynomial && len(a)*len(b) > r.degree || r.needsReduction(a, b) {
		if r.inPolynomial {
			return nil, check.Exceeded("the degree", check.MaxDegree)
		}
		x, errA := r.element(a)
		y, errB := r.element(b)
		if err := cmp.Or(errA, errB); err != nil {
			return nil, err
		}
		return r.terms(r.Product(x, y))
	}
	var product []term
	for _, s := range a {
		for _, t := range b {
			c, err := r.operate(s, t, (*big.Rat).Mul)
			if err == nil {
				product, err = r.Add(product, []term{{s.index + t.index, c}})
			}
			if err != nil {
				return nil, err
			}
		}
	}
	return product, nil
}

// needsReduction reports whether the exponent of some variable in a·b reaches the variable's degree.
func (r reader) needsReduction(a, b []term) bool {
	return slices.ContainsFunc(r.variables, func(v numberfield.Variable) bool {
		highest := func(terms []term) (e int) {
			for _, t := range terms {
				e = max(e, v.Digit(t.index))
			}
			return e
		}
		return highest(a)+highest(b) >= v.Degree
	})
}

func (r reader) Div(a, b []term) ([]term, error) {
	b, err := r.inverse(b)
	if err != nil {
		return nil, err
	}
	return r.Mul(a, b)
}

func (r reader) inverse(a []term) ([]term, error) {
	a, err := r.merged(a)
	switch {
	case err != nil:
		return nil, err
	case len(a) == 0:
		return nil, expr.ErrDivisionByZero
	case a[len(a)-1].index == 0:
		return []term{{0, new(big.Rat).Inv(a[0].c)}}, nil
	case r.inPolynomial:
		return nil, errors.New("a polynomial cannot divide by its variable")
	}
	x, err := r.element(a)
	if err != nil {
		return nil, err
	}
	if x, err = r.Inverse(x); err != nil {
		return nil, cmp.Or(r.Err, errors.New("the divisor has no inverse, so the polynomials define no field"))
	}
	return r.terms(x)
}

func (r reader) Pow(a []term, e *big.Int) (power []term, err error) {
	if e.Sign() < 0 {
		a, err = r.inverse(a)
	} else {
		a, err = r.merged(a)
	}
	// A rational may have a larger exponent, since the limit on its size stops the work soon enough.
	limit := check.MaxExponent
	if len(a) == 1 && a[0].index == 0 {
		limit = check.MaxEntryBits
	}
	if err == nil && e.CmpAbs(big.NewInt(int64(limit))) > 0 {
		err = check.Exceeded("the exponent", limit)
	}
	e, power = new(big.Int).Abs(e), []term{{0, big.NewRat(1, 1)}}
	for bit := e.BitLen() - 1; err == nil && bit >= 0; bit-- {
		power, err = r.Mul(power, slices.Clone(power))
		if err == nil && e.Bit(bit) == 1 {
			power, err = r.Mul(power, slices.Clone(a))
		}
	}
	return power, err
}
