package simulate

import (
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/numfield"
)

// Erased counts the rows and columns that a word loses.
type Erased struct{ Rows, Columns int }

// Count returns the number of erasures.
func (e Erased) Count() int { return e.Rows + e.Columns }

// Damage adds an error to word number index of a seed's stream, then noise that [CheckNoise] allows, and then erases.
// The error is the same whatever the other two are.
func Damage[E any](code *codes.Code[E], w codes.Word[E], seed uint64, index int, channel codes.Channel, noise Noise, erased Erased) (codes.Word[E], error) {
	w, err := code.Corrupt(Generator(seed, ForErrors, index, channel.Rank), w, channel)
	if err == nil && noise.Size > 0 {
		var noisy codes.Word[numfield.Element]
		noisy, err = noise.add(Generator(seed, ForNoise, index, channel.Rank), any(code).(*codes.Code[numfield.Element]), any(w).(codes.Word[numfield.Element]))
		w = any(noisy).(codes.Word[E])
	}
	if err != nil || erased.Count() == 0 {
		return w, err
	}
	return code.Erase(Generator(seed, ForErasures, index, channel.Rank), w, erased.Rows, erased.Columns)
}
