package erasure_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/coding/erasure"
	"github.com/rankrm/rankrm/internal/fastpath"
	"github.com/rankrm/rankrm/numfield"
)

type number = numfield.Element

// plain hides a field's fast paths.
type plain struct{ algebra.Extension[number] }

func TestTheBorderGivesTheRankThatEliminationDoes(t *testing.T) {
	overEisenstein, err := numfield.New([]string{"w^2+w+1", "a^6-2"}, []map[string]string{{"a": "-w*a"}})
	require.NoError(t, err)
	overQ, err := numfield.Parse("Q(sqrt2,sqrt3,sqrt5)")
	require.NoError(t, err)
	rng := rand.New(rand.NewPCG(1, 2))
	for _, f := range []*numfield.Field{overQ, overEisenstein} {
		var special []number
		for _, text := range []string{"0", "0", "0", "1", "-1", "1/3", "1e30"} {
			x, err := f.ParseElement(text)
			require.NoError(t, err)
			special = append(special, x)
		}
		scalars := func(n int) []number {
			v := make([]number, n)
			for j := range v {
				v[j] = f.Mul(special[rng.IntN(len(special))], f.RandomScalar(rng, 2))
			}
			return v
		}
		element := func() number { return f.Dot(scalars(f.Group().Order()), f.Basis()) }
		require.NotNil(t, fastpath.Of[number](f).RankOfPairs)
		require.Nil(t, fastpath.Of[number](plain{f}).RankOfPairs)
		bordered := 0
		for trial := range 30 {
			n := f.Group().Order() - 2 + trial%4 // The last is longer than N.
			v, marks := make([]number, n), erasure.Marks[number]{Rows: rng.Perm(2)[:trial%2], Columns: rng.Perm(n)[:trial%3%2]}
			for range 1 + rng.IntN(3) {
				u, direction := element(), scalars(n)
				f.AddScaled(v, u, direction)
				switch rng.IntN(4) {
				case 0:
					marks.RowDirections = append(marks.RowDirections, u, u)
				case 1, 2:
					marks.ColumnDirections = append(marks.ColumnDirections, direction, scalars(n), direction)
				}
			}
			marks = marks.Independent(f)
			want, err := marks.Rank(plain{f}, v)
			require.NoError(t, err)
			got, err := marks.Rank(f, v)
			require.NoError(t, err)
			require.Equal(t, want, got, "trial %d", trial)
			if marks.FitsBorder(f) {
				bordered++
			}
		}
		require.Greater(t, bordered, 10)
	}
}
