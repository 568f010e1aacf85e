package numberfield

// The parts of the house bound.
var RootBound, IntegralMultiple = rootBound, integralMultiple

func (f *Field) House(k int) float64 { return f.house(f.variables[k]) }

func (f *Field) HouseBound() (bits float64, houses []float64) {
	return f.houseBound().bits, f.houseBound().houses
}
