package codes

import (
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/coding"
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
		return c.reedSolomonPreimage(syndrome)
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
	theta := coding.Theta(f.Group())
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

// reedSolomonPreimage finds the word that is zero past its first r = n − k positions. Check i is
// Σ vⱼ·wⱼ·xⱼⁱ, which makes a transposed Vandermonde system in the uⱼ = vⱼ·wⱼ. The method of Björck and
// Pereyra solves that in O(r²) operations.
func (c *Code[E]) reedSolomonPreimage(syndrome []E) (Word[E], error) {
	f, r := c.field, len(syndrome)
	word := make([]E, c.Length())
	// After step l, sums[i] for i > l is Σ uⱼ·(xⱼ − x₀)⋯(xⱼ − xₗ)·xⱼⁱ⁻ˡ⁻¹. So in the end sums[i] is the
	// sum against Newton's polynomial Nᵢ = (x − x₀)⋯(x − xᵢ₋₁), which vanishes at the points before xᵢ.
	sums, previous := slices.Clone(syndrome), make([]E, r)
	for l := 0; l < r-1; l++ {
		copy(previous[l:], sums[l:])
		f.AddScaled(sums[l+1:], algebra.Neg(f, c.points[l]), previous[l:r-1])
	}
	// Hence uⱼ = Σ sums[i]/∏(xⱼ − xₗ), over i ≥ j and the l ≤ i other than j. Horner's rule puts that
	// over the one denominator with i = r − 1.
	ones := slices.Repeat([]E{f.One()}, r)
	numerators, differences := word[:r], make([]E, r)
	var denominators []E
	for row := range c.checks {
		denominators = slices.Clone(row[:r])
		break
	}
	for i, sum := range sums {
		copy(differences, c.points)
		f.AddScaled(differences, algebra.Neg(f, c.points[i]), ones)
		differences[i] = f.One()
		f.MulEach(denominators, denominators, differences)
		f.MulEach(numerators[:i], numerators[:i], differences[:i])
		f.AddScaled(numerators[:i+1], sum, ones[:i+1])
	}
	for j, denominator := range denominators {
		inverse, err := f.Inv(denominator)
		if err != nil {
			return Word[E]{}, err
		}
		word[j] = f.Mul(word[j], inverse)
	}
	return Word[E]{Elements: word}, nil
}
