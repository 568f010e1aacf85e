// Package limits holds the sizes past which input is refused. docs/format.md lists them.
package limits

import "fmt"

const (
	// Degree bounds the degree of a field over its prime field.
	Degree = 1024
	// Length bounds the length of a Reed–Solomon code.
	Length = 1 << 16
	// EntryBits bounds a numerator or denominator that is read from text.
	EntryBits = 1 << 20
	// Exponent bounds an exponent of ten in a decimal, and a power in a number field.
	Exponent = 100_000
	// LineBytes bounds the text of one word or code file.
	LineBytes = 1 << 28
	// Nesting bounds the depth of brackets in a word or an expression.
	Nesting = 64
)

// Exceeded returns the error for a quantity that is past its limit.
func Exceeded(what string, limit int) error {
	return fmt.Errorf("%s is past the limit of %d", what, limit)
}
