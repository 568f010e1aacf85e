package pipeline

import (
	"context"
	"runtime/debug"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

func TestGate(t *testing.T) {
	const limit, room = 1 << 40, 1 << 38
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(limit))
	gate := NewGate(limit / room)
	requireWaits := func(bytes int) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
		defer cancel()
		require.ErrorIs(t, gate.Enter(ctx, bytes), context.DeadlineExceeded)
	}
	require.NoError(t, gate.Enter(t.Context(), room/2))
	require.NoError(t, gate.Enter(t.Context(), room/2))
	requireWaits(1)
	gate.Leave(room / 2)
	requireWaits(9 * room)
	gate.Leave(room / 2)
	require.NoError(t, gate.Enter(t.Context(), 9*room), "the largest item runs alone")
	requireWaits(1)
	gate.Leave(9 * room)
	require.NoError(t, gate.Enter(t.Context(), room))
}
