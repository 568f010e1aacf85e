package decode

import (
	"fmt"

	"github.com/rankrm/rankrm/decode/internal/solver"
)

// Engine chooses the arithmetic, and the default [Algorithm]. All engines are exact, and find the same
// codewords within the radius. They differ in speed, and in which refusals are [TooFarError.Proved].
type Engine int

const (
	// Auto is the fastest engine for the code: Modular over a number field.
	Auto Engine = iota
	// Exact is the reference: FLINT's nf_elem or fq_nmod, or a field of one's own, and by default the
	// paper's algorithms. It proves every refusal.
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

// Algorithm chooses how the unknown coefficients of the error are found, on any [Engine]. Each finds every
// codeword within the radius.
type Algorithm int

const (
	// DefaultAlgorithm is Elimination on the Exact engine. On the others it is Locators, after any shortcut that
	// serves the code.
	DefaultAlgorithm Algorithm = iota
	// Elimination is the paper's: a majority vote within one elimination of the Dickson matrix, or for a Gabidulin
	// or Reed–Solomon code one minor for each coefficient.
	Elimination
	// Locators casts the same votes with far fewer operations. For a Gabidulin or Reed–Solomon code it is the
	// Berlekamp–Massey algorithm.
	Locators
)

// String returns the algorithm's name on the command line.
func (a Algorithm) String() string {
	if a < DefaultAlgorithm || a > Locators {
		return fmt.Sprintf("Algorithm(%d)", int(a))
	}
	return [...]string{"auto", "elimination", "locators"}[a]
}

// Option configures a [Decoder].
type Option func(*options)

type options struct {
	engine      Engine
	algorithm   Algorithm
	beyond      bool
	messageOnly bool
	jobs        int
	searchOptions
}

// WithEngine chooses the engine. The default is [Auto].
func WithEngine(e Engine) Option { return func(o *options) { o.engine = e } }

// WithAlgorithm chooses the algorithm, apart from the arithmetic. [Decoder.Explain] always shows the paper's.
func WithAlgorithm(a Algorithm) Option { return func(o *options) { o.algorithm = a } }

func (o options) chosenMethod() solver.Method {
	switch {
	case o.algorithm == Locators:
		return solver.Locators
	case o.algorithm == Elimination || o.engine == Exact:
		return solver.Paper
	default:
		return solver.Quick
	}
}

// WithBeyond lets the decoder go on past the radius, up to [Reach], when it finds nothing within. That succeeds for
// typical errors only, and the codeword found need not be the nearest one. It serves the codes that are decoded by
// the vote, unless a word has erasures, and interleaved and augmented codes.
func WithBeyond() Option { return func(o *options) { o.beyond = true } }

// WithMessageOnly leaves the codeword and the error out of each [Result]. They are still computed for
// the proof, but in scratch space, which spares the garbage collector most of its work on a stream.
func WithMessageOnly() Option { return func(o *options) { o.messageOnly = true } }

// WithJobs sets how many words [Decoder.DecodeAll] decodes at once. The default, and the meaning of
// a number below 1, is one for each core.
func WithJobs(n int) Option { return func(o *options) { o.jobs = n } }
