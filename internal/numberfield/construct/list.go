package construct

import (
	"errors"
	"fmt"
	"slices"

	"github.com/rankrm/rankrm/internal/arith/abelian"
	"github.com/rankrm/rankrm/internal/numberfield"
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
	identity, moving := b.Identity(), 0
	for _, images := range b.Images() {
		if !sameImages(images, identity) {
			moving++
		}
	}
	// Each independent member at least doubles the group, whose order is at most the degree.
	if len(b.Images()) <= MostNames && 1<<moving <= b.Degree() {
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

func sameImages(a, b []numberfield.Element) bool {
	return slices.EqualFunc(a, b, numberfield.Element.Equal)
}

// chooseFromList replaces the list by independent generators of the same group. Only a member that
// enlarges the group needs checking: any other is a product of those before it.
func (b *builder) chooseFromList() error {
	type checked struct {
		position int
		// compose returns the images of the variables under this automorphism after another.
		compose func(images []numberfield.Element) []numberfield.Element
	}
	var essential []checked
	group := abelian.NewGroup(b.Identity(), sameImages)
	members := make([]int, len(b.Images()))
	for i, images := range b.Images() {
		members[i] = group.Find(images)
		if members[i] >= 0 {
			continue
		}
		m, err := b.checkedMatrix(i)
		if err != nil {
			return err
		}
		compose := func(images []numberfield.Element) []numberfield.Element {
			composed := make([]numberfield.Element, len(images))
			for k, y := range images {
				composed[k] = b.Map(m, y)
			}
			return composed
		}
		for _, other := range essential {
			if !sameImages(compose(b.Images()[other.position]), other.compose(images)) {
				return notCommuting(other.position, i)
			}
		}
		var ok bool
		if members[i], ok = group.Adjoin(compose, b.Degree()); !ok {
			return errors.New("the polynomials define no field: the automorphisms generate no group of an order within the degree")
		}
		essential = append(essential, checked{i, compose})
	}
	var generators [][]numberfield.Element
	for _, g := range group.GeneratorsFromList(members) {
		generators = append(generators, group.Orbit[g])
	}
	b.SetGenerators(generators)
	return nil
}
