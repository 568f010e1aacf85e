package codes_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/finite"
	"github.com/rankrm/rankrm/numfield"
)

// gf64 has the group Z/3 × Z/2.
func gf64(t *testing.T) *finite.Field {
	f, err := finite.New(2, []string{"a^6+a+1"}, []map[string]string{{"a": "a^4"}, {"a": "a^8"}})
	require.NoError(t, err)
	require.Equal(t, []int{3, 2}, f.Group().Type())
	return f
}

func TestHyperbolicCodesBeatReedMuller(t *testing.T) {
	for _, c := range []struct{ n, distance, order int }{{7, 7, 6}, {8, 16, 6}} {
		field, err := numfield.Abelian(c.n, c.n)
		require.NoError(t, err)
		reedMuller, err := codes.NewReedMuller(field, c.order)
		require.NoError(t, err)
		hyperbolic, err := codes.NewHyperbolic(field, 2*reedMuller.Radius()+1)
		require.NoError(t, err)
		assert.Equal(t, c.distance, reedMuller.Distance())
		assert.Equal(t, reedMuller.Radius(), hyperbolic.Radius())
		assert.Equal(t, []int{28, 35}, []int{reedMuller.Dimension(), hyperbolic.Dimension()})
		assert.Subset(t, hyperbolic.Monomials(), reedMuller.Monomials())
	}
}

// leastRank tries every codeword of a code of dimension 1 or 2, up to a factor.
func leastRank(t *testing.T, f *finite.Field, code *codes.Code[finite.Element]) int {
	g := code.Generator()
	least := f.Rank(g.Row(0))
	for packed := range uint64(64 * (g.Rows - 1)) {
		x, err := f.FromPacked(new(big.Int).SetUint64(packed))
		require.NoError(t, err)
		word := slices.Clone(g.Row(1))
		f.AddScaled(word, x, g.Row(0))
		least = min(least, f.Rank(word))
	}
	return least
}

func TestMonomialDistanceAgainstEveryCodeword(t *testing.T) {
	f := gf64(t)
	closed := [][]int{{0}, {0, 1}, {0, 3}}
	for g := range 6 {
		for h := g; h < 6; h++ {
			monomials := slices.Compact([]int{g, h})
			code, err := codes.NewMonomial(f, monomials)
			require.NoError(t, err)
			// The dual of this one has the monomials' mirror images.
			primal, err := codes.NewMonomial(f, slices.DeleteFunc([]int{0, 1, 2, 3, 4, 5}, func(x int) bool { return x == 5-g || x == 5-h }))
			require.NoError(t, err)
			dual, err := primal.Dual()
			require.NoError(t, err)
			for _, c := range []*codes.Code[finite.Element]{code, dual} {
				assert.GreaterOrEqual(t, leastRank(t, f, c), c.Distance(), "%v on %v", c, monomials)
				if slices.ContainsFunc(closed, func(m []int) bool { return slices.Equal(m, monomials) }) {
					assert.Equal(t, leastRank(t, f, c), c.Distance(), "%v on %v", c, monomials)
				}
			}
		}
	}
}

func TestMonomialCodesRefuseBadLists(t *testing.T) {
	f := gf64(t)
	for want, monomials := range map[string][]int{"no monomials": nil, "monomial 6 is outside 0…5": {0, 6}, "θ₂ is listed twice": {3, 0, 3}, "monomial -1": {-1}} {
		_, err := codes.NewMonomial(f, monomials)
		require.ErrorContains(t, err, want)
	}
	for _, distance := range []int{0, 7} {
		_, err := codes.NewHyperbolic(f, distance)
		require.ErrorContains(t, err, "outside 1…6")
	}
	whole, err := codes.NewHyperbolic(f, 1)
	require.NoError(t, err)
	_, err = whole.Dual()
	assert.ErrorContains(t, err, "only the zero word")
}

// everyFamily returns codes of each family and convention over two fields of degree 6, of which the second is cyclic.
func everyFamily[E any](t *testing.T, f, cyclic algebra.Extension[E]) (all []*codes.Code[E]) {
	add := func(code *codes.Code[E], err error) *codes.Code[E] {
		require.NoError(t, err)
		all = append(all, code)
		return code
	}
	basis := cyclic.Basis()
	add(add(codes.NewReedMuller(f, 1)).Dual())
	add(codes.NewMonomial(f, []int{4, 0, 2}))
	add(add(codes.NewGabidulin(cyclic, basis, 2)).Systematic())
	add(codes.NewGabidulin(cyclic, basis[1:], 2))
	add(add(codes.NewReedSolomon(cyclic, basis, 2)).Systematic())
	add(codes.NewGeneralizedReedSolomon(cyclic, basis, basis, 4))
	add(codes.NewReedSolomonFromRoots(cyclic, codes.Roots[E]{Alpha: basis[1], First: 2, LowestFirst: true}, 6, 2))
	return all
}

func checkDualsAndCopies[E any](t *testing.T, all []*codes.Code[E]) {
	for _, code := range all {
		f := code.Field()
		dual, err := code.Dual()
		require.NoError(t, err)
		assert.Equal(t, code.Length(), code.Dimension()+dual.Dimension(), "%v", code)
		assert.Equal(t, code.Metric(), dual.Metric())
		for _, x := range algebra.Product(f, code.Generator(), dual.Generator().Transpose()).Data {
			require.True(t, f.IsZero(x), "%v and %v", code, dual)
		}

		copied, err := codes.Over(code, f, slices.Clone[[]E])
		require.NoError(t, err)
		message, err := code.RandomMessage(rand.New(rand.NewPCG(1, 1)), 4)
		require.NoError(t, err)
		word, err := copied.Encode(message)
		require.NoError(t, err)
		back, err := code.Message(word)
		require.NoError(t, err)
		assert.True(t, slices.EqualFunc(message, back, func(x, y E) bool { return algebra.Equal(f, x, y) }), "%v", code)
		assert.Equal(t, code.String(), copied.String())
	}
}

func TestDualsAndCopiesOfEveryFamily(t *testing.T) {
	cyclic, err := finite.GF(2, 6)
	require.NoError(t, err)
	checkDualsAndCopies(t, everyFamily[finite.Element](t, gf64(t), cyclic))
	abelian, err := numfield.Abelian(3, 2)
	require.NoError(t, err)
	cyclotomic, err := numfield.Cyclotomic(7)
	require.NoError(t, err)
	checkDualsAndCopies(t, everyFamily[numfield.Element](t, abelian, cyclotomic))
}
