package construct

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/internal/arith/abelian"
	"github.com/rankrm/rankrm/internal/arith/modscalar"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/text/expr"
)

var errNotGalois = errors.New("not Galois over Q")

// Galois returns the field with one monic polynomial for each variable, and its whole Galois group
// over Q, which must be Abelian. See numfield.Galois.
func Galois(polynomials ...string) (*numberfield.Field, error) {
	budget := new(expr.Budget)
	f, err := buildOn(budget, func(b *builder) error { return b.readPolynomials(polynomials) })
	if err != nil {
		return nil, err
	}
	return WithWholeGroup(budget, f.Adjoined())
}

// WithWholeGroup is [Galois] for polynomials that have been read. A compositum is Abelian just if each
// of its parts is, so the group is found for one variable at a time.
func WithWholeGroup(budget *expr.Budget, variables []numberfield.Variable) (*numberfield.Field, error) {
	parts := make([]*numberfield.Field, len(variables))
	names := make([]string, len(variables))
	for k, v := range variables {
		names[k] = v.Name
		adjoin := func(b *builder) error { return b.adjoin(v.Name, v.Polynomial) }
		var err error
		parts[k], err = buildOn(budget, adjoin, (*builder).checkPolynomials, (*builder).prepare, (*builder).findGaloisGroup)
		if len(variables) > 1 && errors.Is(err, errNotGalois) {
			return nil, fmt.Errorf("the field is not Abelian over Q, since %w", err)
		}
		if err != nil || len(variables) == 1 {
			return parts[k], err
		}
	}
	return Compositum(budget, names, parts)
}

// Compositum joins fields of one variable each, with new names for the variables. Its
// generators are those of each part in turn.
func Compositum(budget *expr.Budget, names []string, parts []*numberfield.Field) (*numberfield.Field, error) {
	adjoin := func(b *builder) error {
		for k, part := range parts {
			if err := b.adjoin(names[k], part.Adjoined()[0].Polynomial); err != nil {
				return err
			}
		}
		return nil
	}
	generate := func(b *builder) error {
		for k, part := range parts {
			b.spreadGenerators(k, part)
		}
		return nil
	}
	return buildOn(budget, adjoin, (*builder).checkPolynomials, (*builder).prepare, generate,
		(*builder).findAction, (*builder).findGroup, (*builder).proveField)
}

// spreadGenerators adds the generators of a field of one variable, which is the k-th here.
func (b *builder) spreadGenerators(k int, part *numberfield.Field) {
	stride := b.Adjoined()[k].Stride
	for _, images := range part.Images() {
		b.AddGenerator()[k] = b.Element(images[0].Vector().Spread(b.Degree(), func(e int) int { return e * stride }))
	}
}

// findGaloisGroup gives a field of one variable its whole group, by the rule of docs/number-fields.md.
func (b *builder) findGaloisGroup() error {
	v := b.Adjoined()[0]
	if v.Degree == 1 {
		return cmp.Or(b.findAction(), b.SetGroup(nil))
	}
	if n := b.CyclotomicIndex(v); n > 0 {
		return b.findCyclotomicGroup(n)
	}
	if !b.irreducible(v.Polynomial) {
		return reducible(v)
	}
	// The group is put together from its action on the roots modulo a prime, where it is faithful. Its
	// generators are then checked exactly, and that proves all the rest.
	lifter := b.newLifter()
	root, err := lifter.findSplitPrime()
	if err != nil {
		return err
	}
	primes, orders, err := b.chooseFrobenii(lifter, root)
	if err != nil {
		return err
	}
	images, err := lifter.images(primes)
	if err != nil {
		return err
	}
	for _, image := range images {
		b.AddGenerator()[0] = image
	}
	return b.acceptGenerators(orders)
}

// frobeniusSource gives the Frobenius elements of a field of one variable.
type frobeniusSource interface {
	// goodPrimes yields the primes that divide neither the discriminant nor a denominator, in increasing
	// order, for as long as the budget lasts.
	goodPrimes(yield func(cflint.Prime) bool)
	// mayHaveOrder is a quick test, true if the Frobenius element of a good prime has that order.
	mayHaveOrder(p cflint.Prime, order int) bool
	// frobenius returns that element as a permutation of the roots, under some labelling of them.
	frobenius(p cflint.Prime) (func(root uint64) uint64, error)
}

// chooseFrobenii returns the primes whose Frobenius elements are the generators, and their orders. It is
// given the label of one root.
func (b *builder) chooseFrobenii(source frobeniusSource, root uint64) (primes []cflint.Prime, orders []int, err error) {
	group := abelian.NewGroup(root, func(x, y uint64) bool { return x == y })
	for p := range source.goodPrimes {
		permutation, err := source.frobenius(p)
		if err != nil {
			return nil, nil, err
		}
		// An orbit has at most as many roots as the degree, so Adjoin cannot fail.
		group.Adjoin(permutation, b.Degree())
		if len(group.Orbit) == b.Degree() {
			break
		}
	}
	// By Chebotarev's theorem, every element is the Frobenius element of some prime.
	group.Generators(func(eligible []int) int {
		order := group.Order(eligible[0])
		for p := range source.goodPrimes {
			if !source.mayHaveOrder(p, order) {
				continue
			}
			permutation, fault := source.frobenius(p)
			err = cmp.Or(err, fault)
			if err != nil {
				break
			}
			if g := group.Find(permutation(root)); slices.Contains(eligible, g) {
				primes, orders = append(primes, p), append(orders, order)
				return g
			}
		}
		return eligible[0] // An error or the budget ended the search, and the caller discards the choice.
	})
	return primes, orders, cmp.Or(err, b.Err)
}

// findCyclotomicGroup is findGaloisGroup for the n-th cyclotomic polynomial, which needs no lifting.
func (b *builder) findCyclotomicGroup(n uint64) error {
	source := rootsOfUnity(n)
	primes, orders, err := b.chooseFrobenii(source, 1)
	if err != nil {
		return err
	}
	var generators []numberfield.Unit
	for i, p := range primes {
		generators = append(generators, numberfield.Unit{Residue: source.exponent(p), Order: uint64(orders[i])})
	}
	return b.SetCyclotomicGroup(n, generators)
}

// rootsOfUnity is the frobeniusSource of the n-th cyclotomic polynomial. The root xᵉ has the label e.
type rootsOfUnity uint64

// exponent returns the e for which the Frobenius element of p is x ↦ xᵉ.
func (n rootsOfUnity) exponent(p cflint.Prime) uint64 {
	if p.Uint64() == 2 && n%4 == 2 {
		return 2 + uint64(n)/2 // Here 2 does not ramify, and x^(n/2) = −1 ≡ 1.
	}
	return p.Uint64() % uint64(n)
}

func (n rootsOfUnity) goodPrimes(yield func(cflint.Prime) bool) {
	for p := (cflint.Prime{}); modscalar.Modulus(n).GCD(n.exponent(p)) != 1 || yield(p); {
		p = p.Next()
	}
}

func (n rootsOfUnity) mayHaveOrder(p cflint.Prime, order int) bool {
	return modscalar.Modulus(n).Pow(n.exponent(p), uint64(order)) == 1
}

func (n rootsOfUnity) frobenius(p cflint.Prime) (func(uint64) uint64, error) {
	return func(e uint64) uint64 { return modscalar.Modulus(n).Mul(e, n.exponent(p)) }, nil
}
