package numberfield

import (
	"math/big"
	"sync"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/text/expr"
)

// Draft is a field under construction, on one budget. It checks nothing: that is for package construct. Adjoin
// the variables and call Prepare, after which the arithmetic works. Then add the generators, choose their
// action, set the group, and call Finish.
type Draft struct{ Meter }

// NewDraft starts from Q.
func NewDraft(budget *expr.Budget) *Draft {
	return &Draft{Meter{Field: &Field{degree: 1}, Budget: budget}}
}

// Adjoin adds a variable, which is a root of a monic polynomial.
func (d *Draft) Adjoin(name string, polynomial rational.Vector) {
	degree := polynomial.Len() - 1
	d.variables = append(d.variables, Variable{name, polynomial, degree, d.degree})
	d.degree *= degree
}

// Prepare sets up the arithmetic, once the variables are known.
func (d *Draft) Prepare() {
	d.zero, d.strip = rational.Vector{Small: make([]int64, d.degree), Den: 1}, newStrip(d.degree)
	d.prepareProducts(&d.Meter)
	if d.Err == nil {
		d.one, d.minusOne = d.measure(d.Monomial(0)), d.measure(d.Rational(big.NewRat(-1, 1)))
	}
}

// Identity returns the images of the variables under the identity.
func (f *Field) Identity() []Element {
	images := make([]Element, len(f.variables))
	for k, v := range f.variables {
		images[k] = f.Root(v)
	}
	return images
}

// AddGenerator adds the identity as a generator, and returns its images for the caller to change.
func (d *Draft) AddGenerator() []Element {
	d.images = append(d.images, d.Identity())
	return d.images[len(d.images)-1]
}

// SetGenerators replaces the generators, and forgets their action.
func (d *Draft) SetGenerators(images [][]Element) { d.images, d.action = images, nil }

// UseSpecialAction sets the action, and reports true, if it is one that needs no matrices.
func (d *Draft) UseSpecialAction() bool {
	if s, ok := d.asSigns(); ok {
		d.action = s
	} else if c, ok := d.asCyclotomic(); ok {
		d.action = c
	}
	return d.action != nil
}

// UseMatrices lets the generators act by their matrices. If those are nil, each is built on first use.
func (d *Draft) UseMatrices(known []*Matrix) { d.action = d.newMatrices(known) }

// SetGroup takes the orders of the generators.
func (d *Draft) SetGroup(orders []int) (err error) {
	d.group, err = algebra.NewGroup(orders...)
	return err
}

// Unit is a residue that is invertible, with its multiplicative order.
type Unit struct{ Residue, Order uint64 }

// SetCyclotomicGroup gives Q(ζₙ) the generators ζ ↦ ζᵘ, for independent units u modulo n, with their action and group.
func (d *Draft) SetCyclotomicGroup(n uint64, generators []Unit) error {
	var orders []int
	c := d.newCyclotomic(n)
	for _, u := range generators {
		d.AddGenerator()[0] = d.Element(c.table.column(int(u.Residue)))
		c.powers, orders = append(c.powers, u.Residue), append(orders, int(u.Order))
	}
	d.action = c
	return d.SetGroup(orders)
}

// Finish returns the field.
func (d *Draft) Finish() *Field {
	f := d.Field
	f.primes, f.relative, f.dual = sync.OnceValue(f.newPool), sync.OnceValue(f.relativeDegrees), sync.OnceValue(f.newDual)
	f.scalars, f.primitive, f.tables = sync.OnceValue(f.newScalars), sync.OnceValue(f.newPrimitive), sync.OnceValue(f.newTables)
	f.traceForm, f.monomialBound = sync.OnceValue(f.newTraceForm), sync.OnceValue(f.newMonomialBound)
	return f
}

// Rename gives a variable another name, before the field is shared.
func (f *Field) Rename(k int, name string) { f.variables[k].Name = name }
