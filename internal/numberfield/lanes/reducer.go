package lanes

import (
	"github.com/rankrm/rankrm/internal/arith/modvec"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/arith/simd"
)

// Reducer is a [Ring] with the scratch space to take numbers to its lanes and back.
type Reducer struct {
	*Ring
	Grid  modvec.Grid // coordinates, on their way in or out
	prime [1]uint64
	input modvec.Fractions
}

// NewReducer returns a reducer with no prime yet.
func NewReducer(level simd.Level, layout *Layout) *Reducer {
	return &Reducer{Ring: NewRing(level, layout), Grid: modvec.Grid{Level: level}}
}

// Use forgets all elements, and moves to another prime.
func (r *Reducer) Use(embedding *Embedding) {
	r.Ring.Use(embedding)
	r.prime[0] = uint64(embedding.P)
}

// Prime returns the prime in use, or 0.
func (r *Reducer) Prime() uint64 { return r.prime[0] }

// Reduce returns the images of the numbers with the given coordinates, or false if the prime divides a
// denominator.
func (r *Reducer) Reduce(coordinates []rational.Vector) ([]Element, bool) {
	images := make([]Element, len(coordinates))
	if len(coordinates) == 0 {
		return images, true
	}
	r.input.Set(r.Grid.Level, r.degree, coordinates)
	r.input.Use(r.prime[:])
	if !r.input.Load(&r.Grid, 0) {
		return images, false
	}
	r.In(images, &r.Grid)
	return images, true
}
