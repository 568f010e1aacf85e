package pipeline

import (
	"context"
	"runtime/debug"

	"golang.org/x/sync/semaphore"
)

// HeavyBytes is the size from which an item should pass a [Gate]. Lighter ones are not worth counting.
const HeavyBytes = 1 << 24

// Gate makes heavy work take turns, so that several jobs do not add up to more than the memory there is.
type Gate struct {
	capacity int64
	room     *semaphore.Weighted
}

// NewGate returns a gate for work that takes about factor times its size in memory. It stays within
// the process's soft limit, GOMEMLIMIT, and so holds nothing back if there is none.
func NewGate(factor int64) *Gate {
	capacity := max(1, debug.SetMemoryLimit(-1)/factor)
	return &Gate{capacity, semaphore.NewWeighted(capacity)}
}

// Enter waits until there is room for an item of so many bytes. One that is larger than all the room
// runs alone. Unless the context ends first, the caller must call Leave with the same size.
func (g *Gate) Enter(ctx context.Context, bytes int) error {
	return g.room.Acquire(ctx, min(int64(bytes), g.capacity))
}

// Leave gives back an item's room.
func (g *Gate) Leave(bytes int) { g.room.Release(min(int64(bytes), g.capacity)) }
