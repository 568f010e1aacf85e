// Package pipeline applies a function to a stream on several cores, in order and in bounded memory.
package pipeline

import (
	"context"
	"iter"
	"runtime"
	"sync"
	"time"
)

const (
	// A result waits at most this long for others to share its batch, and only while the workers are busy.
	maxDelay = 4 * time.Millisecond
	// The window is the number of items that may be read but not yet consumed. For each job it is between
	// these bounds, and about maxDelay's worth of work. BenchmarkTarget's jobs cases measure the choice.
	minWindow, maxWindow = 4, 256
	// A shortcut gets between these numbers of items.
	minRun, maxRun = 4, 64
)

// Map applies f to each item on the given number of goroutines, or on all cores if that is not
// positive. It yields the results in input order, in batches that are valid until the next one. No
// result waits for more input.
//
// The sequence ends early, and at once, when ctx is cancelled or its consumer stops. It does not
// wait for calls of f, whose context is then cancelled, nor for items, which runs on a goroutine of
// its own and is stopped at its next yield.
func Map[In, Out any](ctx context.Context, jobs int, items iter.Seq[In], f func(context.Context, In) Out) iter.Seq[[]Out] {
	return MapRuns(ctx, jobs, items, f, nil)
}

// Shortcut does for a run of items what f does for each, or for some of them. It marks those in done, and
// should be quick to give up on the others.
type Shortcut[In, Out any] func(out []Out, done []bool, items []In)

// MapRuns is [Map] with a shortcut, unless that is nil. The shortcut gets items that happen to be waiting together,
// so none waits for it.
func MapRuns[In, Out any](ctx context.Context, jobs int, items iter.Seq[In], f func(context.Context, In) Out, shortcut Shortcut[In, Out]) iter.Seq[[]Out] {
	if jobs < 1 {
		jobs = runtime.GOMAXPROCS(0)
	}
	return func(yield func([]Out) bool) {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		q := newQueue[In, Out](jobs)
		context.AfterFunc(ctx, q.stop)
		go q.fill(items)
		for range jobs {
			go q.work(ctx, f, shortcut)
		}
		var batch []Out
		for {
			batch = q.take(batch[:0])
			// Results that were computed after a cancellation may only reflect it.
			if len(batch) == 0 || ctx.Err() != nil || !yield(batch) {
				return
			}
			clear(batch)
		}
	}
}

// Indices yields 0, 1, …, n−1, for work that has no input.
func Indices(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range n {
			if !yield(i) {
				return
			}
		}
	}
}

type slot[In, Out any] struct {
	in   In
	out  Out
	done bool
}

// queue is a ring of the items numbered taken ≤ i < read; those from claimed on await a worker, as
// do those that a shortcut has left. The producer waits on space, the workers on ready, and the consumer on
// result. Items pass through f one at a time, so that a slow one delays no other.
type queue[In, Out any] struct {
	mu                   sync.Mutex
	space, ready, result sync.Cond
	timer                *time.Timer
	ring                 []slot[In, Out]
	jobs, window         int
	taken, claimed, read int
	left                 []int
	lastTake             time.Time
	// woken says that the consumer has been woken for the oldest result.
	woken, ended, stopped bool
	// streaming says that the last batch had several results, so the writer does not wait for each.
	streaming bool
}

func newQueue[In, Out any](jobs int) *queue[In, Out] {
	window := minWindow * jobs
	q := &queue[In, Out]{jobs: jobs, window: window, ring: make([]slot[In, Out], window), lastTake: time.Now()}
	q.space.L, q.ready.L, q.result.L = &q.mu, &q.mu, &q.mu
	q.timer = time.AfterFunc(maxDelay, func() {
		q.mu.Lock()
		defer q.mu.Unlock()
		q.wakeConsumer()
	})
	return q
}

func (q *queue[In, Out]) slot(i int) *slot[In, Out] { return &q.ring[i%len(q.ring)] }

// wakeConsumer wakes the consumer if the oldest result is waiting for it, and reports whether it did.
func (q *queue[In, Out]) wakeConsumer() bool {
	if q.woken || !q.slot(q.taken).done {
		return false
	}
	q.woken = true
	q.result.Signal()
	return true
}

func (q *queue[In, Out]) stop() {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.stopped = true
	q.timer.Stop()
	q.space.Signal()
	q.ready.Broadcast()
	q.result.Signal()
}

func (q *queue[In, Out]) fill(items iter.Seq[In]) {
	for item := range items {
		if !q.push(item) {
			return
		}
	}
	q.mu.Lock()
	defer q.mu.Unlock()
	q.ended = true
	q.result.Signal()
}

