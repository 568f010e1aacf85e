package modular

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOneBadResidueIsOutgrown(t *testing.T) {
	var s lifter
	for i, p := 0, uint64(1<<47+1); i < 8; i, p = i+1, p+2 {
		for !new(big.Int).SetUint64(p).ProbablyPrime(0) {
			p += 2
		}
		s.all.Primes, s.paths = append(s.all.Primes, p), append(s.paths, path{rank: 1 + i%4/3})
		s.all.Residues = append(s.all.Residues, 5, p-7, 11)
		if i == 0 || i%4 == 3 {
			s.all.Residues[3*i] = 0x243f6a8885a3
		}
	}
	s.all.Primes, s.all.Residues, s.paths = s.all.Primes[:7], s.all.Residues[:21], s.paths[:7]
	message, ok, err := s.lift(10)
	require.NoError(t, err)
	require.True(t, ok)
	assert.Equal(t, []int64{5, -7, 11}, message.Small)
}
