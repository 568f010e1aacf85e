package decode

import "fmt"

// Engine chooses the arithmetic, and with it the algorithms. All engines are exact, and find the same
// codewords within the radius. They differ in speed, and in which refusals are [TooFarError.Proved].
type Engine int

const (
	// Auto is the fastest engine for the code: Modular over a number field.
	Auto Engine = iota
	// Exact is the reference: the paper's algorithms with no shortcut, on FLINT's nf_elem or fq_nmod,
	// or on a field of one's own. It proves every refusal.
	Exact
	// Modular solves modulo primes and proves the answer over Q. It serves number fields only, and
	// turns to exact arithmetic in one that has too few split primes.
	Modular
)

// String returns the engine's name on the command line.
func (e Engine) String() string {
	if e < Auto || e > Modular {
		return fmt.Sprintf("Engine(%d)", int(e))
	}
	return [...]string{"auto", "exact", "modular"}[e]
}

// Option configures a [Decoder].
type Option func(*options)

type options struct {
	engine      Engine
	beyond      bool
	messageOnly bool
	jobs        int
	searchOptions
}

// WithEngine chooses the engine. The default is [Auto].
func WithEngine(e Engine) Option { return func(o *options) { o.engine = e } }

// WithBeyond lets a Reed–Muller decoder go on past the radius, up to [Reach], when the guaranteed
// decoder finds nothing. That succeeds for typical errors only, and the codeword found need not be
// the nearest one. Other families gain nothing, nor do words with erasures.
func WithBeyond() Option { return func(o *options) { o.beyond = true } }

// WithMessageOnly leaves the codeword and the error out of each [Result]. They are still computed for
// the proof, but in scratch space, which spares the garbage collector most of its work on a stream.
func WithMessageOnly() Option { return func(o *options) { o.messageOnly = true } }

// WithJobs sets how many words [Decoder.DecodeAll] decodes at once. The default, and the meaning of
// a number below 1, is one for each core.
func WithJobs(n int) Option { return func(o *options) { o.jobs = n } }
