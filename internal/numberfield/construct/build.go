// Package construct makes number fields. It proves that the polynomials define a field and that the automorphisms
// generate an Abelian group, or finds the whole Galois group. All the work for one field shares a budget, so
// a mistyped or hostile one is refused in seconds.
package construct

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/notation"
	"github.com/rankrm/rankrm/internal/text/expr"
)

// MostNames bounds the number of variables, and of generators. Only trivial ones can number over 10.
const MostNames = 26

// ErrDegree refuses a field that is too large.
var ErrDegree = check.Exceeded("the degree of the field", check.MaxDegree)

// builder makes a field, on one budget for all the work.
type builder struct {
	*numberfield.Draft
	// orbit[g] is g(γ) for a fixed combination γ of the variables, once the group has been checked.
	orbit []numberfield.Element
	// isField says that the one polynomial is already known to be irreducible.
	isField bool
}

// build runs the steps until one fails or the budget is spent.
func build(steps ...func(b *builder) error) (*numberfield.Field, error) {
	return buildOn(new(expr.Budget), steps...)
}

// buildOn is build for a field that shares its budget with other work.
func buildOn(budget *expr.Budget, steps ...func(b *builder) error) (*numberfield.Field, error) {
	b := &builder{Draft: numberfield.NewDraft(budget)}
	for _, step := range steps {
		// After the budget is spent every result is 0, and any other finding is void.
		err := step(b)
		if b.Err != nil {
			return nil, fmt.Errorf("the field is too hard to build and validate: %w", b.Err)
		}
		if err != nil {
			return nil, err
		}
	}
	return b.Finish(), nil
}

// New returns the field with one monic polynomial for each variable, and the group that the
// automorphisms generate. Each maps the variables that it moves to their images.
func New(polynomials []string, automorphisms []map[string]string) (*numberfield.Field, error) {
	return build(
		func(b *builder) error { return b.readPolynomials(polynomials) },
		(*builder).checkPolynomials,
		(*builder).prepare,
		func(b *builder) error { return b.readAutomorphisms(automorphisms) },
		(*builder).findListedGroup,
		(*builder).proveField,
	)
}

func (b *builder) readPolynomials(polynomials []string) error {
	for i, text := range polynomials {
		v, err := notation.Polynomial(b.Budget, text)
		if err != nil {
			return fmt.Errorf("polynomial %d: %w", i+1, err)
		}
		if err := b.adjoin(v.Name, v.Polynomial); err != nil {
			return err
		}
	}
	return nil
}

// adjoin adds a variable.
func (b *builder) adjoin(name string, polynomial rational.Vector) error {
	degree := polynomial.Len() - 1
	switch {
	case len(b.Adjoined()) == MostNames:
		return check.Exceeded("the number of variables", MostNames)
	case slices.Contains(b.Variables(), name):
		return fmt.Errorf("the variable %s has two polynomials", expr.Quote(name))
	case degree > check.MaxDegree/b.Degree():
		return ErrDegree
	}
	b.Adjoin(name, polynomial)
	return nil
}

func (b *builder) prepare() error {
	b.Prepare()
	return nil
}

func (b *builder) readAutomorphisms(automorphisms []map[string]string) error {
	if len(automorphisms) > check.MaxDegree {
		return check.Exceeded("the number of automorphisms", check.MaxDegree)
	}
	for i, texts := range automorphisms {
		images := b.AddGenerator()
		for _, name := range slices.Sorted(maps.Keys(texts)) {
			k := slices.Index(b.Variables(), name)
			if k < 0 {
				return fmt.Errorf("automorphism %d: %w", i+1, notation.Unknown(b.Adjoined(), name))
			}
			var err error
			if images[k], err = notation.ElementOn(&b.Meter, texts[name]); err != nil {
				return fmt.Errorf("automorphism %d: %w", i+1, err)
			}
		}
	}
	return nil
}

