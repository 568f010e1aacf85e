package pipeline

import (
	"context"
	"errors"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func identity(_ context.Context, i int) int { return i }

func TestResultsKeepTheirOrder(t *testing.T) {
	for _, jobs := range []int{0, 1, 2, 7} {
		for _, n := range []int{0, 1, 5, 20_000} {
			var got []int
			for batch := range Map(t.Context(), jobs, Indices(n), func(_ context.Context, i int) int {
				if i%4999 == 0 {
					time.Sleep(2 * maxDelay)
				}
				return i
			}) {
				got = append(got, batch...)
			}
			require.Equal(t, slices.Collect(Indices(n)), got)
		}
	}
}

func TestAllJobsRunAtOnce(t *testing.T) {
	const jobs = 5
	var arrived sync.WaitGroup
	arrived.Add(jobs)
	results := slices.Collect(Map(t.Context(), jobs, Indices(jobs), func(context.Context, int) int {
		arrived.Done()
		arrived.Wait()
		return 0
	}))
	assert.Len(t, slices.Concat(results...), jobs)
}

// In a synctest bubble, a goroutine that is left behind or a deadlock fails the test.
func TestNoResultWaitsForInput(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		answered, start := make(chan int), time.Now()
		dialogue := func(yield func(int) bool) {
			for i := 0; i < 100 && yield(i); i++ {
				assert.Equal(t, i, <-answered)
			}
		}
		for batch := range Map(t.Context(), 3, dialogue, identity) {
			answered <- batch[0]
		}
		assert.Zero(t, time.Since(start))
	})
}

func TestNoResultWaitsForASlowItemAfterIt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const slow = 3001
		seen := 0
		for batch := range Map(t.Context(), 1, Indices(2*slow), func(ctx context.Context, i int) int {
			if i == slow {
				<-ctx.Done()
			}
			return i
		}) {
			if seen += len(batch); seen == slow {
				break
			}
		}
		assert.Equal(t, slow, seen)
	})
}

func TestReadingAheadIsBounded(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var started atomic.Int64
		seen := 0
		for batch := range Map(t.Context(), 2, Indices(50_000), func(context.Context, int) int64 { return started.Add(1) }) {
			seen += len(batch)
			synctest.Wait()
			require.LessOrEqual(t, int(started.Load())-seen, 2*maxWindow)
		}
	})
}

func TestCancellationWaitsForNothing(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		stuck := make(chan struct{})
		defer close(stuck)
		idle := func(yield func(int) bool) {
			yield(0)
			<-stuck
		}
		assert.Empty(t, slices.Collect(Map(ctx, 2, idle, func(context.Context, int) struct{} { return <-stuck })))

		_, err := Await(ctx, func() (struct{}, error) { return <-stuck, nil })
		assert.ErrorIs(t, err, context.DeadlineExceeded)
	})
}

func TestAwaitPassesOnTheResult(t *testing.T) {
	value, err := Await(t.Context(), func() (int, error) { return 7, errors.ErrUnsupported })
	require.ErrorIs(t, err, errors.ErrUnsupported)
	assert.Equal(t, 7, value)
}

func TestMapRunsLeavesToFWhatTheShortcutDoesNot(t *testing.T) {
	const count = 5000
	negateMost := func(out []int, done []bool, items []int) {
		for i, x := range items {
			out[i], done[i] = -x, x%7 != 0
		}
	}
	for _, jobs := range []int{1, 3} {
		next, negated := 0, 0
		for batch := range MapRuns(t.Context(), jobs, Indices(count), func(_ context.Context, x int) int { return x }, negateMost) {
			for _, x := range batch {
				if x < 0 && x%7 != 0 {
					x, negated = -x, negated+1
				}
				require.Equal(t, next, x)
				next++
			}
		}
		require.Equal(t, count, next)
		require.Positive(t, negated)
	}
}
