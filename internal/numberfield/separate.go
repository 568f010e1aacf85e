package numberfield

import (
	"math/big"
	"slices"

	"github.com/rankrm/rankrm/internal/arith/rational"
)

// The exact bound takes d³ products in the field for a variable of degree d. Within these limits that is a few
// milliseconds.
const maxSeparateVariable, maxSeparateField = 8, 128

// separateBound is [Field.ConjugateBound]'s part for a small field in which G maps each Q(x) to itself, or false for
// another field. There the matrix of c ↦ c·g(monomial) is a Kronecker product of one matrix for each variable. Its
// norm and its denominator are the products of theirs, and those are few enough to be found exactly. Over
// abelian(7,7) that is 36 bits below the house bound, which saves a prime.
func (f *Field) separateBound() (monomialBound, bool) {
	if f.degree > maxSeparateField {
		return monomialBound{}, false
	}
	for k, v := range f.variables {
		mixed := false
		for _, images := range f.images {
			images[k].vector.EachTerm(func(j int) { mixed = mixed || j != v.Digit(j)*v.Stride })
		}
		if mixed || v.Degree > maxSeparateVariable {
			return monomialBound{}, false
		}
	}
	scale, weights := big.NewInt(1), []float64{0}
	for _, v := range f.variables {
		den, norms := f.conjugateNorms(v)
		scale.Mul(scale, den)
		below := weights
		weights = nil
		for _, norm := range norms {
			for _, w := range below {
				weights = append(weights, w+norm)
			}
		}
	}
	return monomialBound{scale, log2(scale), weights}, true
}

// conjugateNorms takes the matrices of the products by yᵉ on Q(x), for the conjugates y of a variable x. It returns
// their common denominator and, for each e, log₂ of the largest sum of magnitudes in a row.
func (f *Field) conjugateNorms(v Variable) (den *big.Int, norms []float64) {
	x, den, norms := f.Root(v), big.NewInt(1), make([]float64, v.Degree)
	var conjugates []Element
	for g := range f.group.Order() {
		y := f.Apply(g, x)
		if !slices.ContainsFunc(conjugates, y.Equal) {
			conjugates = append(conjugates, y)
		}
	}
	for _, y := range conjugates {
		power := f.One()
		for e := range norms {
			columns := []Element{power}
			for i := 1; i < v.Degree; i++ {
				columns = append(columns, f.Mul(columns[i-1], x))
			}
			num, own := rational.Join(vectors(columns), f.degree).Ints()
			for row := range v.Degree {
				var sum, magnitude big.Int
				for column := range v.Degree {
					sum.Add(&sum, magnitude.Abs(num[column*f.degree+row*v.Stride]))
				}
				norms[e] = max(norms[e], log2(&sum)-log2(own))
			}
			den, power = rational.LCM(den, own), f.Mul(power, y)
		}
	}
	return den, norms
}
