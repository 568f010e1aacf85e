package encoders

// Conversion goes between two types for the elements of one field.
type Conversion[E, B any] struct {
	In  func([]E) []B
	Out func([]B) []E
}

// Map returns m as a map on the type E.
func (c Conversion[E, B]) Map(m LinearMap[B]) LinearMap[E] {
	return func(v []E) []E { return c.Out(m(c.In(v))) }
}

// ReedSolomon returns the maps of a code that build makes on the type B.
func (c Conversion[E, B]) ReedSolomon(spec ReedSolomonSpec[E], build func(ReedSolomonSpec[B]) ReedSolomon[B]) ReedSolomon[E] {
	r := build(ReedSolomonSpec[B]{c.In(spec.Points), spec.Dimension, c.In(spec.Multipliers), c.In(spec.CheckWeights)})
	return ReedSolomon[E]{
		Evaluate: c.Map(r.Evaluate), Interpolate: c.Map(r.Interpolate), Syndrome: c.Map(r.Syndrome), Preimage: c.Map(r.Preimage),
		CompleteFirst: c.Map(r.CompleteFirst), CompleteLast: c.Map(r.CompleteLast),
		Multipliers:  func() []E { return c.Out(r.Multipliers()) },
		CheckWeights: func() []E { return c.Out(r.CheckWeights()) },
	}
}
