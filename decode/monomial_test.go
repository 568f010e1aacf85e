package decode

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/finite"
)

// drawMonomialCode returns a hyperbolic code, a code on some of its monomials, or a dual with that distance.
func drawMonomialCode[E any](t *rapid.T, f algebra.Extension[E]) *codes.Code[E] {
	n := f.Group().Order()
	code, err := codes.NewHyperbolic(f, rapid.IntRange(3, n/2+1).Draw(t, "distance"))
	require.NoError(t, err)
	monomials := code.Monomials()
	if rapid.Bool().Draw(t, "gaps") {
		monomials = rapid.SliceOfNDistinct(rapid.SampledFrom(monomials), 1, -1, rapid.ID).Draw(t, "monomials")
		code, err = codes.NewMonomial(f, monomials)
		require.NoError(t, err)
	}
	if !rapid.Bool().Draw(t, "dual") {
		return code
	}
	var others []int
	for g := range n {
		if !slices.Contains(monomials, n-1-g) {
			others = append(others, g)
		}
	}
	primal, err := codes.NewMonomial(f, others)
	require.NoError(t, err)
	dual, err := primal.Dual()
	require.NoError(t, err)
	require.Equal(t, code.Distance(), dual.Distance())
	return dual
}

func checkMonomialCodes[E any](t *rapid.T, f algebra.Extension[E]) {
	code := drawMonomialCode(t, f)
	rank := rapid.IntRange(0, code.Radius()).Draw(t, "rank")
	x := drawTransmission(t, code, 4, codes.Channel{Rank: rank, Shape: rapid.SampledFrom(allShapes).Draw(t, "shape"), Bits: 3})
	d := New(code, WithEngine(rapid.SampledFrom([]Engine{Auto, Auto, Exact}).Draw(t, "engine")))
	if rapid.Bool().Draw(t, "poly") {
		x.as(t, codes.Poly).requireDecodedBy(t, d)
		return
	}
	spare := code.Distance() - 1 - 2*rank
	rows := rapid.IntRange(0, spare).Draw(t, "rows")
	word, err := code.Erase(seeded(t), x.word, rows, rapid.IntRange(0, spare-rows).Draw(t, "columns"))
	require.NoError(t, err)
	result, err := d.Decode(t.Context(), word)
	require.NoError(t, err)
	requireSame(t, f, x.message, result.Message)
	requireSound(t, code, word, result)
}

func TestMonomialCodesAndTheirDuals(t *testing.T) {
	gf, err := finite.New(2, []string{"a^15+a+1"}, []map[string]string{{"a": "a^8"}, {"a": "a^32"}})
	require.NoError(t, err)
	rapid.Check(t, func(t *rapid.T) { checkMonomialCodes[finite.Element](t, gf) })
	rapid.Check(t, func(t *rapid.T) {
		checkMonomialCodes[number](t, numberField(t, rapid.SampledFrom([]string{degree8, "abelian(3,3)", "Q(zeta15)", "Q(zeta7)", "over Q(sqrt5)"}).Draw(t, "field")))
	})
}

func TestMonomialCodesBeyondTheRadius(t *testing.T) {
	field := numberField(t, "abelian(7,7)")
	hyperbolic, err := codes.NewHyperbolic(field, 21)
	require.NoError(t, err)
	primal, err := codes.NewReedMuller(field, 7)
	require.NoError(t, err)
	dual, err := primal.Dual()
	require.NoError(t, err)
	assert.Equal(t, 21, dual.Distance()) // It is RM(4) on other points.
	for _, code := range []*codes.Code[number]{hyperbolic, dual} {
		require.GreaterOrEqual(t, Reach(code), code.Radius())
		x := transmit(t, code, 1, 4, codes.Channel{Rank: Reach(code), Bits: 3})
		x.requireDecodedBy(t, New(code, WithBeyond()))
		trace, err := New(code).Explain(t.Context(), x.word)
		require.NoError(t, err)
		assert.True(t, trace.Voted)
		assert.Equal(t, code == dual, trace.Transposed)
	}
	assert.Equal(t, 11, Reach(dual))
}
