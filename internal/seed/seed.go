// Package seed gives each word its own random numbers, so that output depends on the seed alone, and
// not on which core made which word.
package seed

import (
	"encoding/binary"
	"math/rand/v2"
)

// Purpose keeps apart the streams that one seed feeds.
type Purpose uint64

// The purposes.
const (
	Message Purpose = iota
	Error
)

// Stream returns the generator for one word, named by its index and the rank of its error.
func Stream(seed uint64, purpose Purpose, index, rank int) *rand.Rand {
	var key [32]byte
	for i, part := range []uint64{seed, uint64(purpose), uint64(index), uint64(rank)} {
		binary.LittleEndian.PutUint64(key[8*i:], part)
	}
	return rand.New(rand.NewChaCha8(key))
}