func (q *queue[In, Out]) push(item In) bool {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.slot(q.read).in = item
	q.read++
	q.ready.Signal()
	if q.read-q.taken == 1 && !q.streaming {
		// The writer may await this result, and then the producer's next read blocks its thread. Hand the
		// thread to the worker now, since waking another takes longer than a small item does.
		q.mu.Unlock()
		runtime.Gosched()
		q.mu.Lock()
	}
	for q.read-q.taken >= q.window && !q.stopped {
		q.space.Wait()
	}
	return !q.stopped
}

func (q *queue[In, Out]) work(ctx context.Context, f func(context.Context, In) Out, shortcut Shortcut[In, Out]) {
	var r run[In, Out]
	q.mu.Lock()
	defer q.mu.Unlock()
	for {
		for q.claimed == q.read && len(q.left) == 0 && !q.stopped {
			q.ready.Wait()
		}
		first := q.claimed
		switch {
		case q.stopped:
			return
		case len(q.left) > 0:
			first, q.left = q.left[0], q.left[1:]
			q.doOne(ctx, f, first)
		case shortcut != nil && q.read-first >= minRun:
			q.claimed = min(q.read, first+maxRun)
			q.doRun(shortcut, &r, first, q.claimed-first)
		default:
			q.claimed++
			q.doOne(ctx, f, first)
		}
		if q.read-q.claimed+len(q.left) < q.window/2 && q.wakeConsumer() {
			// With a worker on every core, the consumer and the producer need this one.
			q.mu.Unlock()
			runtime.Gosched()
			q.mu.Lock()
		} else if first == q.taken {
			q.timer.Reset(maxDelay)
		}
	}
}

// doOne and doRun release the lock while they work.
func (q *queue[In, Out]) doOne(ctx context.Context, f func(context.Context, In) Out, i int) {
	in := q.slot(i).in
	q.mu.Unlock()
	out := f(ctx, in)
	q.mu.Lock()
	*q.slot(i) = slot[In, Out]{out: out, done: true}
}

// run is a worker's storage for a shortcut.
type run[In, Out any] struct {
	items []In
	out   []Out
	done  []bool
}

func (q *queue[In, Out]) doRun(shortcut Shortcut[In, Out], r *run[In, Out], first, count int) {
	if r.items == nil {
		*r = run[In, Out]{make([]In, maxRun), make([]Out, maxRun), make([]bool, maxRun)}
	}
	items, out, done := r.items[:count], r.out[:count], r.done[:count]
	for i := range items {
		items[i], done[i] = q.slot(first+i).in, false
	}
	q.mu.Unlock()
	shortcut(out, done, items)
	clear(items)
	q.mu.Lock()
	for i := range out {
		if done[i] {
			s := q.slot(first + i)
			s.out, s.done = out[i], true
		} else {
			q.left = append(q.left, first+i)
			q.ready.Signal()
		}
	}
}

// take waits for the next results and appends them to batch. It appends none at the end.
func (q *queue[In, Out]) take(batch []Out) []Out {
	q.mu.Lock()
	defer q.mu.Unlock()
	for !q.woken {
		if q.stopped || q.ended && q.taken == q.read {
			return batch
		}
		q.result.Wait()
	}
	for s := q.slot(q.taken); s.done; s = q.slot(q.taken) {
		batch = append(batch, s.out)
		*s = slot[In, Out]{}
		q.taken++
	}
	q.woken, q.streaming = false, len(batch) > 1
	q.resizeWindow(len(batch))
	q.space.Signal()
	return batch
}

// resizeWindow widens the window when a good part of it went by quickly, and narrows it when items are slow.
func (q *queue[In, Out]) resizeWindow(count int) {
	now := time.Now()
	elapsed := now.Sub(q.lastTake)
	q.lastTake = now
	switch {
	case elapsed < maxDelay/4 && count >= q.window/4:
		q.window = min(2*q.window, maxWindow*q.jobs)
	case elapsed > maxDelay:
		q.window = max(q.window/2, minWindow*q.jobs)
	}
	if q.window > len(q.ring) {
		ring := make([]slot[In, Out], q.window)
		for i := q.taken; i < q.read; i++ {
			ring[i%len(ring)] = *q.slot(i)
		}
		q.ring = ring
	}
}

// Await returns f's result, or ctx's error as soon as ctx is cancelled. In that case f runs on
// unobserved: this is the way to leave a call into C, which cannot be interrupted.
func Await[T any](ctx context.Context, f func() (T, error)) (T, error) {
	var value T
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = f()
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-ctx.Done():
		var zero T
		return zero, ctx.Err()
	}
}
