package cli

import (
	"context"
	"iter"
	"sync"
	"time"

	"github.com/rankrm/rankrm/format"
	"github.com/rankrm/rankrm/internal/pipeline"
)

// item is the text of one word, with its index in the input, from 0.
type item struct {
	index int
	text  format.Text
	// err is a failure to read, which ends the stream.
	err error
	// place counts the items before it in the stream.
	place int64
	// done, unless nil, gives back the memory that was reserved for the text.
	done func()
}

// source is the input of a stream. Its size, for the progress bar, counts bytes, or words if they are drawn at
// random. It is 0 if unknown.
type source struct {
	items iter.Seq[item]
	size  int64
}

// worker appends the line for an item, and returns the error that this line reports, if any.
type worker func(ctx context.Context, dst []byte, it item) ([]byte, error)

// eachWord streams the command's input through a worker.
func eachWord(ctx context.Context, a *app, codec splitter, verb string, work worker) error {
	return withInput(a, codec, func(in source) error { return a.stream(ctx, in, verb, work) })
}

// line is the output for one item.
type line struct {
	text    *[]byte
	outcome outcome
	// number is the input line on which the item starts, and size its share of the source's size.
	number, size int
	// failure is what text reports, and err a failure to read, which ends the stream.
	failure, err error
}

var buffers = sync.Pool{New: func() any { return new([]byte) }}

// A run of at least this many words, or this long, ends with a count of its outcomes on standard error.
const (
	manyWords = 1000
	longRun   = 2 * time.Second
)

// stream runs a worker on all cores, and writes its lines in order, whole, as soon as they are ready.
func (a *app) stream(ctx context.Context, in source, verb string, work worker) error {
	reading, stopReading := context.WithCancel(ctx)
	defer stopReading()
	process := func(ctx context.Context, it item) line {
		if it.done != nil {
			defer it.done()
		}
		if it.err != nil {
			return line{err: it.err}
		}
		text := buffers.Get().(*[]byte)
		var err error
		*text, err = work(ctx, (*text)[:0], it)
		return line{text: text, outcome: classify(err), failure: err, number: it.text.Line(), size: max(it.text.Len(), 1)}
	}
	t, start := tally{verb: verb}, time.Now()
	bar := a.startProgress(in.size, "words")
	defer bar.stop()
	var out []byte
	warned := map[error]int{}
	count := func(l line) {
		t.add(l.outcome, 1, l.number)
		a.status = max(a.status, a.statusOf(l.outcome))
		if a.noteFailures && l.outcome != done && (a.noteAll || t.failures() <= notedFailures) {
			bar.aside(true, func() { a.noteFailure(l) })
		} else if l.outcome == done && l.failure != nil {
			warned[l.failure]++
			if warned[l.failure] == 1 {
				bar.aside(true, func() { a.noteFailure(l) })
			}
		}
	}
	for batch := range pipeline.Map(bar.watch(ctx), a.jobs, a.admit(reading, in.items), process) {
		var size int
		var err error
		before := t.words
		out = out[:0]
		for _, l := range batch {
			if l.err != nil {
				err = l.err
				break
			}
			out, size = append(out, *l.text...), size+l.size
			buffers.Put(l.text)
			r, isRun := l.failure.(*run) //nolint:errorlint // Nothing wraps it.
			if !isRun {
				count(l)
				continue
			}
			for _, failed := range r.failures {
				count(failed)
			}
			t.add(done, r.words-len(r.failures), l.number+r.words-1)
		}
		hint := a.hint.Swap(nil)
		if hint != nil {
			bar.aside(true, func() { a.note("%s", *hint) })
		}
		bar.add(t.words-before, size)
		bar.aside(false, func() { _, _ = a.Write(out) })
		a.written.Add(int64(len(batch)))
		if err != nil || a.writeErr != nil {
			return err
		}
	}
	bar.stop()
	if ctx.Err() != nil {
		a.position = t.position()
		return ctx.Err()
	}
	for text, words := range warned {
		if words > 1 {
			a.note("%d words in all: %v", words, text)
		}
	}
	a.closeTally(&t, start, a.noteFailures && !a.noteAll && t.failures() > notedFailures)
	return nil
}

// closeTally ends a run with the count of its outcomes, if that is needed or the run was long.
func (a *app) closeTally(t *tally, start time.Time, needed bool) {
	if t.words == 0 && !a.quiet {
		a.note("there were no words")
	} else if needed || !a.quiet && (t.words >= manyWords || time.Since(start) >= longRun) {
		a.note("%s in %.1f s", t, time.Since(start).Seconds())
	}
}

// notedFailures is how many failed words get a note of their own. The closing count covers the rest.
const notedFailures = 10

func (a *app) noteFailure(l line) {
	switch l.outcome {
	case malformed: // The error names its line.
		a.note("%v", l.failure)
	case timedOut:
		a.note("line %d: timed out", l.number)
	default:
		a.note("line %d: %v", l.number, l.failure)
	}
}
