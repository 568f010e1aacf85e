package codes

import (
	"slices"

	"github.com/rankrm/rankrm/internal/coding/skewring"
)

// WordWithSyndrome returns a vector that has the given [Code.Syndrome]. Every other such vector
// differs from it by a codeword, so decoding it finds the lightest of them as the error.
func (c *Code[E]) WordWithSyndrome(syndrome []E) (Word[E], error) {
	if err := c.checkElements("syndrome", syndrome, c.Length()-c.Dimension()); err != nil {
		return Word[E]{}, err
	}
	switch c.family {
	case Gabidulin:
		return c.gabidulinPreimage(syndrome)
	case ReedSolomon:
		return Word[E]{Elements: c.reedSolomon.Preimage(syndrome)}, nil
	default:
		// The syndrome is the coefficients of the monomials that a codeword lacks.
		coefficients := slices.Clone(syndrome)
		for _, g := range c.monomials {
			var zero E
			coefficients = slices.Insert(coefficients, g, zero)
		}
		return c.Convert(Word[E]{Form: Poly, Elements: coefficients}, Vector)
	}
}

// gabidulinPreimage solves a triangular system: the vector θⁿ⁻¹⁻ⁱ(points) passes the checks before
// check i and fails that one, so a multiple of it puts check i right and spoils none before.
func (c *Code[E]) gabidulinPreimage(syndrome []E) (Word[E], error) {
	f, n := c.field, c.Length()
	theta := skewring.Theta(f.Group())
	word, conjugates := make([]E, n), make([]E, n)
	// Check i gives θ⁻ⁱ⁻¹(Σ θⁿ(gⱼ)·hⱼ) on that vector, so one inversion serves them all.
	f.ApplyEach(conjugates, n*theta%f.Group().Order(), c.points)
	inverse, err := f.Inv(f.Dot(conjugates, c.dualPoints()))
	if err != nil {
		return Word[E]{}, err
	}
	i, back := 0, f.Group().Neg(theta)
	for row := range c.checks {
		f.ApplyEach(conjugates, back, conjugates)
		inverse = f.Apply(back, inverse)
		f.AddScaled(word, f.Mul(inverse, f.Sub(syndrome[i], f.Dot(row, word))), conjugates)
		i++
	}
	return Word[E]{Elements: word}, nil
}
