package numfield

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/construct"
	"github.com/rankrm/rankrm/internal/numberfield/shortform"
)

// Field is a number field with its group. Make one with a constructor of this package.
type Field struct {
	link
	inner *numberfield.Field
}

var _ algebra.Extension[Element] = (*Field)(nil)

func wrap(f *numberfield.Field, err error) (*Field, error) {
	if err != nil {
		return nil, err
	}
	field := &Field{inner: f}
	field.link = field.newLink()
	return field, nil
}

// named is wrap for a field that has a short form.
func named(name string, f *numberfield.Field, err error) (*Field, error) {
	if err == nil {
		f.Name = name
	}
	return wrap(f, err)
}

// New returns the field with one variable for each monic polynomial, such as "w^2+w+1" and "a^3-2".
// The automorphisms generate G, in the order given. Each maps the variables that it moves to their
// images, as in {"a": "w*a"}.
//
// If they are not independent, as in a list of every automorphism, G is the group that they generate, with
// generators chosen by the rule in docs/number-fields.md. With none, G is trivial; see [Galois].
//
// It fails if the polynomials define no field, if the maps are not commuting automorphisms, or if
// checking that would take more than a few seconds.
func New(polynomials []string, automorphisms []map[string]string) (*Field, error) {
	return wrap(construct.New(polynomials, automorphisms))
}

// Galois returns the field with one variable for each monic polynomial, such as "x^4-10*x^2+1", and with
// its whole Galois group over Q. It fails if the field is not Galois, or not Abelian, or if finding the
// group would take more than a few seconds.
//
// The generators are Frobenius elements, chosen for each variable in turn. Of those whose powers meet the
// group so far in the identity alone, the next has the greatest order, and then the least prime.
func Galois(polynomials ...string) (*Field, error) { return wrap(construct.Galois(polynomials...)) }

// Parse returns the field with a short name: "Q", "Q(sqrt2,sqrt-3)" as by [Multiquadratic] but with
// radicands of any size, "Q(zeta15)" as by [Cyclotomic], "Q(zeta5,sqrt2)", "abelian(7,7)" as by [Abelian],
// or a polynomial as by [Galois]. It also reads the spellings of SageMath, Magma and PARI, such as
// "NumberField(x^4-10*x^2+1, 'w')" and "polcyclo(17)"; docs/number-fields.md lists them. A base field may
// follow, as in "Q(zeta16)/Q(i)".
func Parse(short string) (*Field, error) {
	f, err := shortform.Parse(short)
	return named(strings.TrimSpace(short), f, err)
}

// Multiquadratic returns Q(√d₁, √d₂, …) in the variables a, b, …, where θᵢ negates the i-th root. No
// product of radicands may be a square. With none, it returns Q.
func Multiquadratic(radicands ...int64) (*Field, error) {
	rats := make([]*big.Rat, len(radicands))
	for i, d := range radicands {
		rats[i] = big.NewRat(d, 1)
	}
	f, err := construct.Multiquadratic(rats...)
	return named(spell("Q", "sqrt", radicands), f, err)
}

// Cyclotomic returns Q(ζₙ) in the variable z. G is the units modulo n, with one generator for each
// cyclic factor that is not trivial: the least primitive root of an odd prime power, and −1 and 5 for a
// power of 2, each extended by 1 elsewhere. Larger orders come first, and among equals smaller primes.
func Cyclotomic(n int) (*Field, error) {
	f, err := construct.Cyclotomic(n)
	return named(fmt.Sprintf("Q(zeta%d)", n), f, err)
}

// Abelian returns a field over Q whose group has the given type, in the variables a, b, …. Each
// order n gets a prime of its own, the first p ≡ 1 modulo n that is left. Its variable is the trace of ζₚ
// to the subfield of degree n, a Gaussian period, and its generator raises ζₚ to the least primitive root.
func Abelian(orders ...int) (*Field, error) {
	f, err := construct.Abelian(orders...)
	return named(spell("abelian", "", orders), f, err)
}

// Degree returns the degree of L over Q, which is the number of coordinates of an element.
func (f *Field) Degree() int { return f.inner.Degree() }

// Variables returns the names of the variables.
func (f *Field) Variables() []string { return f.inner.Variables() }

// Polynomials returns the defining polynomials, as [New] takes them.
func (f *Field) Polynomials() []string { return f.inner.Polynomials() }

// Automorphisms returns the generators of G, as [New] takes them.
func (f *Field) Automorphisms() []map[string]string { return f.inner.Automorphisms() }
