// Package abelian finds the structure of a finite Abelian group from elements that generate it, and
// chooses independent generators by the rule that docs/number-fields.md fixes.
//
// Start with [NewGroup], call [Group.Adjoin] for each element that is given, and then
// [Group.Generators] or [Group.GeneratorsFromList].
package abelian

import "slices"

// Group is a group of commuting maps on values of type T, kept as the orbit of one value that only
// the identity fixes. An element is an index in Orbit, and 0 is the identity.
type Group[T any] struct {
	Orbit []T
	equal func(a, b T) bool
	// steps describes the chain of subgroups that Adjoin has made.
	steps []step
}

// step extends a subgroup H of the given size by an element g. The element h + e·g, for h in H and
// 0 ≤ e < index, is numbered h + e·size; and index·g is the element wrap of H.
type step struct{ size, index, wrap int }

// NewGroup returns the trivial group.
func NewGroup[T any](start T, equal func(a, b T) bool) *Group[T] {
	return &Group[T]{Orbit: []T{start}, equal: equal}
}

// Find returns the element that takes the starting value to x, or −1.
func (g *Group[T]) Find(x T) int {
	return slices.IndexFunc(g.Orbit, func(y T) bool { return g.equal(x, y) })
}

// Adjoin extends the group by a map that commutes with it, and returns the map as an element. It
// fails, and changes nothing, if the group would have more than limit elements.
func (g *Group[T]) Adjoin(apply func(T) T, limit int) (element int, ok bool) {
	size, orbit := len(g.Orbit), slices.Clip(g.Orbit)
	for index := 1; len(orbit) <= limit; index++ {
		coset := orbit[len(orbit)-size:]
		power := apply(coset[0])
		if wrap := g.Find(power); wrap >= 0 && index == 1 {
			return wrap, true
		} else if wrap >= 0 {
			g.Orbit, g.steps = orbit, append(g.steps, step{size, index, wrap})
			return size, true
		}
		orbit = append(orbit, power)
		for _, x := range coset[1:] {
			orbit = append(orbit, apply(x))
		}
	}
	return 0, false
}

// add composes two elements of the subgroup that the given steps make.
func add(steps []step, x, y int) int {
	if x == 0 || y == 0 {
		return x + y
	}
	s, lower := steps[len(steps)-1], steps[:len(steps)-1]
	h, e := add(lower, x%s.size, y%s.size), x/s.size+y/s.size
	if e >= s.index {
		h, e = add(lower, h, s.wrap), e-s.index
	}
	return h + e*s.size
}

// Order returns the order of an element.
func (g *Group[T]) Order(x int) int {
	order := 1
	for power := x; power != 0; power = add(g.steps, power, x) {
		order++
	}
	return order
}

// Orders returns the orders of some elements that generate the group, and whether they are independent.
func (g *Group[T]) Orders(members []int) (orders []int, independent bool) {
	product := 1
	for _, x := range members {
		orders = append(orders, g.Order(x))
		product = min(product*g.Order(x), len(g.Orbit)+1)
	}
	return orders, product == len(g.Orbit)
}

// Generators returns independent generators. Each in turn has the greatest order among the elements
// whose powers meet the subgroup so far in the identity alone; pick chooses among those.
//
// This never gets stuck, because the subgroup so far is always a direct summand.
func (g *Group[T]) Generators(pick func(eligible []int) int) []int {
	generators, _ := g.choose(g.followedByAll(nil), pick)
	return generators
}

// GeneratorsFromList is [Group.Generators] among the members of a list that generates the group, the
// earliest first. If those cannot make the whole group, as (1,0) and (1,1) cannot in Z/4 × Z/2, it
// starts again with the other elements after them.
func (g *Group[T]) GeneratorsFromList(members []int) []int {
	first := func(eligible []int) int { return eligible[0] }
	generators, whole := g.choose(members, first)
	if !whole {
		generators, _ = g.choose(g.followedByAll(members), first)
	}
	return generators
}

func (g *Group[T]) followedByAll(members []int) []int {
	members = slices.Clip(members)
	for x := range g.Orbit {
		members = append(members, x)
	}
	return members
}

func (g *Group[T]) choose(candidates []int, pick func(eligible []int) int) (generators []int, whole bool) {
	subgroup, inside := []int{0}, make([]bool, len(g.Orbit))
	inside[0] = true
	for len(subgroup) < len(g.Orbit) {
		var eligible []int
		greatest := 2
		for _, x := range candidates {
			order, power := 1, x
			for ; !inside[power]; power = add(g.steps, power, x) {
				order++
			}
			// The first power of x in the subgroup must be the identity.
			if power == 0 && order > greatest {
				eligible, greatest = nil, order
			}
			if power == 0 && order == greatest {
				eligible = append(eligible, x)
			}
		}
		if len(eligible) == 0 {
			return nil, false
		}
		x := pick(eligible)
		generators = append(generators, x)
		for i := range (greatest - 1) * len(subgroup) {
			y := add(g.steps, subgroup[i], x)
			subgroup, inside[y] = append(subgroup, y), true
		}
	}
	return generators, true
}

// Subset returns the members of a list whose positions are the bits of set.
func Subset[T any](list []T, set int) []T {
	var chosen []T
	for i, x := range list {
		if set>>i&1 == 1 {
			chosen = append(chosen, x)
		}
	}
	return chosen
}
