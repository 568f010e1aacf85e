package decode

import (
	"sync"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/batch"
	"github.com/rankrm/rankrm/decode/internal/engine"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/arith/simd"
	"github.com/rankrm/rankrm/internal/pipeline"
	"github.com/rankrm/rankrm/numfield"
)

// newBatch returns nil if a code's words cannot be decoded together. Otherwise it returns the way to their
// decoder, which is planned on first use, and may then turn out to be nil too.
func newBatch[E any](code *codes.Code[E], m solver.Method) func() *batch.Decoder {
	overNumbers, ok := any(code).(*codes.Code[numfield.Element])
	if !ok || m != solver.Quick || code.Metric() == codes.HammingMetric || !batch.Suits(overNumbers) {
		return nil
	}
	level, _ := simd.Chosen() // New has reported a bad choice.
	return sync.OnceValue(func() *batch.Decoder { return batch.New(overNumbers, level) })
}

// flatEngine returns the decoder's shortcut for flat arrays of T, if it has one.
func flatEngine[T byte | int64, E any](d *Decoder[E]) (fast engine.Flat[T], ok bool) {
	if d.batch != nil && d.batch() != nil {
		fast, ok = any(d.batch()).(engine.Flat[T])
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
		if d.batch() == nil {
			return
		}
		d.batch().DecodeWords(words, d.messageOnly, func(i int, a batch.Answer) {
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
