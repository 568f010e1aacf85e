package pipeline

import (
	"context"
	"sync"
)

// Once is [sync.OnceValue] for a table that can take long to build. A caller whose context ends leaves
// with its error, and the building goes on for the next one: otherwise a short timeout would starve
// every call.
func Once[T any](build func() T) func(context.Context) (T, error) {
	var value T
	done := make(chan struct{})
	start := sync.OnceFunc(func() {
		go func() {
			value = build()
			close(done)
		}()
	})
	return func(ctx context.Context) (T, error) {
		select {
		case <-done:
			return value, nil
		default:
		}
		start()
		select {
		case <-done:
			return value, nil
		case <-ctx.Done():
			var zero T
			return zero, ctx.Err()
		}
	}
}
