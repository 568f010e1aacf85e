package numberfield_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/construct"
	"github.com/rankrm/rankrm/internal/testkit/numbers"
)

// The house bound is a product of estimates, and wastes too many bits for any input to show that one of
// them is too low. So each is compared with its exact value, known in closed form.

func rats(texts ...string) (c []*big.Rat) {
	for _, text := range texts {
		x, _ := new(big.Rat).SetString(text)
		c = append(c, x)
	}
	return c
}

func TestHouseOfARoot(t *testing.T) {
	for polynomial, root := range map[string]float64{
		"x^2-x-1": math.Phi, "x^5-1000001": math.Pow(1000001, 0.2), "x^3+x^2-2*x-1": -2 * math.Cos(6*math.Pi/7),
	} {
		f, err := construct.New([]string{polynomial}, nil)
		require.NoError(t, err)
		assert.GreaterOrEqual(t, f.House(0), math.Log2(root), polynomial)
	}
}

// The polynomial x³ − x² − x − 2 has the root 2, at which Fujiwara's bound is nearly met.
func TestRootBound(t *testing.T) {
	assert.GreaterOrEqual(t, numberfield.RootBound(rats("1", "-1", "-1", "-2")), 1.0)
	assert.GreaterOrEqual(t, numberfield.RootBound(rats("1", "-1/8", "-1/64", "-1/512", "-1/2048")), -2.0)
	assert.GreaterOrEqual(t, numberfield.RootBound(rats("1", "-8", "-64", "-512", "-8192")), 4.0)
}

func TestIntegralMultiple(t *testing.T) {
	c := rats("1", "1/2", "5/12", "1/49")
	m, power := new(big.Rat).SetInt(numberfield.IntegralMultiple(c, big.NewInt(1))), big.NewRat(1, 1)
	for _, x := range c {
		assert.True(t, new(big.Rat).Mul(x, power).IsInt())
		power.Mul(power, m)
	}
}

// For h = x² − x − 1 the factors are: 2 embeddings, the house 1 + φ of an input, ‖h‖₁ = 3, and Fujiwara's
// 2/√5 for the house of 1/h′.
func TestEveryFactorOfTheHouseBound(t *testing.T) {
	f, err := construct.New([]string{"x^2-x-1"}, []map[string]string{{"x": "1-x"}})
	require.NoError(t, err)
	_, bits, houses := f.HouseBound()
	assert.GreaterOrEqual(t, bits, math.Log2(2*(1+math.Phi)*3*2/math.Sqrt(5)))
	assert.GreaterOrEqual(t, houses[1], math.Log2(math.Phi))
}

// Twice a root of x³ − 1/2 is an algebraic integer, and each of h′(x), the input and the point may hold x².
func TestScaleOfTheHouseBound(t *testing.T) {
	f, err := construct.New([]string{"x^3-1/2"}, nil)
	require.NoError(t, err)
	scale, _, _ := f.HouseBound()
	assert.GreaterOrEqual(t, scale.TrailingZeroBits(), uint(6))
}

// A product by a monomial of Q(ζ₇) at most doubles a coordinate, and ζ⁶ is a sum of 6 monomials.
func TestEveryFactorOfTheCyclotomicBound(t *testing.T) {
	f := numbers.Parse(t, "Q(zeta7)")
	_, bits := f.ConjugateBound([]rational.Vector{f.Monomial(1).Vector()})
	assert.GreaterOrEqual(t, bits, math.Log2(2*6))
}
