package algebra

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
)

// Extend makes an [Extension] of a field of one's own, from its arithmetic, a basis of L over K and
// a source of random elements of K. If s is already a [Field], its loops are kept.
func Extend[E any](s Scalars[E], basis []E, scalar func(rng *rand.Rand, bits int) E) (Extension[E], error) {
	if s == nil || s.Group() == nil {
		return nil, errors.New("the field is nil, or has no group")
	}
	f, ok := s.(Field[E])
	if !ok {
		f = Loops[E]{s}
	}
	n := f.Group().Order()
	if len(basis) != n {
		return nil, fmt.Errorf("the basis has %d elements, the group has %d", len(basis), n)
	}
	if scalar == nil {
		return nil, errors.New("the source of random scalars is nil")
	}
	// The dual basis β* solves a linear system: Σ g(βⱼ)·β*ⱼ is 1 for the identity, and 0 for every other g.
	unit := make([]E, n)
	unit[0] = f.One()
	dual, err := Solve(f, Moore(f, basis), unit)
	if err != nil {
		return nil, fmt.Errorf("the basis is dependent over the fixed field: %w", err)
	}
	return &extension[E]{Field: f, basis: slices.Clone(basis), dual: dual, scalar: scalar}, nil
}

type extension[E any] struct {
	Field[E]
	basis, dual []E
	scalar      func(rng *rand.Rand, bits int) E
}

func (x *extension[E]) Basis() []E     { return slices.Clone(x.basis) }
func (x *extension[E]) DualBasis() []E { return slices.Clone(x.dual) }
func (*extension[E]) Contains(E) bool  { return true }

func (x *extension[E]) Rank(v []E) int {
	e, err := Eliminate(x.Field, Moore(x.Field, v))
	if err != nil {
		panic("algebra: the Scalars given to Extend are not a field: " + err.Error())
	}
	return e.Rank()
}

func (x *extension[E]) RandomScalar(rng *rand.Rand, bits int) E { return x.scalar(rng, bits) }

func (x *extension[E]) Random(rng *rand.Rand, bits int) E {
	coordinates := make([]E, len(x.basis))
	for i := range coordinates {
		coordinates[i] = x.scalar(rng, bits)
	}
	return x.Dot(coordinates, x.basis)
}
