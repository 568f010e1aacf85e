package encoders

import "github.com/rankrm/rankrm/algebra"

// Maker builds the maps of this package for one field.
type Maker[E any] interface {
	ReedSolomon(spec ReedSolomonSpec[E]) ReedSolomon[E]
	EvaluateGabidulin(points []E, k int) LinearMap[E]
	CompleteGabidulin(points []E, k int) LinearMap[E]
}

// Over is the [Maker] that computes in the field itself.
type Over[E any] struct{ Field algebra.Field[E] }

// ReedSolomon is [NewReedSolomon].
func (o Over[E]) ReedSolomon(spec ReedSolomonSpec[E]) ReedSolomon[E] {
	return NewReedSolomon(o.Field, spec)
}

// EvaluateGabidulin is the function of that name.
func (o Over[E]) EvaluateGabidulin(points []E, k int) LinearMap[E] {
	return EvaluateGabidulin(o.Field, points, k)
}

// CompleteGabidulin is the function of that name.
func (o Over[E]) CompleteGabidulin(points []E, k int) LinearMap[E] {
	return CompleteGabidulin(o.Field, points, k)
}

// Converted is the [Maker] that computes on another type B for the same elements. A map converts only its
// argument and its result.
type Converted[E, B any] struct {
	Maker Maker[B]
	In    func([]E) []B
	Out   func([]B) []E
}

func (c Converted[E, B]) convert(m LinearMap[B]) LinearMap[E] {
	return func(v []E) []E { return c.Out(m(c.In(v))) }
}

// ReedSolomon implements [Maker].
func (c Converted[E, B]) ReedSolomon(spec ReedSolomonSpec[E]) ReedSolomon[E] {
	r := c.Maker.ReedSolomon(ReedSolomonSpec[B]{c.In(spec.Points), spec.Dimension, c.In(spec.Multipliers), c.In(spec.CheckWeights)})
	return ReedSolomon[E]{
		Evaluate: c.convert(r.Evaluate), Interpolate: c.convert(r.Interpolate), Syndrome: c.convert(r.Syndrome), Preimage: c.convert(r.Preimage),
		CompleteFirst: c.convert(r.CompleteFirst), CompleteLast: c.convert(r.CompleteLast),
		Multipliers:  func() []E { return c.Out(r.Multipliers()) },
		CheckWeights: func() []E { return c.Out(r.CheckWeights()) },
	}
}

// EvaluateGabidulin implements [Maker].
func (c Converted[E, B]) EvaluateGabidulin(points []E, k int) LinearMap[E] {
	return c.convert(c.Maker.EvaluateGabidulin(c.In(points), k))
}

// CompleteGabidulin implements [Maker].
func (c Converted[E, B]) CompleteGabidulin(points []E, k int) LinearMap[E] {
	return c.convert(c.Maker.CompleteGabidulin(c.In(points), k))
}
