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
}

// TooFarError says that a word has no codeword within the radius.
type TooFarError struct {
	// Radius is the code's radius, reduced by the word's erasures. It is negative if they leave
	// too little of the word to tell codewords apart.
	Radius int
	// Reach is the rank up to which the decoder looked: Radius, or more with [WithBeyond]. Nothing is
	// claimed about codewords past Radius.
	Reach int
	// Proved is false if the refusal rests on random primes, and so has a tiny chance of being wrong. The
	// [Exact] engine then settles it.
	Proved bool
}

func (e *TooFarError) Error() string {
	switch {
	case e.Radius < 0:
		return "too many erasures: they must be fewer than the minimum distance"
	case e.Reach > e.Radius:
		return fmt.Sprintf("no codeword within rank %d, and none found up to rank %d", e.Radius, e.Reach)
	default:
		return fmt.Sprintf("no codeword within rank %d", e.Radius)
	}
}
