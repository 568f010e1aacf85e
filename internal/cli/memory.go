package cli

import (
	"context"
	"iter"
	"os"
	"runtime"
	"runtime/debug"
	"syscall"

	"github.com/rankrm/rankrm/internal/pipeline"
)

// limitMemory sets Go's soft limit on memory, unless the user has. Near it the collector runs sooner,
// and large words take turns.
func limitMemory() {
	if os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	const perCore = 768 << 20
	limit := perCore * uint64(max(2, runtime.GOMAXPROCS(0)))
	var addresses syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &addresses) == nil {
		limit = min(limit, addresses.Cur/8*3) // Go and the C library reserve far more addresses than they use.
	}
	debug.SetMemoryLimit(int64(limit))
}

// textGate keeps a stream from reading far ahead when its words are large.
type textGate struct{ gate *pipeline.Gate }

func newTextGate() textGate {
	const memoryPerByte = 6 // of a word's text, to parse and decode it
	return textGate{pipeline.NewGate(memoryPerByte)}
}

// admit yields each item once there is room for it. Call done when it has been handled.
func (g textGate) admit(ctx context.Context, items iter.Seq[item]) iter.Seq[item] {
	return func(yield func(item) bool) {
		for it := range items {
			if it.text.Len() >= pipeline.HeavyBytes && g.gate.Enter(ctx, it.text.Len()) != nil || !yield(it) {
				return
			}
		}
	}
}

func (g textGate) done(it item) {
	if it.text.Len() >= pipeline.HeavyBytes {
		g.gate.Leave(it.text.Len())
	}
}
