package inner

import (
	"math/rand/v2"
	"slices"

	"github.com/rankrm/rankrm/algebra"
)

// Link is embedded in each public field, and so in any struct of a user's that embeds one.
type Link[E any] struct {
	public   algebra.Extension[E]
	internal any
}

// NewLink returns the link from a public field to the internal one behind it.
func NewLink[E any](public algebra.Extension[E], internal any) Link[E] {
	return Link[E]{public, internal}
}

func (l Link[E]) origin() Link[E] { return l }

// follow returns the link of a public field, or of a field that embeds one and computes as it does.
func follow[E any](f algebra.Scalars[E]) (l Link[E], ok bool) {
	linked, ok := f.(interface{ origin() Link[E] })
	if !ok {
		return l, false
	}
	l = linked.origin()
	outer, ok := f.(algebra.Extension[E])
	if !ok || l.public == nil || outer != l.public && !agree(outer, l.public) {
		return Link[E]{}, false
	}
	return l, true
}

// Public returns the field of numfield or finite that f is, or that it embeds without changing its meaning.
// Otherwise it returns nil.
func Public[E any](f algebra.Scalars[E]) algebra.Extension[E] {
	l, _ := follow(f)
	return l.public
}

// Field returns the internal field behind [Public], if that has the type Inner: *numberfield.Field or
// *finitefield.Field.
func Field[Inner, E any](f algebra.Scalars[E]) (field Inner, ok bool) {
	l, _ := follow(f)
	field, ok = l.internal.(Inner)
	return field, ok
}

// agree reports whether a user's field has the group, the basis, the random elements and the arithmetic of the
// one that it embeds. A fast path ignores any method that the user has overridden, as to twist θ, so such a
// field must not take one. Two different field operations agree on at most a fixed share of the elements.
func agree[E any](outer, own algebra.Extension[E]) bool {
	same := func(x, y E) bool { return own.Contains(x) && algebra.Equal(own, x, y) }
	group := own.Group()
	if outer.Group() == nil || !slices.Equal(outer.Group().Type(), group.Type()) || !slices.EqualFunc(outer.Basis(), own.Basis(), same) {
		return false
	}
	trials := 3
	if _, small := own.(algebra.Bounded); small {
		trials = 64
	}
	const bits = 24
	theirs, ours := rand.New(rand.NewPCG(1, 2)), rand.New(rand.NewPCG(1, 2))
	x := own.One()
	for range trials {
		y := own.Random(ours, bits)
		if !same(outer.Random(theirs, bits), y) || !same(outer.RandomScalar(theirs, bits), own.RandomScalar(ours, bits)) ||
			!same(outer.Add(x, y), own.Add(x, y)) || !same(outer.Mul(x, y), own.Mul(x, y)) {
			return false
		}
		for i := range group.Type() {
			if !same(outer.Apply(group.Generator(i), y), own.Apply(group.Generator(i), y)) {
				return false
			}
		}
		x = y
	}
	return true
}
