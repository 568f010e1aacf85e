package decode

import (
	"fmt"

	"github.com/rankrm/rankrm/codes"
)

// Result is a decoded word.
type Result[E any] struct {
	Message []E
	// Codeword and Error have the word's form, and add up to it. Error keeps its erasure marks.
	// Both are empty with [WithMessageOnly].
	Codeword, Error codes.Word[E]
	// Rank is the proved weight of Error; see [codes.Code.Weight].
	Rank int
	// Unique reports that no other codeword is as near. It is false only past the radius.
	Unique bool
	// Unproved is set only with [WithNoise]. Error then includes the noise, Rank is an estimate of its weight
	// without it, and Noise is the estimated standard deviation of a cell.
	Unproved bool
	Noise    float64
}

// TooFarError says that a word has no codeword within the radius.
type TooFarError struct {
	// Radius is the code's radius, reduced by the word's erasures. It is negative if they leave
	// too little of the word to tell codewords apart.
	Radius int
	// Reach is the rank up to which the decoder looked: Radius, or more with [WithBeyond] or [WithSearch].
	// Nothing is claimed about codewords past Radius.
	Reach int
	// Proved is false if the refusal rests on random primes, and so has a tiny chance of being wrong. The
	// [Exact] engine then settles it. It is also false if [WithNoise] has passed over a codeword within Radius,
	// because its message has fractions.
	Proved bool
	// Remark says why a search fell short, if that is known.
	Remark string
	// With [WithNoise], Noise is the standard deviation that was seen in a cell, and Tolerance is the most that
	// would have left no doubt of the message. Both are 0 if they could not be measured.
	Noise, Tolerance float64

	fractional bool // There is a codeword within Radius, but its message has fractions.
}

func (e *TooFarError) Error() string {
	if e.Remark != "" {
		return e.claim() + ": " + e.Remark
	}
	return e.claim()
}

func (e *TooFarError) claim() string {
	switch {
	case e.fractional:
		return fmt.Sprintf("the codeword within rank %d has fractions in its message, which noise may have put there, and no integer message was found", e.Radius)
	case e.Radius < 0 && e.Reach >= 0:
		return fmt.Sprintf("the erasures are not fewer than the minimum distance, and no codeword was found up to rank %d", e.Reach)
	case e.Radius < 0:
		return "too many erasures: they must be fewer than the minimum distance"
	case e.Reach > e.Radius:
		return fmt.Sprintf("no codeword within rank %d, and none found up to rank %d", e.Radius, e.Reach)
	default:
		return fmt.Sprintf("no codeword within rank %d", e.Radius)
	}
}
