package simulate

import (
	"encoding/binary"
	"math/rand/v2"
)

// Purpose says what random numbers are for. One seed gives each purpose an independent stream.
type Purpose uint64

// The purposes.
const (
	ForMessages Purpose = iota
	ForErrors
	ForErasures
	ForNoise
)

// Generator returns the generator for one word, named by its index and the rank of its error. So output
// depends on the seed alone, and not on which core made which word.
func Generator(seed uint64, purpose Purpose, index, rank int) *rand.Rand {
	var key [32]byte
	for i, part := range []uint64{seed, uint64(purpose), uint64(index), uint64(rank)} {
		binary.LittleEndian.PutUint64(key[8*i:], part)
	}
	return rand.New(rand.NewChaCha8(key))
}
