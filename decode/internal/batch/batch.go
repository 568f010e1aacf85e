// Package batch decodes many small words over Q at once, one in each lane of the CPU's vectors.
//
// It is a shortcut for words of short integers with typical errors, and serves any code of θ-polynomials on the
// product basis. All lanes take the same steps, which are planned once from the code's monomials:
//
//  1. propose.h finds the message modulo one small split prime, or two, from a corner of the error's matrix.
//  2. kernel.h subtracts its codeword, in exact integers.
//  3. prove.h proves the rank of what is left.
//
// A success rests on steps 2 and 3 alone. A word that they do not settle is for the complete decoder.
package batch

// #cgo CFLAGS: -O2
// #cgo noescape rm_batch
// #cgo nocallback rm_batch
// #include "batch.h"
import "C"

import (
	"slices"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/engine"
	"github.com/rankrm/rankrm/internal/arith/simd"
	"github.com/rankrm/rankrm/internal/inner"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/numfield"
)

type number = numfield.Element

// Decoder decodes the words of one code. It is safe for concurrent use.
type Decoder struct {
	*plan
	level   simd.Level
	scratch sync.Pool
	// wary says that the last words were mostly left unsettled.
	wary atomic.Bool
}

// Suits reports whether a code in the rank metric has the size and the points that [New] needs.
func Suits(code *codes.Code[number]) bool {
	field, ok := inner.Field[*numberfield.Field](code.Field())
	if !ok || field.Degree() != field.Group().Order() || field.Degree() > C.MAX_DEGREE || code.Radius() > C.MAX_RADIUS {
		return false
	}
	_, systematic := code.MessageStart()
	return !systematic && code.Component() == nil && code.Length() == field.Degree() && code.Dimension() == len(code.Monomials()) &&
		slices.EqualFunc(inner.Slice[numberfield.Element](code.Points()), field.Monomials(), numberfield.Element.Equal)
}

// New returns the decoder of a code that [Suits], or nil if even short messages have long codewords.
func New(code *codes.Code[number], level simd.Level) *Decoder {
	p := newPlan(code)
	if p == nil {
		return nil
	}
	d := &Decoder{plan: p, level: level}
	size := int(C.scratch_vectors(&p.plan)) * C.MAX_LANES
	d.scratch.New = func() any { return &scratch{vectors: make([]C.double, size)} }
	return d
}

// scratch is the storage of one call.
type scratch struct {
	vectors []C.double
	// DecodeWords alone needs the rest: the flat forms, and each word's place and denominator.
	words, messages, errors, denominators []int64
	places, ranks                         []int
}

// DecodeFlat implements engine.Flat.
func (d *Decoder) DecodeFlat(messages []int64, ranks []int, words []int64) {
	s := d.scratch.Get().(*scratch)
	d.try(s, messages, nil, ranks, words)
	d.scratch.Put(s)
}

// try is decode for a stream that may be no use to it. When wary it starts with a few words, and leaves all the
// others unsettled if those fare no better.
func (d *Decoder) try(s *scratch, messages, errors []int64, ranks []int, words []int64) {
	const few = C.MAX_LANES
	if d.wary.Load() && len(ranks) > few {
		d.decode(s, messages, errors, ranks[:few], words)
		if mostlyUnsettled(ranks[:few]) {
			for i := few; i < len(ranks); i++ {
				ranks[i] = engine.Unsettled
			}
			return
		}
	}
	d.decode(s, messages, errors, ranks, words)
	d.wary.Store(mostlyUnsettled(ranks))
}

func mostlyUnsettled(ranks []int) bool {
	count := 0
	for _, rank := range ranks {
		if rank == engine.Unsettled {
			count++
		}
	}
	return 4*count > 3*len(ranks)
}

// decode is DecodeFlat that also writes each error times the plan's scale, unless errors is nil.
func (d *Decoder) decode(s *scratch, messages, errors []int64, ranks []int, words []int64) {
	C.rm_batch(C.int(d.level), &d.plan.plan, &d.terms[0], &s.vectors[0], C.int64_t(len(ranks)),
		first(words), first(messages), first(errors), first(ranks))
}

// first relies on an int having 64 bits, as it does wherever FLINT's bindings build.
func first[T int | int64](v []T) *C.int64_t { return (*C.int64_t)(unsafe.Pointer(unsafe.SliceData(v))) }
