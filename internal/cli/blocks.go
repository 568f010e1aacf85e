package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"slices"
	"sync"
	"time"

	"github.com/rankrm/rankrm/internal/pipeline"
	"github.com/rankrm/rankrm/internal/text/phrase"
)

// runBytes is about the most that the words of one run take. Words on bytes are too quick to hand over one by one.
const runBytes = 64 << 10

// blockRun is some consecutive blocks of raw bytes, and what became of them.
type blockRun struct {
	blockPlace
	count, size int // of the blocks
	input       []byte
	output      []byte
	failures    []blockFailure
	// cut is the number of bytes that follow the blocks and end their file, and err a failure that ends the stream.
	cut int
	err error
}

// blockPlace is where a run starts: its index in the whole input and in its file, which is named if there are several.
type blockPlace struct {
	index, inFile int
	file          string
}

type blockFailure struct {
	block int
	err   error
}

var blockRuns = sync.Pool{New: func() any { return new(blockRun) }}

// newBlockRun returns a run with no blocks yet.
func newBlockRun(place blockPlace, size int) *blockRun {
	r := blockRuns.Get().(*blockRun)
	*r = blockRun{blockPlace: place, size: size, input: r.input[:0], output: r.output[:0]}
	return r
}

func (r *blockRun) block(i int) []byte { return r.input[i*r.size:][:r.size] }

// name says where a block is.
func (r *blockRun) name(i int) string {
	if r.size == 0 {
		return fmt.Sprint("word ", r.index+i+1)
	}
	return fmt.Sprintf("%sword %d, at byte %d", r.file, r.inFile+i+1, (r.inFile+i)*r.size)
}

// blockSource is the input of a stream of blocks. Its size, for the progress bar, counts them, and is 0 if unknown.
type blockSource struct {
	runs iter.Seq[*blockRun]
	size int64
}

// randomBlocks returns empty blocks, for words of a length that are drawn at random.
func randomBlocks(count, length int) blockSource {
	return blockSource{size: int64(count), runs: func(yield func(*blockRun) bool) {
		for index := 0; index < count; {
			r := newBlockRun(blockPlace{index: index}, 0)
			r.count = min(count-index, max(1, runBytes/length))
			index += r.count
			if !yield(r) {
				return
			}
		}
	}}
}

// inputBlocks cuts the command's input into blocks of a size, which are or become words of a length.
func (a *app) inputBlocks(size, length int) (blockSource, error) {
	names := a.inputNames()
	total, err := a.inputSize(names)
	return blockSource{size: total / int64(size), runs: func(yield func(*blockRun) bool) {
		index := 0
		for _, name := range names {
			place := blockPlace{index: index}
			if len(names) > 1 {
				place.file = inputName(name) + ": "
			}
			for r := range a.readBlocks(name, place, size, max(1, runBytes/length)) {
				index += r.count
				failed := r.err != nil
				if !yield(r) || failed {
					return
				}
			}
		}
	}}, err
}

// readBlocks yields the runs of one input, each as soon as it has a whole block, and with at most so many.
func (a *app) readBlocks(name string, place blockPlace, size, most int) iter.Seq[*blockRun] {
	return func(yield func(*blockRun) bool) {
		input := a.stdin
		if !isStandardInput(name) {
			file, err := os.Open(name)
			if err != nil {
				yield(&blockRun{err: err})
				return
			}
			defer file.Close() //nolint:errcheck // It was only read.
			input = file
		}
		var rest []byte
		for ended := false; !ended; {
			r := newBlockRun(place, size)
			buffer := append(slices.Grow(r.input, most*size), rest...)[:most*size]
			n, err := io.ReadAtLeast(input, buffer[len(rest):], size-len(rest))
			n += len(rest)
			r.count, ended = n/size, err != nil
			r.input, rest = buffer[:r.count*size], append(rest[:0], buffer[r.count*size:n]...)
			if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
				r.cut = len(rest)
			} else if err != nil {
				r.err = fmt.Errorf("%s: %w", inputName(name), withoutPath(err))
			}
			place.index, place.inFile = place.index+r.count, place.inFile+r.count
			if !yield(r) {
				return
			}
		}
	}
}

// blockWorker sets the output and the failures of a run.
type blockWorker func(ctx context.Context, r *blockRun)

// eachBlock makes a worker of a function that appends the output for one block, even if that fails.
func eachBlock(work func(ctx context.Context, dst []byte, index int, block []byte) ([]byte, error)) blockWorker {
	return func(ctx context.Context, r *blockRun) {
		for i := 0; i < r.count && ctx.Err() == nil; i++ {
			var err error
			if r.output, err = work(ctx, r.output, r.index+i, r.block(i)); err != nil {
				r.failures = append(r.failures, blockFailure{i, err})
			}
		}
	}
}

// streamBlocks is [app.stream] for raw bytes. They show no sign of a failure, so it names every one.
func (a *app) streamBlocks(ctx context.Context, in blockSource, verb string, work blockWorker) error {
	t, start := tally{verb: verb}, time.Now()
	bar := a.startProgress(in.size, "words")
	defer bar.stop()
	process := func(ctx context.Context, r *blockRun) *blockRun {
		work(ctx, r)
		return r
	}
	for batch := range pipeline.Map(ctx, a.jobs, in.runs, process) {
		for _, r := range batch {
			if r.err != nil {
				return r.err
			}
			bar.add(r.count, r.count)
			if r.count > 0 {
				bar.aside(false, func() { _, _ = a.Write(r.output) })
			}
			if a.writeErr != nil {
				return nil
			}
			a.account(r, &t, bar)
			blockRuns.Put(r)
		}
	}
	bar.stop()
	if ctx.Err() != nil {
		a.position = t.position()
		return ctx.Err()
	}
	a.closeTally(&t, start, t.failures() > notedFailures)
	return nil
}

// account counts the words of a run that has been written, and names those that failed.
func (a *app) account(r *blockRun, t *tally, bar *progress) {
	t.add(done, r.count-len(r.failures), 0)
	if r.cut > 0 {
		err := fmt.Errorf("the input is cut off after %s of this block's %d, so nothing is written for it", phrase.Count(r.cut, "byte"), r.size)
		r.failures = append(r.failures, blockFailure{r.count, err})
	}
	hint := a.hint.Swap(nil)
	if hint != nil {
		bar.aside(true, func() { a.note("%s", *hint) })
	}
	for _, f := range r.failures {
		o := classify(f.err)
		t.add(o, 1, 0)
		a.status = max(a.status, a.statusOf(o))
		bar.aside(true, func() { a.note("%s: %v", r.name(f.block), f.err) })
	}
}
