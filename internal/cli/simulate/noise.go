package simulate

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/numfield"
)

// NoiseKind is a distribution of noise.
type NoiseKind int

// Rounding takes each cell to the nearest multiple of a step. The others add a random number to it.
const (
	Gaussian NoiseKind = iota
	Uniform
	Rounding
)

func (k NoiseKind) String() string { return [...]string{"gaussian", "uniform", "rounding"}[k] }

// Noise is a small change to every cell of a word's matrix. Size is its standard deviation, or 0 for none.
type Noise struct {
	Size float64
	Kind NoiseKind
}

// CheckNoise returns an error unless the code's words can take the noise.
func CheckNoise[E any](code *codes.Code[E], n Noise) error {
	_, overNumbers := any(code.Field()).(*numfield.Field)
	if n.Size > 0 && !overNumbers {
		return errors.New("noise needs a number field: no element of a finite field is small")
	}
	if n.Size > 0 && code.Basis() != nil {
		return errors.New("noise is added in the field's own basis, so the code cannot have another")
	}
	return nil
}

// add returns w with noise in the cells of its matrix, in w's form.
func (n Noise) add(rng *rand.Rand, code *codes.Code[numfield.Element], w codes.Word[numfield.Element]) (codes.Word[numfield.Element], error) {
	field := code.Field().(*numfield.Field)
	vector, err := code.Convert(w, codes.Vector)
	if err != nil {
		return w, err
	}
	// The noise is a multiple of a power of ten, and has five digits or so.
	digits := int64(math.Floor(math.Log10(n.Size))) - 4
	unit := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(max(digits, -digits)), nil))
	if digits < 0 {
		unit.Inv(unit)
	}
	size := n.Size / math.Pow10(int(digits))
	width := size * math.Sqrt(12) // of a uniform distribution with that standard deviation
	step := new(big.Rat).Mul(unit, big.NewRat(int64(width), 1))
	noisy := make([]numfield.Element, len(vector.Elements))
	for j, x := range vector.Elements {
		cells := field.Rats(x)
		for _, cell := range cells {
			if n.Kind == Rounding {
				roundTo(cell, step)
				continue
			}
			units := (rng.Float64() - 0.5) * width
			if n.Kind == Gaussian {
				units = rng.NormFloat64() * size
			}
			cell.Add(cell, new(big.Rat).Mul(unit, big.NewRat(int64(math.Round(units)), 1)))
		}
		if noisy[j], err = field.FromRats(cells); err != nil {
			return w, err
		}
	}
	vector.Elements = noisy
	return code.Convert(vector, w.Form)
}

// roundTo sets x to the nearest multiple of step.
func roundTo(x, step *big.Rat) {
	x.Add(x.Quo(x, step), big.NewRat(1, 2))
	x.Mul(x.SetInt(new(big.Int).Div(x.Num(), x.Denom())), step)
}
