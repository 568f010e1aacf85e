package cli

import (
	"context"
	"fmt"
	"iter"
	"os"
	"runtime"
	"runtime/debug"

	"github.com/rankrm/rankrm/internal/memory"
)

// limitMemory sets Go's soft limit on memory, unless the user has. Near it the collector runs sooner,
// and large words take turns.
func limitMemory() {
	limit, err := memory.Limit()
	if err != nil || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	const perCore = 768 << 20
	debug.SetMemoryLimit(int64(min(limit, perCore*max(2, runtime.GOMAXPROCS(0)))))
}

// admit yields each item once there is room to parse it, which keeps a stream from reading far ahead when its
// words are large. The item holds that room until it is done with, or ctx ends.
func admit(ctx context.Context, items iter.Seq[item]) iter.Seq[item] {
	const memoryPerByte = 4 // the text, and its numbers
	return func(yield func(item) bool) {
		for it := range items {
			held, err := memory.Input.Reserve(ctx, "the word's text", memoryPerByte*it.text.Len())
			if err != nil {
				it.err = fmt.Errorf("line %d: %w", it.text.Line(), err)
			}
			if held != (memory.Reservation{}) {
				it.done = releaseOnce(ctx, held)
			}
			if !yield(it) {
				return
			}
		}
	}
}

// releaseOnce returns a function that releases a reservation. The end of ctx does so too, since a stream that
// stops early drops its items unseen.
func releaseOnce(ctx context.Context, held memory.Reservation) func() {
	stop := context.AfterFunc(ctx, held.Release)
	return func() {
		if stop() {
			held.Release()
		}
	}
}
