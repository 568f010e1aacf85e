package decode

import (
	"context"
	"iter"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/internal/pipeline"
)

// outcome is what [Decoder.Decode] returns.
type outcome[E any] struct {
	result Result[E]
	err    error
}

// DecodeAll decodes a stream on all cores, or as [WithJobs] says, and yields what [Decoder.Decode]
// returns for each word, in order. A word that fails does not end the stream. Memory stays bounded,
// and no result waits for the next word. Small words over a number field that are waiting together are
// decoded together, several times as fast. Their results share allocations, so one that is kept can hold on
// to a few dozen others.
//
// If ctx is cancelled, the stream ends at once with ctx's error, which belongs to no word.
//
// The words are drawn on another goroutine, ahead of their results, so they must not share storage
// that is reused. When the stream ends early, that goroutine stops at its next word; DecodeAll does
// not wait for it.
func (d *Decoder[E]) DecodeAll(ctx context.Context, words iter.Seq[codes.Word[E]]) iter.Seq2[Result[E], error] {
	decode := func(ctx context.Context, w codes.Word[E]) outcome[E] {
		result, err := d.Decode(ctx, w)
		return outcome[E]{result, err}
	}
	return func(yield func(Result[E], error) bool) {
		jobs := 1 // A decoder that cannot work yields its error for each word.
		if d.Err() == nil {
			jobs = d.jobs
		}
		for batch := range pipeline.MapRuns(ctx, jobs, words, decode, d.shortcut()) {
			for i := 0; i < len(batch) && ctx.Err() == nil; i++ {
				if !yield(batch[i].result, batch[i].err) {
					return
				}
			}
		}
		if err := ctx.Err(); err != nil {
			yield(Result[E]{}, err)
		}
	}
}
