package simulate

import "github.com/rankrm/rankrm/codes"

// Erased counts the rows and columns that a word loses.
type Erased struct{ Rows, Columns int }

// Count returns the number of erasures.
func (e Erased) Count() int { return e.Rows + e.Columns }

// Damage adds an error to word number index of a seed's stream, and then erases. The error is the same
// whatever is erased.
func Damage[E any](code *codes.Code[E], w codes.Word[E], seed uint64, index int, channel codes.Channel, erased Erased) (codes.Word[E], error) {
	w, err := code.Corrupt(Generator(seed, ForErrors, index, channel.Rank), w, channel)
	if err != nil || erased.Count() == 0 {
		return w, err
	}
	return code.Erase(Generator(seed, ForErasures, index, channel.Rank), w, erased.Rows, erased.Columns)
}