// findAction checks that each generator is a homomorphism, and chooses how to apply them.
func (b *builder) findAction() error {
	if b.UseSpecialAction() {
		return nil
	}
	generators := make([]*numberfield.Matrix, len(b.Images()))
	for i := range generators {
		var err error
		if generators[i], err = b.checkedMatrix(i); err != nil {
			return err
		}
	}
	b.UseMatrices(generators)
	return nil
}

// checkedMatrix returns the matrix of θᵢ, if that sends each variable to a root of its polynomial.
func (b *builder) checkedMatrix(i int) (*numberfield.Matrix, error) {
	images := b.Images()[i]
	monomials := b.Substitute(images)
	for k, v := range b.Adjoined() {
		// value is the variable's polynomial at its image.
		value := b.Product(monomials[(v.Degree-1)*v.Stride], images[k])
		for e := range v.Degree {
			value = b.Sum(value, b.Product(monomials[e*v.Stride], b.Rational(v.Polynomial.Rat(e))))
		}
		if b.Err != nil || !b.IsZero(value) {
			return nil, cmp.Or(b.Err, b.notAutomorphism(i, k))
		}
	}
	m := b.MatrixOf(monomials)
	return m, b.Err
}

// notAutomorphism is the error for generator i, when it sends variable k to no root of its polynomial.
func (b *builder) notAutomorphism(i, k int) error {
	v := b.Adjoined()[k]
	return fmt.Errorf("generator %d is not an automorphism: the image of %s is not a root of %s", i+1, expr.Quote(v.Name), expr.Quote(v.String()))
}

// findGroup checks that the generators commute and are independent, and finds their orders.
func (b *builder) findGroup() error {
	orders, product := make([]int, len(b.Images())), 1
	for i, images := range b.Images() {
		for j, others := range b.Images()[:i] {
			for k, v := range b.Adjoined() {
				if !b.Step(i, others[k]).Equal(b.Step(j, images[k])) {
					return fmt.Errorf("the group is not Abelian: generators %d and %d do not commute on %s", j+1, i+1, expr.Quote(v.Name))
				}
			}
		}
		orders[i] = b.order(i)
		if orders[i] == 0 {
			return fmt.Errorf("the polynomials define no field: generator %d has no order that divides the degree", i+1)
		}
		product = min(product*orders[i], b.Degree()+1)
	}
	if b.Degree()%product != 0 {
		return fmt.Errorf("%w, or the polynomials define no field: the product of the orders %v does not divide the degree %d",
			errDependent, orders, b.Degree())
	}
	if err := b.SetGroup(orders); err != nil {
		return err
	}
	b.orbit = []numberfield.Element{b.Combination(2)}
	for i, n := range orders {
		for g := range (n - 1) * len(b.orbit) {
			b.orbit = append(b.orbit, b.Step(i, b.orbit[g]))
		}
	}
	for g := 1; g < len(b.orbit) && b.Err == nil; g++ {
		moves := func(v numberfield.Variable) bool { return !b.Conjugate(g, b.Root(v)).Equal(b.Root(v)) }
		if b.orbit[g].Equal(b.orbit[0]) && !slices.ContainsFunc(b.Adjoined(), moves) {
			return fmt.Errorf("%w: %s is the identity", errDependent, b.Group().Monomial(g))
		}
	}
	return nil
}

// order returns the order of θᵢ if it divides the degree, as it must in a field, and otherwise 0.
func (b *builder) order(i int) int {
	order := 1
	for k, v := range b.Adjoined() {
		root, length := b.Root(v), 1
		for y := b.Images()[i][k]; !y.Equal(root) && length <= v.Degree; length++ {
			y = b.Step(i, y)
		}
		order *= length / rational.GCD(order, length)
		if length > v.Degree || b.Degree()%order != 0 {
			return 0
		}
	}
	return order
}

// must returns the result of a call whose operands are well formed by construction.
func must[T any](value T, err error) T {
	if err != nil {
		panic("numfield: " + err.Error())
	}
	return value
}
