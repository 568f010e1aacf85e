package decode

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/internal/degenerate"
)

// The coefficients of this word's θ-polynomial are sums of fractions, and three of the four cancel.
func TestCodewordWhoseSumsCancel(t *testing.T) {
	code := reedMullerOver(t, "Q(sqrt2,sqrt3)", 0)
	r := newRig(t, code, Auto, Exact, Modular)
	sqrt2 := code.Points()[1:2]
	r.recovers(r.encode(sqrt2), sqrt2)
}

// The points are degenerate too, so the codes' own tables have sums that cancel.
func TestEnginesAgreeOnDegenerateWords(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := numberField(t, rapid.SampledFrom([]string{"Q(sqrt2,sqrt3)", "abelian(4)", "Q(zeta7)", "fractional", "Q(sqrt-1)"}).Draw(t, "field"))
		group, rng := f.Group(), seeded(t)
		draw := degenerate.New(f, rng)
		var code *codes.Code[number]
		var err error
		switch family := rapid.IntRange(0, 2).Draw(t, "family"); {
		case family == 0:
			var points []number
			for len(points) < 6 {
				if x := draw.Element(); !slices.ContainsFunc(points, x.Equal) {
					points = append(points, x)
				}
			}
			code, err = codes.NewReedSolomon(f, points, 1+rng.IntN(4))
		case family == 1 && len(group.Type()) == 1:
			n := group.Order() - rng.IntN(2)
			code, err = codes.NewGabidulin(f, draw.RankError(n, n), 1+rng.IntN(n)/2)
		default:
			code, err = codes.NewReedMuller(f, rng.IntN(2))
		}
		require.NoError(t, err)
		r := newRig(t, code, Modular, Exact)
		for weight := range min(code.Radius()+1, code.Length()) + 1 {
			if x := transmitDegenerate(t, code, rng.Uint64(), weight); weight <= code.Radius() {
				r.recovers(x.word, x.message)
			} else {
				r.agree(x.word)
			}
		}
	})
}

// Large codes take the vector kernels and their shortcuts, where the exact engine is too slow to compare.
func TestDegenerateWordsOfLargeCodes(t *testing.T) {
	for field, order := range map[string]int{degree64: 1, "abelian(7,7)": 4, "Q(zeta31)": 9} {
		code := reedMullerOver(t, field, order)
		d := New(code)
		for rank := range code.Radius() + 1 {
			transmitDegenerate(t, code, uint64(rank), rank).requireDecodedBy(t, d)
		}
	}
}
