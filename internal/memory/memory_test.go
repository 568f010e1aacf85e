package memory

import (
	"context"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sync/errgroup"
)

func TestTheSettingIsASize(t *testing.T) {
	for setting, want := range map[string]int{"8G": 8 << 30, "512MiB": 512 << 20, "1tb": 1 << 40, "1000": 1000, "lots": 0, "-1G": 0, "1MK": 0, "99999999T": 0} {
		t.Setenv(variable, setting)
		limit, err := Limit()
		assert.Equal(t, want, limit, setting)
		assert.Equal(t, want == 0, err != nil, setting)
	}
}

func TestANeedPastTheLimitIsRefused(t *testing.T) {
	t.Setenv(variable, "100M")
	_, err := Solver.Reserve(t.Context(), "the vote", 101<<20)
	require.EqualError(t, err, "the memory for the vote, about 101 MiB, is past the limit of 100 MiB (RANKRM_MEMORY sets it)")
	require.NoError(t, Check("the vote", 100<<20))
}

func TestJobsShareTheBudget(t *testing.T) {
	t.Setenv(variable, "100M")
	first, err := Solver.Reserve(t.Context(), "", 50<<20)
	require.NoError(t, err)
	second, err := Solver.Reserve(t.Context(), "", 50<<20)
	require.NoError(t, err)
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
	defer cancel()
	for _, s := range []Stage{Input, Word, Solver} {
		_, err = s.Reserve(ctx, "", Light)
		require.ErrorIs(t, err, context.DeadlineExceeded)
	}
	first.Release()
	second.Release()
	assert.Zero(t, budget.held)
}

func TestJobsThatGrowTakeTurnsAndAllFinish(t *testing.T) {
	t.Setenv(variable, "100M")
	var jobs errgroup.Group
	var solving atomic.Int32
	for range 32 {
		jobs.Go(func() error {
			word, err := Word.Reserve(t.Context(), "", 25<<20)
			if err != nil {
				return err
			}
			defer word.Release()
			solver, err := Solver.Reserve(t.Context(), "", 60<<20)
			if err != nil {
				return err
			}
			defer solver.Release()
			assert.EqualValues(t, 1, solving.Add(1))
			time.Sleep(100 * time.Microsecond)
			solving.Add(-1)
			return nil
		})
	}
	require.NoError(t, jobs.Wait())
	assert.Zero(t, budget.held)
}
