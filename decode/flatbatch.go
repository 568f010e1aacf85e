package decode

import (
	"sync"
	"sync/atomic"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/batch"
	"github.com/rankrm/rankrm/decode/internal/engine"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/arith/simd"
	"github.com/rankrm/rankrm/internal/pipeline"
	"github.com/rankrm/rankrm/numfield"
)

// batcher is the way to decode many small words at once.
type batcher struct {
	// decoder is planned on first use, and may then turn out to be nil.
	decoder func() *batch.Decoder
	// Planning encodes one word for each coordinate of a message. A stream first decodes as many alone, so that
	// a short one loses little. untilPlanned counts them down.
	untilPlanned atomic.Int64
}

// newBatcher returns nil if a code's words cannot be decoded together.
func newBatcher[E any](code *codes.Code[E], m solver.Method) *batcher {
	overNumbers, ok := any(code).(*codes.Code[numfield.Element])
	if !ok || m != solver.Quick || code.Metric() == codes.HammingMetric || !batch.Suits(overNumbers) {
		return nil
	}
	level, _ := simd.Chosen() // New has reported a bad choice.
	b := &batcher{decoder: sync.OnceValue(func() *batch.Decoder { return batch.New(overNumbers, level) })}
	b.untilPlanned.Store(int64(code.Dimension() * code.Length()))
	return b
}

// flatEngine returns the decoder's shortcut for flat arrays of T, if it has one.
func flatEngine[T byte | int64 | uint64, E any](d *Decoder[E]) (fast engine.Flat[T], ok bool) {
	if d.batch != nil && d.batch.decoder() != nil {
		fast, ok = any(d.batch.decoder()).(engine.Flat[T])
	} else {
		fast, ok = d.runner.(engine.Flat[T])
	}
	return fast, ok
}

// shortcut returns the way to decode a run of words together, or nil.
func (d *Decoder[E]) shortcut() pipeline.Shortcut[codes.Word[E], outcome[E]] {
	if d.Err() != nil || d.batch == nil {
		return nil
	}
	var shortcut pipeline.Shortcut[codes.Word[numfield.Element], outcome[numfield.Element]] = func(out []outcome[numfield.Element], done []bool, words []codes.Word[numfield.Element]) {
		if d.batch.untilPlanned.Add(-int64(len(words))) > 0 || d.batch.decoder() == nil {
			return
		}
		d.batch.decoder().DecodeWords(words, d.messageOnly, func(i int, a batch.Answer) {
			out[i], done[i] = outcome[numfield.Element]{}, d.settles(a.Rank)
			if a.Rank == engine.TooFar {
				out[i].err = &TooFarError{Radius: d.code.Radius(), Reach: d.code.Radius(), Proved: true}
				return
			}
			r := &out[i].result
			r.Message, r.Codeword.Elements, r.Error.Elements, r.Rank, r.Unique = a.Message, a.Codeword, a.Error, a.Rank, true
		})
	}
	return any(shortcut).(pipeline.Shortcut[codes.Word[E], outcome[E]])
}
