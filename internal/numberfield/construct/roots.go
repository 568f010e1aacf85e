package construct

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/internal/arith/abelian"
	"github.com/rankrm/rankrm/internal/arith/modscalar"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/cost"
)

// This file checks automorphisms of Q[x]/(f) without their matrices, whose entries can be as long as the
// discriminant. Modulo a prime where the irreducible f is squarefree and has a root, only the identity fixes
// that root. So the group's structure can be read from the root's orbit, in machine words.

// hasLongImages reports whether the listed automorphisms are cheaper to check on roots than by matrices.
// Outside these degrees, factoring f or finding a prime with a root can cost more than the matrices.
func (b *builder) hasLongImages() bool {
	isLong := func(images []numberfield.Element) bool { return cost.Of(images[0].Vector()).Den >= 8 }
	return len(b.Adjoined()) == 1 && b.Degree() >= 16 && b.Degree() <= 128 && slices.ContainsFunc(b.Images(), isLong)
}

// findGroupOnRoots is findListedGroup for a field of one variable. It gives up, with done false, in the
// rare case that a generator must be found outside the list.
func (b *builder) findGroupOnRoots() (done bool, err error) {
	v := b.Adjoined()[0]
	b.isField = b.irreducible(v.Polynomial)
	if !b.isField {
		return true, reducible(v)
	}
	// The prime is large, so that it also shows a mistake in a member that does not become a generator.
	p, _ := cflint.NewPrime(1<<31 - 1)
	var roots []uint64
	for len(roots) == 0 && b.Err == nil {
		p = p.Next()
		if f, good := b.modulo(p, v.Polynomial); good {
			roots = b.rootsModulo(p, f)
		}
	}
	for b.Err == nil {
		group, members, err := b.orbitOfRoot(modscalar.Modulus(p.Uint64()), roots)
		if err != nil {
			return true, err
		}
		if orders, independent := group.Orders(members); independent && len(orders) <= MostNames {
			return true, b.acceptGenerators(orders)
		}
		var chosen [][]numberfield.Element
		for _, g := range group.GeneratorsFromList(members) {
			i := slices.Index(members, g)
			if i < 0 {
				return false, nil
			}
			chosen = append(chosen, b.Images()[i])
		}
		b.SetGenerators(chosen) // The second round finds them independent.
	}
	return true, b.Err
}

// rootsModulo returns the roots of a monic polynomial, given as cflint.Prime takes it.
func (b *builder) rootsModulo(p cflint.Prime, f []uint64) []uint64 {
	n := float64(len(f))
	if !b.Spend(5000 + 30*n*math.Log2(n)*math.Log2(float64(p.Uint64()))) {
		return nil
	}
	return p.Roots(f)
}

// orbitOfRoot returns the group that the listed maps generate on the roots, and each map as its element.
func (b *builder) orbitOfRoot(m modscalar.Modulus, roots []uint64) (*abelian.Group[uint64], []int, error) {
	root := roots[0]
	group, members := abelian.NewGroup(root, func(x, y uint64) bool { return x == y }), make([]int, len(b.Images()))
	maps := make([]func(uint64) uint64, len(b.Images()))
	for i, images := range b.Images() {
		image := b.Coordinates(images[0])
		if !b.Spend(float64(b.Degree())*(float64(20*(b.Degree()+2*i))+4*cost.Of(images[0].Vector()).Num)) || m.Den(image) == 0 {
			return nil, nil, b.notAutomorphism(i, 0)
		}
		residues := m.Vector(image)
		maps[i] = func(x uint64) uint64 { return m.Eval(residues, x) }
		if slices.ContainsFunc(roots, func(x uint64) bool { return !slices.Contains(roots, maps[i](x)) }) {
			return nil, nil, b.notAutomorphism(i, 0)
		}
		for j, other := range maps[:i] {
			if maps[i](other(root)) != other(maps[i](root)) {
				return nil, nil, notCommuting(j, i)
			}
		}
		var ok bool
		if members[i], ok = group.Adjoin(maps[i], b.Degree()); !ok {
			return nil, nil, b.notAutomorphism(i, 0)
		}
	}
	return group, members, nil
}

// acceptGenerators checks exactly that each generator is an automorphism, and makes G their group. Their
// orders, and that they commute and are independent, are known from their action on roots.
func (b *builder) acceptGenerators(orders []int) error {
	for i, images := range b.Images() {
		if !b.isRoot(images[0]) {
			return cmp.Or(b.Err, b.notAutomorphism(i, 0))
		}
	}
	if !b.UseSpecialAction() {
		b.UseMatrices(nil)
	}
	return b.SetGroup(orders)
}

// isRoot reports whether f(a) = 0, by Horner's rule on f′·f(a). The factor f′ clears the long denominators
// of every algebraic integer (see [lifter]), so if a is a root the partial sums stay about as short as f.
func (b *builder) isRoot(a numberfield.Element) bool {
	f := b.Adjoined()[0].Polynomial
	slopes := make([]*big.Rat, b.Degree())
	for j := range slopes {
		slopes[j] = new(big.Rat).Mul(f.Rat(j+1), big.NewRat(int64(j+1), 1))
	}
	derivative := b.Element(rational.FromRats(slopes))
	sum := derivative
	for j := b.Degree() - 1; j >= 0; j-- {
		sum = b.Sum(b.Product(sum, a), b.Product(derivative, b.Rational(f.Rat(j))))
	}
	return b.IsZero(sum) && b.Err == nil
}
