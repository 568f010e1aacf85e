// Package growing has an endless list whose items are found on demand and then kept, such as a list of primes.
package growing

import (
	"context"
	"sync/atomic"
)

// List is safe for concurrent use. Reading items that are known takes no lock.
type List[T any] struct {
	known atomic.Pointer[[]T]
	turn  chan struct{} // whoever holds its one token may call next
	next  func(ctx context.Context, earlier []T) (T, error)
}

// NewList returns an empty list. next finds the item that follows the earlier ones. Calls of it never
// overlap, and one that fails is repeated when the item is wanted again.
func NewList[T any](next func(ctx context.Context, earlier []T) (T, error)) *List[T] {
	l := &List[T]{turn: make(chan struct{}, 1), next: next}
	l.known.Store(new([]T))
	return l
}

// Known returns the items found so far, which the caller must not change.
func (l *List[T]) Known() []T { return *l.known.Load() }

// First returns the first n items, which the caller must not change. It fails as next does, or if the
// context ends while another goroutine is finding an item.
func (l *List[T]) First(ctx context.Context, n int) ([]T, error) {
	for {
		if known := l.Known(); len(known) >= n {
			return known[:n:n], nil
		}
		if err := l.grow(ctx, n); err != nil {
			return nil, err
		}
	}
}

// grow adds one item, unless there are n by the time that its turn comes.
func (l *List[T]) grow(ctx context.Context, n int) error {
	select {
	case l.turn <- struct{}{}:
		defer func() { <-l.turn }()
	case <-ctx.Done():
		return ctx.Err()
	}
	known := l.Known()
	if len(known) >= n {
		return nil
	}
	item, err := l.next(ctx, known)
	if err == nil {
		known = append(known, item)
		l.known.Store(&known)
	}
	return err
}
