package decode

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/finite"
	"github.com/rankrm/rankrm/internal/arith/simd"
	"github.com/rankrm/rankrm/numfield"
)

// Decoder decodes the words of one code. It is safe for concurrent use; make one with [New].
type Decoder[E any] struct {
	options
	code    *codes.Code[E]
	runner  runner[E]
	methods []method // tried in turn; the last one is complete
	reach   int      // past the radius only if the decoder is to look there
	err     error
}

// runner is an engine at work on one code.
type runner[E any] interface {
	// attempt looks, by one method, for a codeword within the given rank of w, and proves what it
	// returns. Otherwise its error is errNotFound or errTooFar, or a fault such as a cancellation.
	attempt(ctx context.Context, w codes.Word[E], m method, limit int) (Result[E], error)
	// explain runs the paper's method on w, and records it in trace.
	explain(ctx context.Context, w codes.Word[E], trace *Trace) error
}

// New returns a decoder for a code. If the options do not fit it, [Decoder.Err] says why.
func New[E any](code *codes.Code[E], opts ...Option) *Decoder[E] {
	d := &Decoder[E]{code: code}
	for _, set := range opts {
		if set != nil {
			set(&d.options)
		}
	}
	if d.jobs < 1 {
		d.jobs = runtime.GOMAXPROCS(0)
	}
	if d.runner, d.err = newRunner(code, d.options); d.err != nil {
		return d
	}
	switch {
	case d.engine == Exact:
		d.methods = []method{paper}
	case quick.complete(code.Family()):
		d.methods = []method{quick}
	default:
		d.methods = []method{quick, paper}
	}
	if d.beyond && Reach(code) > code.Radius() {
		d.reach = Reach(code)
	}
	return d
}

func newRunner[E any](code *codes.Code[E], o options) (runner[E], error) {
	if code == nil {
		return nil, errors.New("the code is nil")
	}
	if o.engine < Auto || o.engine > Modular {
		return nil, fmt.Errorf("unknown engine %v", o.engine)
	}
	if _, err := simd.Chosen(); err != nil {
		return nil, err
	}
	if _, ok := any(code.Field()).(*numfield.Field); ok {
		return any(newNumberRunner(any(code).(*codes.Code[number]), o)).(runner[E]), nil
	}
	if o.engine == Modular {
		return nil, errors.New("the modular engine serves number fields only")
	}
	if _, ok := any(code.Field()).(*finite.Field); ok {
		r, err := newFinite(any(code).(*codes.Code[finite.Element]), o)
		typed, _ := r.(runner[E])
		return typed, err
	}
	return newDirect(code), nil
}

// Err returns the reason why this decoder cannot work, which all its other methods return too, or nil.
func (d *Decoder[E]) Err() error { return d.err }

// Decode returns the codeword within the radius of w. If there is none the error is a
// [*TooFarError]; any other error is a malformed word or the context's.
func (d *Decoder[E]) Decode(ctx context.Context, w codes.Word[E]) (Result[E], error) {
	w, radius, err := d.admit(ctx, w)
	if err != nil {
		return Result[E]{}, err
	}
	var result Result[E]
	for _, m := range d.methods {
		if result, err = d.runner.attempt(ctx, w, m, radius); !errors.Is(err, errNotFound) {
			break
		}
	}
	if refused(err) {
		refusal := &TooFarError{Radius: radius, Reach: max(radius, d.reach), Proved: errors.Is(err, errTooFar)}
		if d.reach > radius {
			result, err = d.runner.attempt(ctx, w, locate, d.reach)
		}
		if refused(err) {
			err = refusal
		}
	}
	if d.messageOnly {
		result.Codeword, result.Error = codes.Word[E]{}, codes.Word[E]{}
	}
	result.Unique = err == nil && result.Rank <= radius
	return result, err
}

// admit checks w, sorts its erasures without repeats, and returns the radius that they leave.
func (d *Decoder[E]) admit(ctx context.Context, w codes.Word[E]) (codes.Word[E], int, error) {
	if d.err != nil {
		return w, 0, d.err
	}
	if err := ctx.Err(); err != nil {
		return w, 0, err
	}
	if err := d.code.Check(w); err != nil {
		return w, 0, err
	}
	w.ErasedColumns, w.ErasedRows = sortedSet(w.ErasedColumns), sortedSet(w.ErasedRows)
	spare := d.code.Distance() - 1 - len(w.ErasedColumns) - len(w.ErasedRows)
	if spare < 0 {
		return w, 0, &TooFarError{Radius: -1, Reach: -1, Proved: true}
	}
	return w, spare / 2, nil
}

func sortedSet(v []int) []int {
	v = slices.Clone(v)
	slices.Sort(v)
	return slices.Compact(v)
}

// Kernel names the vector instructions in use: portable, avx2 or avx512. The environment variable
// RANKRM_KERNEL forces one of them.
func Kernel() string {
	form, _ := simd.Chosen() // New reports a bad choice.
	return form.String()
}
