package engine

import (
	"context"
	"math"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/rskernel"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/arith/simd"
)

// kernel is the engine of a code that package rskernel serves. That checks its own answers, and finds every
// codeword within the radius. The other methods are left to the generic engine.
type kernel[E any] struct {
	Engine[E]
	decoder           *rskernel.Decoder[E]
	length, dimension int
	messageOnly       bool
}

// WithKernel returns an engine that takes the quick method over from a generic one, if a kernel serves the code.
// Otherwise it returns the generic one. With messageOnly, a result may lack its codeword and its error.
func WithKernel[E any](code *codes.Code[E], generic Engine[E], messageOnly bool) Engine[E] {
	newKernel := FamilyOf[E](code.Family()).newKernel
	if newKernel == nil {
		return generic
	}
	level, _ := simd.Chosen() // Package decode reports a bad choice.
	decoder := newKernel(code, level)
	if decoder == nil {
		return generic
	}
	e := &kernel[E]{generic, decoder, code.Length(), code.Dimension(), messageOnly}
	var flat any = e
	switch e := flat.(type) {
	case *kernel[byte]:
		flat = &byteKernel{e}
	case *kernel[uint64]:
		flat = &wordKernel{e}
	}
	return flat.(Engine[E])
}

func (e *kernel[E]) Attempt(ctx context.Context, w codes.Word[E], m solver.Method, limit int) (r Result[E], err error) {
	if m != solver.Quick {
		return e.Engine.Attempt(ctx, w, m, limit)
	}
	n, k := len(w.Elements), e.dimension
	var parts []E
	if e.messageOnly {
		r.Message = make([]E, k)
	} else {
		storage := make([]E, k+2*n)
		r.Message, parts = storage[:k:k], storage[k:]
		r.Codeword.Elements, r.Error = parts[:n:n], w
		r.Error.Elements = parts[n:]
	}
	r.Rank = e.decoder.Decode(r.Message, parts, w.Elements, w.ErasedColumns)
	if r.Rank == rskernel.TooFar || r.Rank > limit {
		return Result[E]{}, solver.ErrTooFar
	}
	return r, nil
}

// The kernel's verdicts pass for those of a flat engine.
var _ = [1]struct{}{}[TooFar-rskernel.TooFar]

// byteKernel is the kernel engine on bytes, which is also [Flat]. Any byte is safe in its tables.
type byteKernel struct{ *kernel[byte] }

func (e *byteKernel) DecodeFlat(messages []byte, ranks []int, words []byte) {
	rskernel.DecodeBytes(e.decoder, messages, ranks, words)
	if e.decoder.Largest() == math.MaxUint8 {
		return
	}
	for i := range ranks {
		if !atMost(words[i*e.length:][:e.length], byte(e.decoder.Largest())) {
			ranks[i] = Unsettled
		}
	}
}

// wordKernel is the kernel engine on uint64s, which is also [Flat].
type wordKernel struct{ *kernel[uint64] }

func (e *wordKernel) DecodeFlat(messages []uint64, ranks []int, words []uint64) {
	for i := range ranks {
		word := words[i*e.length:][:e.length]
		ranks[i] = Unsettled
		if atMost(word, e.decoder.Largest()) {
			ranks[i] = e.decoder.Decode(messages[i*e.dimension:][:e.dimension], nil, word, nil)
		}
	}
}

func atMost[T byte | uint64](v []T, largest T) bool {
	for _, x := range v {
		if x > largest {
			return false
		}
	}
	return true
}
