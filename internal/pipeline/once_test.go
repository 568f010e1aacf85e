package pipeline

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOnceOutlivesACallerWhoGivesUp(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	release, builds := make(chan struct{}), 0
	get := Once(func() int {
		cancel()
		<-release
		builds++
		return builds
	})
	_, err := get(ctx)
	require.ErrorIs(t, err, context.Canceled)

	close(release)
	for _, ctx := range []context.Context{t.Context(), ctx} { // What is built is free to all.
		value, err := get(ctx)
		require.NoError(t, err)
		assert.Equal(t, 1, value)
	}
}
