package growing

import (
	"context"
	"errors"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEachItemIsFoundOnce(t *testing.T) {
	calls := 0
	squares := NewList(func(_ context.Context, earlier []int) (int, error) {
		calls++
		return len(earlier) * len(earlier), nil
	})
	var readers sync.WaitGroup
	for n := 1; n <= 20; n++ {
		readers.Go(func() {
			items, err := squares.First(t.Context(), n)
			if assert.NoError(t, err) && assert.Len(t, items, n) {
				assert.Equal(t, (n-1)*(n-1), items[n-1])
			}
		})
	}
	readers.Wait()
	assert.Equal(t, 20, calls)
}

func TestAFailureKeepsTheEarlierItems(t *testing.T) {
	failure := errors.New("no more")
	list := NewList(func(_ context.Context, earlier []int) (int, error) {
		if len(earlier) == 2 {
			return 0, failure
		}
		return 7, nil
	})
	_, err := list.First(t.Context(), 5)
	require.ErrorIs(t, err, failure)
	assert.Equal(t, []int{7, 7}, list.Known())
}

func TestWaitingEndsWithTheContext(t *testing.T) {
	started, release := make(chan struct{}), make(chan struct{})
	defer close(release)
	list := NewList(func(context.Context, []int) (int, error) {
		close(started)
		<-release
		return 0, nil
	})
	go func() { _, _ = list.First(context.Background(), 1) }()
	<-started
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := list.First(ctx, 1)
	assert.ErrorIs(t, err, context.Canceled)
}
