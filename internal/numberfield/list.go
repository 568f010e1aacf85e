package numberfield

import (
	"errors"
	"fmt"
	"slices"

	"github.com/rankrm/rankrm/internal/arith/abelian"
)

var errDependent = errors.New("the generators are not independent")

// findListedGroup makes G the group that the listed automorphisms generate. If they are independent they
// are its generators, identities included, and otherwise generators are chosen among them.
func (b *builder) findListedGroup() error {
	if b.hasLongImages() {
		if done, err := b.findGroupOnRoots(); done {
			return err
		}
	}
	identity, moving := b.identity(), 0
	for _, images := range b.images {
		if !sameImages(images, identity) {
			moving++
		}
	}
	// Each independent member at least doubles the group, whose order is at most the degree.
	if len(b.images) <= mostNames && 1<<moving <= b.degree {
		if err := b.checkGenerators(); !errors.Is(err, errDependent) {
			return err
		}
	}
	if err := b.chooseFromList(); err != nil {
		return err
	}
	return b.checkGenerators()
}

func (b *builder) checkGenerators() error {
	if err := b.findAction(); err != nil {
		return err
	}
	return b.findGroup()
}

func notCommuting(i, j int) error {
	return fmt.Errorf("the group is not Abelian: automorphisms %d and %d do not commute", i+1, j+1)
}

func sameImages(a, b []Element) bool { return slices.EqualFunc(a, b, Element.Equal) }

// chooseFromList replaces the list by independent generators of the same group. Only a member that
// enlarges the group needs checking: any other is a product of those before it.
func (b *builder) chooseFromList() error {
	type checked struct {
		position int
		// compose returns the images of the variables under this automorphism after another.
		compose func(images []Element) []Element
	}
	var essential []checked
	group := abelian.NewGroup(b.identity(), sameImages)
	members := make([]int, len(b.images))
	for i, images := range b.images {
		if members[i] = group.Find(images); members[i] >= 0 {
			continue
		}
		m, err := b.checkedMatrix(i)
		if err != nil {
			return err
		}
		compose := func(images []Element) []Element {
			composed := make([]Element, len(images))
			for k, y := range images {
				if !b.IsZero(y) && b.spend(m.cost(y)) {
					composed[k] = b.Element(m.apply(y.vector))
					b.spend(reduceCost(b.degree, size(composed[k])))
				}
			}
			return composed
		}
		for _, other := range essential {
			if !sameImages(compose(b.images[other.position]), other.compose(images)) {
				return notCommuting(other.position, i)
			}
		}
		var ok bool
		if members[i], ok = group.Adjoin(compose, b.degree); !ok {
			return errors.New("the polynomials define no field: the automorphisms generate no group of an order within the degree")
		}
		essential = append(essential, checked{i, compose})
	}
	b.images, b.action = nil, nil
	for _, g := range group.GeneratorsFromList(members) {
		b.images = append(b.images, group.Orbit[g])
	}
	return nil
}

// CheckGroup returns an error that advises a user, if the field is larger than Q and yet has the trivial
// group. That is valid, but in a rank-metric code it is seldom meant.
func (f *Field) CheckGroup() error {
	if f.degree == 1 || f.group.Order() > 1 {
		return nil
	}
	return errors.New(`the field has no automorphisms, so its group is trivial and a rank-metric code on it has length 1: ` +
		`for the Galois group, give the field "automorphisms": "all"`)
}
