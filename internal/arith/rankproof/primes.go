package rankproof

import (
	"math/big"
	"sync"
	"sync/atomic"

	"github.com/rankrm/rankrm/internal/arith/modvec"
)

// primeBits is a lower bound on log₂ of each prime.
const primeBits = modvec.ProjectorPrimeBits

// primesFor returns a number of primes whose product is at least 2^bits.
func primesFor(bits int) int { return (bits + primeBits - 1) / primeBits }

func roundUp(n, unit int) int { return (n + unit - 1) / unit * unit }

var (
	primeTable atomic.Pointer[[]uint64] // the largest primes below 2⁴⁸, in decreasing order
	growing    sync.Mutex
)

// fixedPrimes returns count primes of the table, from the first-th on.
func fixedPrimes(first, count int) []uint64 {
	if table := primeTable.Load(); table != nil && len(*table) >= first+count {
		return (*table)[first : first+count]
	}
	growing.Lock()
	defer growing.Unlock()
	var table []uint64
	candidate := uint64(1<<48 + 1)
	if known := primeTable.Load(); known != nil {
		table = *known
		candidate = table[len(table)-1]
	}
	for len(table) < first+count {
		if candidate -= 2; new(big.Int).SetUint64(candidate).ProbablyPrime(0) {
			table = append(table, candidate)
		}
	}
	primeTable.Store(&table)
	return table[first : first+count]
}
