package decode

import (
	"math/big"
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
)

// One cell, of the error or of the message, is far longer than the others. Each bound is well below what
// the word would take if all 4,096 cells were that long.
func TestOneLongCell(t *testing.T) {
	code, rng := reedMullerOver(t, degree64, 1), rand.New(rand.NewPCG(1, 1))
	f, d := code.Field(), New(code)
	for _, c := range []struct {
		cell      string
		inMessage bool
		rank      int
		megabytes uint64
	}{{"1e100000", false, 0, 8}, {"1e100000", false, 14, 8}, {"1e-10000", false, 14, 8}, {"1e10000", true, 15, 12}} {
		message, err := code.RandomMessage(rng, 16)
		require.NoError(t, err)
		e := randomError(t, code, rng, codes.Channel{Rank: c.rank})
		changed := &e[3]
		if c.inMessage {
			changed = &message[3]
		}
		x, _ := new(big.Rat).SetString(c.cell)
		*changed = f.Add(*changed, scalar(t, f, x))
		sent := transmitted(t, code, message, e)
		sent.requireDecodedBy(t, d) // which also draws the primes

		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err = d.Decode(t.Context(), sent.word)
		runtime.ReadMemStats(&after)
		require.NoError(t, err)
		assert.Less(t, after.TotalAlloc-before.TotalAlloc, c.megabytes<<20, "%+v", c)
	}
}
