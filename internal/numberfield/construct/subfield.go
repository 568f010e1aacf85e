package construct

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/rankrm/rankrm/internal/arith/abelian"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/notation"
	"github.com/rankrm/rankrm/internal/text/expr"
)

// Over returns a field, which has its whole group over Q, with the subgroup that fixes some of its elements. The
// generators are chosen as for a list, which has that subgroup in the order of the whole group.
func Over(budget *expr.Budget, whole *numberfield.Field, fixed []numberfield.Element) (*numberfield.Field, error) {
	meter, group := &numberfield.Meter{Field: whole, Budget: budget}, whole.Group()
	moves := make([]bool, group.Order())
	for _, x := range fixed {
		orbit := []numberfield.Element{x}
		for i, n := range group.Type() {
			for g := range (n - 1) * len(orbit) {
				orbit = append(orbit, meter.Step(i, orbit[g]))
			}
		}
		for g, y := range orbit {
			moves[g] = moves[g] || !y.Equal(x)
		}
	}
	subgroup := abelian.NewGroup(0, func(g, h int) bool { return g == h })
	var members []int
	for g, moved := range moves {
		if !moved {
			member, _ := subgroup.Adjoin(func(h int) int { return group.Add(g, h) }, group.Order()) // It is within G.
			members = append(members, member)
		}
	}
	generate := func(b *builder) error {
		var orders []int
		for _, member := range subgroup.GeneratorsFromList(members) {
			images := b.AddGenerator()
			for k, v := range whole.Adjoined() {
				images[k] = b.Element(meter.Conjugate(subgroup.Orbit[member], whole.Root(v)).Vector())
			}
			orders = append(orders, subgroup.Order(member))
		}
		return errors.Join(meter.Err, b.SetGroup(orders))
	}
	return buildOn(budget, adjoinAll(whole.Adjoined()), (*builder).prepare, generate, (*builder).findAction)
}

func adjoinAll(variables []numberfield.Variable) func(b *builder) error {
	return func(b *builder) error {
		for _, v := range variables {
			if err := b.adjoin(v.Name, v.Polynomial); err != nil {
				return err
			}
		}
		return nil
	}
}

// SquareRoot returns a rational multiple of a square root of d ≠ 0, in a field that has its whole group over Q.
//
// Each quadratic subfield is that of a character χ: G → ±1. Its square root is a multiple of Σ χ(g)·g(x), for any x
// where that sum is not zero, and one of the monomials will do.
func SquareRoot(meter *numberfield.Meter, d *big.Rat) (root numberfield.Element, found bool) {
	var even []int
	for i, n := range meter.Group().Type() {
		if n%2 == 0 {
			even = append(even, i)
		}
	}
	for set := 0; set < 1<<len(even) && meter.Err == nil; set++ {
		root = numberfield.Element{}
		for j := 0; j < meter.Degree() && meter.IsZero(root); j++ {
			root = project(meter, meter.Monomial(j), abelian.Subset(even, set))
		}
		if ratio := new(big.Rat).Quo(meter.Coordinates(meter.Product(root, root)).Rat(0), d); meter.Err == nil && isSquare(ratio) {
			return root, true
		}
	}
	return root, false
}

// project returns Σ χ(g)·g(x), where χ is −1 on the given generators and 1 on the others.
func project(meter *numberfield.Meter, x numberfield.Element, negated []int) numberfield.Element {
	for i, n := range meter.Group().Type() {
		term := x
		for range n - 1 {
			term = meter.Step(i, term)
			if slices.Contains(negated, i) {
				term = meter.Sub(numberfield.Element{}, term)
			}
			x = meter.Sum(x, term)
		}
	}
	return x
}

func isSquare(x *big.Rat) bool {
	product := new(big.Int).Mul(x.Num(), x.Denom())
	if product.Sign() < 0 {
		return false
	}
	root := new(big.Int).Sqrt(product)
	return root.Mul(root, root).Cmp(product) == 0
}

// Tower returns the field of some variables over K, the field of those that are named as its base. It need not be
// Abelian over Q. Each other variable brings its own generators: x ↦ ζₙ·x for a root of xⁿ − c, if ζₙ is in K, and
// otherwise those of its field over Q.
func Tower(budget *expr.Budget, variables []numberfield.Variable, base []string) (*numberfield.Field, error) {
	generate := func(b *builder) error {
		for k, v := range b.Adjoined() {
			if slices.Contains(base, v.Name) {
				continue
			}
			if unit, ok := b.kummerUnit(v, base); ok {
				b.AddGenerator()[k] = b.Product(unit, b.Root(v))
				continue
			}
			part, err := WithWholeGroup(budget, []numberfield.Variable{{Name: v.Name, Polynomial: v.Polynomial}})
			if err != nil {
				return fmt.Errorf("%w; give its automorphisms over the base field in the long form", err)
			}
			b.spreadGenerators(k, part)
		}
		return nil
	}
	return buildOn(budget, adjoinAll(variables), (*builder).checkPolynomials, (*builder).prepare, generate,
		(*builder).findAction, (*builder).findGroup, (*builder).proveField)
}

// kummerUnit returns ζₙ, if v is a root of xⁿ − c and the variables of the base give that root of unity.
func (b *builder) kummerUnit(v numberfield.Variable, base []string) (numberfield.Element, bool) {
	for e := 1; e < v.Degree; e++ {
		if v.Polynomial.Rat(e).Sign() != 0 {
			return numberfield.Element{}, false
		}
	}
	spellings := []string{fmt.Sprintf("zeta(%d)", v.Degree)}
	if bySquareRoot, ok := unitsBySquareRoots[v.Degree]; ok {
		spellings = append(spellings, bySquareRoot)
	}
	for _, text := range spellings {
		unit, err := notation.ElementOn(&b.Meter, text)
		if err == nil && b.involvesOnly(unit, base) {
			return unit, true
		}
	}
	return numberfield.Element{}, false
}

// unitsBySquareRoots spells a primitive root of unity of each order that square roots can give.
var unitsBySquareRoots = map[int]string{
	3: "(sqrt(-3)-1)/2", 4: "sqrt(-1)", 6: "(sqrt(-3)+1)/2", 8: "(sqrt(2)+sqrt(-2))/2", 12: "(sqrt(3)+sqrt(-1))/2",
}

func (b *builder) involvesOnly(x numberfield.Element, names []string) bool {
	for j := range x.Vector().Len() {
		outside := func(v numberfield.Variable) bool { return v.Digit(j) > 0 && !slices.Contains(names, v.Name) }
		if x.Vector().Rat(j).Sign() != 0 && slices.ContainsFunc(b.Adjoined(), outside) {
			return false
		}
	}
	return true
}
