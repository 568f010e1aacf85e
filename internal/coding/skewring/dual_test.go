package skewring_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/coding/skewring"
	"github.com/rankrm/rankrm/internal/degenerate"
	"github.com/rankrm/rankrm/numfield"
)

// posingAsFinite is a number field that gets the algorithms of a finite one.
type posingAsFinite struct{ *numfield.Field }

func (posingAsFinite) ElementBytes() int { return 8 }

func TestGabidulinDualMeetsItsDefinition(t *testing.T) {
	type number = numfield.Element
	f, err := numfield.Cyclotomic(11)
	require.NoError(t, err)
	draw := degenerate.New(f, rand.New(rand.NewPCG(1, 2)))
	for _, points := range [][]number{f.Basis(), f.Basis()[:1], f.Basis()[:7], draw.RankError(5, 5)} {
		for _, field := range []algebra.Field[number]{f, posingAsFinite{f}} {
			h, err := skewring.GabidulinDual(t.Context(), field, points)
			require.NoError(t, err)
			moore, want := algebra.Moore(f, points), f.One()
			for i := range points {
				require.True(t, want.Equal(f.Dot(moore.Row(i), h)), "row %d of %d", i, len(points))
				want = number{}
			}
			_, err = skewring.GabidulinDual(t.Context(), field, append(points[:1:1], points[0]))
			require.ErrorIs(t, err, algebra.ErrNotInvertible)
		}
	}
}
