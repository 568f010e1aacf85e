package bench

import (
	"fmt"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/internal/cli/simulate"
)

// searched returns the outcomes of the search for some dense errors of one rank.
func (s setting) searched(b *testing.B, rank, trials int) simulate.Row {
	useCores(b, 1)
	code := s.newCode(b)
	plan := simulate.Plan{Ranks: []int{rank}, Trials: trials, Bits: 16, Seed: 1, Jobs: 1}
	rows, err := simulate.Run(b.Context(), code, decode.New(code, decode.WithSearch()), plan, func(int) {})
	require.NoError(b, err)
	require.Zero(b, rows[0].Other)
	return rows[0]
}

// BenchmarkSearch reports, as the ratio, the percentage of words decoded, and their mean time over that of
// fmpz_mat_rank at degree 64 and rank 15. Each case runs its trials once.
func BenchmarkSearch(b *testing.B) {
	degree256 := setting{field: squareRoots(256), order: 1}
	for _, c := range []struct {
		name string
		setting
		rank, trials int
	}{
		{"64", standard["64"], 30, 100}, {"64", standard["64"], 40, 100}, {"64", standard["64"], 42, 100},
		{"64", standard["64"], 50, 10}, {"32", standard["32"], 17, 100}, {"256", degree256, 200, 10},
		{"gabidulin-60-10", setting{field: "Q(zeta61)", family: codes.Gabidulin, order: 9}, 34, 100},
	} {
		var once sync.Once
		var row simulate.Row
		run := func(measure string, report func(b *testing.B)) {
			b.Run(fmt.Sprintf("case=%s/code=%s/rank=%d", measure, c.name, c.rank), func(b *testing.B) {
				once.Do(func() { row = c.searched(b, c.rank, c.trials) })
				report(b)
			})
		}
		run("decoded", func(b *testing.B) { b.ReportMetric(100*float64(row.Sent)/float64(c.trials), "ratio") })
		run("time", func(b *testing.B) {
			mean := row.Time / time.Duration(c.trials)
			compare(b, func() time.Duration { return mean }, standard["64"].flintRank(b))
		})
	}
	b.Run("case=memory/code=256", func(b *testing.B) { peakMemoryOf(b, func() { degree256.searched(b, 200, 1) }) })
}
