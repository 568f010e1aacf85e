package engine

import (
	"context"
	"slices"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/rskernel"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/arith/simd"
)

// kernel is the engine of a code that package rskernel serves. That checks its own answers, and finds every
// codeword within the radius. The other methods are left to the generic engine.
type kernel[E any] struct {
	Engine[E]
	decoder     *rskernel.Decoder[E]
	dimension   int
	messageOnly bool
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
	e := &kernel[E]{generic, decoder, code.Dimension(), messageOnly}
	if onBytes, ok := any(e).(*kernel[byte]); ok {
		return any(newByteKernel(onBytes, any(code).(*codes.Code[byte]))).(Engine[E])
	}
	return e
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

// byteKernel is the kernel engine on bytes, which is also [Flat].
type byteKernel struct {
	*kernel[byte]
	length  int
	largest byte // of the field's elements
}

func newByteKernel(e *kernel[byte], code *codes.Code[byte]) *byteKernel {
	largest := byte(255)
	for !code.Field().Contains(largest) {
		largest /= 2
	}
	return &byteKernel{e, code.Length(), largest}
}

// The kernel's verdicts pass for those of a flat engine.
var _ = [1]struct{}{}[TooFar-rskernel.TooFar]

func (e *byteKernel) DecodeFlat(messages []byte, ranks []int, words []byte) {
	rskernel.DecodeBytes(e.decoder, messages, ranks, words)
	if e.largest == 255 {
		return
	}
	for i := range ranks {
		if slices.Max(words[i*e.length:][:e.length]) > e.largest {
			ranks[i] = Unsettled
		}
	}
}
