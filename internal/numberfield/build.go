package numberfield

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"sync"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/text/expr"
)

// mostNames bounds the number of variables, and of generators. Only trivial ones can number over 10.
const mostNames = 26

var errDegree = check.Exceeded("the degree of the field", check.MaxDegree)

// builder makes a field, on one budget for all the work.
type builder struct {
	meter
	// orbit[g] is g(γ) for a fixed combination γ of the variables, once the group has been checked.
	orbit []Element
	// isField says that the one polynomial is already known to be irreducible.
	isField bool
}

// build runs the steps until one fails or the budget is spent.
func build(steps ...func(b *builder) error) (*Field, error) {
	return buildOn(new(expr.Budget), steps...)
}

// buildOn is build for a field that shares its budget with other work.
func buildOn(budget *expr.Budget, steps ...func(b *builder) error) (*Field, error) {
	f := &Field{degree: 1}
	b := &builder{meter: meter{Field: f, budget: budget}}
	for _, step := range steps {
		// After the budget is spent every result is 0, and any other finding is void.
		if err := step(b); b.err != nil {
			return nil, fmt.Errorf("the field is too hard to build and validate: %w", b.err)
		} else if err != nil {
			return nil, err
		}
	}
	f.primes, f.relative, f.dual = sync.OnceValue(f.newPool), sync.OnceValue(f.relativeDegrees), sync.OnceValue(f.newDual)
	f.scalars, f.primitive, f.tables = sync.OnceValue(f.newScalars), sync.OnceValue(f.newPrimitive), sync.OnceValue(f.newTables)
	f.traceForm, f.houseBound = sync.OnceValue(f.newTraceForm), sync.OnceValue(f.newHouseBound)
	return f, nil
}

// New returns the field with one monic polynomial for each variable, and the group that the
// automorphisms generate. Each maps the variables that it moves to their images.
func New(polynomials []string, automorphisms []map[string]string) (*Field, error) {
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
		v, err := b.parsePolynomial(text)
		if err != nil {
			return fmt.Errorf("polynomial %d: %w", i+1, err)
		}
		if err := b.adjoin(v.name, v.polynomial); err != nil {
			return err
		}
	}
	return nil
}

// adjoin adds a variable.
func (b *builder) adjoin(name string, polynomial rational.Vector) error {
	degree := polynomial.Len() - 1
	switch {
	case len(b.variables) == mostNames:
		return check.Exceeded("the number of variables", mostNames)
	case slices.Contains(b.Variables(), name):
		return fmt.Errorf("the variable %s has two polynomials", expr.Quote(name))
	case degree > check.MaxDegree/b.degree:
		return errDegree
	}
	b.variables = append(b.variables, variable{name, polynomial, degree, b.degree})
	b.degree *= degree
	return nil
}

// prepare sets up the arithmetic, once the variables are known.
func (b *builder) prepare() error {
	b.zero, b.strip = rational.Vector{Small: make([]int64, b.degree), Den: 1}, newStrip(b.degree)
	if b.prepareProducts(&b.meter); b.err == nil {
		b.one, b.minusOne = b.measure(b.monomial(0)), b.measure(b.Rational(big.NewRat(-1, 1)))
	}
	return nil
}

// identity returns the images of the variables under the identity.
func (f *Field) identity() []Element {
	images := make([]Element, len(f.variables))
	for k, v := range f.variables {
		images[k] = f.root(v)
	}
	return images
}

// addGenerator adds the identity as a generator, and returns its images for the caller to change.
func (b *builder) addGenerator() []Element {
	b.images = append(b.images, b.identity())
	return b.images[len(b.images)-1]
}

func (b *builder) readAutomorphisms(automorphisms []map[string]string) error {
	if len(automorphisms) > check.MaxDegree {
		return check.Exceeded("the number of automorphisms", check.MaxDegree)
	}
	for i, texts := range automorphisms {
		images := b.addGenerator()
		for _, name := range slices.Sorted(maps.Keys(texts)) {
			k := slices.Index(b.Variables(), name)
			if k < 0 {
				return fmt.Errorf("automorphism %d: %w", i+1, b.unknown(name))
			}
			var err error
			if images[k], err = b.parse(texts[name]); err != nil {
				return fmt.Errorf("automorphism %d: %w", i+1, err)
			}
		}
	}
	return nil
}

