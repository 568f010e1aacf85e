package numberfield_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/testkit/numbers"
)

// checkConjugateBound compares the bound at a point with the truth. The worst c has the coordinates ±1,
// so the truth is the largest sum of magnitudes in a row of the matrix of c ↦ scale·c·g(x).
func checkConjugateBound(t *testing.T, f *numberfield.Field, x numberfield.Element) (slack float64) {
	scale, bits := f.ConjugateBound([]rational.Vector{x.Vector()})
	truth := 0.0
	for g := range f.Group().Order() {
		products, sums := make([]numberfield.Element, f.Degree()), make([]big.Int, f.Degree())
		f.Scale(products, f.Mul(f.Rational(new(big.Rat).SetInt(scale)), f.Apply(g, x)), f.Monomials())
		for _, y := range products {
			require.True(t, y.Vector().IsIntegral())
			num, _ := y.Vector().Ints()
			for i, c := range num {
				sum, _ := sums[i].Add(&sums[i], new(big.Int).Abs(c)).Float64()
				truth = max(truth, math.Log2(sum))
			}
		}
	}
	require.Less(t, truth, bits)
	return bits - truth
}

func TestConjugateBoundHolds(t *testing.T) {
	everyMonomial := func(t *testing.T, f *numberfield.Field) {
		var sum numberfield.Element
		for j, x := range f.Monomials() {
			checkConjugateBound(t, f, x)
			sum = f.Add(sum, f.Mul(x, f.Rational(big.NewRat(int64(j%3-1)<<j+2, 1))))
		}
		checkConjugateBound(t, f, sum)
	}
	everyPoint := func(t *testing.T, f *numberfield.Field) {
		everyMonomial(t, f)
		f.UseHouseBound()
		everyMonomial(t, f)
	}
	eachSample(t, everyPoint)
	for _, name := range []string{"abelian(7)", "abelian(4,4)", "abelian(13)", "Q(zeta21)"} {
		t.Run(name, func(t *testing.T) { everyPoint(t, numbers.Parse(t, name)) })
	}
}

func TestConjugateBoundIsExactForSmallVariables(t *testing.T) {
	for _, name := range []string{"abelian(7)", "abelian(3,5)"} {
		f := numbers.Parse(t, name)
		assert.Less(t, checkConjugateBound(t, f, f.Monomials()[f.Degree()-1]), 0.1, name)
	}
}

func TestConjugateBoundWastesLessThanAPrime(t *testing.T) {
	for _, name := range []string{"abelian(7,7)", "abelian(13)", "Q(zeta21)", "Q(sqrt2,sqrt3,sqrt5)"} {
		f := numbers.Parse(t, name)
		slack := checkConjugateBound(t, f, f.Monomials()[f.Degree()-1])
		t.Log(name, slack)
		assert.Less(t, slack, 47.0, name)
	}
}

func TestLongPeriodsAreAccepted(t *testing.T) {
	assert.Equal(t, []int{101}, numbers.Parse(t, "abelian(101)").Group().Type())
}
