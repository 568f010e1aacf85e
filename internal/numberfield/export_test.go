package numberfield

import (
	"math/big"
	"sync"
)

// The parts of the house bound.
var RootBound, IntegralMultiple = rootBound, integralMultiple

func (f *Field) House(k int) float64 { return f.house(f.variables[k]) }

// HouseBound returns that bound, even where the field takes a better one.
func (f *Field) HouseBound() (scale *big.Int, bits float64, houses []float64) {
	b := f.newHouseBound()
	return b.scale, b.bits, b.weights
}

// UseHouseBound makes the field take that bound.
func (f *Field) UseHouseBound() { f.monomialBound = sync.OnceValue(f.newHouseBound) }