// findAction checks that each generator is a homomorphism, and chooses how to apply them.
func (b *builder) findAction() error {
	if b.findSpecialAction() {
		return nil
	}
	generators := make([]*matrix, len(b.images))
	for i := range generators {
		var err error
		if generators[i], err = b.checkedMatrix(i); err != nil {
			return err
		}
	}
	b.action = b.newMatrices(generators)
	return nil
}

// checkedMatrix returns the matrix of θᵢ, if that sends each variable to a root of its polynomial.
func (b *builder) checkedMatrix(i int) (*matrix, error) {
	images := b.images[i]
	monomials := b.substitute(images)
	for k, v := range b.variables {
		// value is the variable's polynomial at its image.
		value := b.mul(monomials[(v.degree-1)*v.stride], images[k])
		for e := range v.degree {
			value = b.add(value, b.mul(monomials[e*v.stride], b.Rational(v.polynomial.Rat(e))))
		}
		if b.err != nil || !b.IsZero(value) {
			return nil, cmp.Or(b.err, b.notAutomorphism(i, k))
		}
	}
	if !b.spend(matrixCost(monomials)) {
		return nil, b.err
	}
	return b.matrixOf(monomials), nil
}

// notAutomorphism is the error for generator i, when it sends variable k to no root of its polynomial.
func (b *builder) notAutomorphism(i, k int) error {
	v := b.variables[k]
	return fmt.Errorf("generator %d is not an automorphism: the image of %s is not a root of %s", i+1, expr.Quote(v.name), expr.Quote(v.String()))
}

// findGroup checks that the generators commute and are independent, and finds their orders.
func (b *builder) findGroup() error {
	orders, product := make([]int, len(b.images)), 1
	for i, images := range b.images {
		for j, others := range b.images[:i] {
			for k, v := range b.variables {
				if !b.step(i, others[k]).Equal(b.step(j, images[k])) {
					return fmt.Errorf("the group is not Abelian: generators %d and %d do not commute on %s", j+1, i+1, expr.Quote(v.name))
				}
			}
		}
		if orders[i] = b.order(i); orders[i] == 0 {
			return fmt.Errorf("the polynomials define no field: generator %d has no order that divides the degree", i+1)
		}
		product = min(product*orders[i], b.degree+1)
	}
	if b.degree%product != 0 {
		return fmt.Errorf("%w, or the polynomials define no field: the product of the orders %v does not divide the degree %d",
			errDependent, orders, b.degree)
	}
	if err := b.setGroup(orders); err != nil {
		return err
	}
	b.orbit = []Element{b.combination(2)}
	for i, n := range orders {
		for g := range (n - 1) * len(b.orbit) {
			b.orbit = append(b.orbit, b.step(i, b.orbit[g]))
		}
	}
	for g := 1; g < len(b.orbit) && b.err == nil; g++ {
		moves := func(v variable) bool { return !b.apply(g, b.root(v)).Equal(b.root(v)) }
		if b.orbit[g].Equal(b.orbit[0]) && !slices.ContainsFunc(b.variables, moves) {
			return fmt.Errorf("%w: %s is the identity", errDependent, b.group.Monomial(g))
		}
	}
	return nil
}

func (b *builder) setGroup(orders []int) (err error) {
	b.group, err = algebra.NewGroup(orders...)
	return err
}

// order returns the order of θᵢ if it divides the degree, as it must in a field, and otherwise 0.
func (b *builder) order(i int) int {
	order := 1
	for k, v := range b.variables {
		root, length := b.root(v), 1
		for y := b.images[i][k]; !y.Equal(root) && length <= v.degree; length++ {
			y = b.step(i, y)
		}
		if order *= length / rational.GCD(order, length); length > v.degree || b.degree%order != 0 {
			return 0
		}
	}
	return order
}

// apply returns g(a), one generator at a time.
func (m *meter) apply(g int, a Element) Element {
	for i, e := range m.group.Exponents(g) {
		for range e {
			a = m.step(i, a)
		}
	}
	return a
}
