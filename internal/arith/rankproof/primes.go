package rankproof

import (
	"context"
	"math/big"

	"github.com/rankrm/rankrm/internal/arith/modvec"
	"github.com/rankrm/rankrm/internal/growing"
)

// primeBits is a lower bound on log₂ of each prime.
const primeBits = modvec.ProjectorPrimeBits

// primesFor returns a number of primes whose product is at least 2^bits.
func primesFor(bits int) int { return (bits + primeBits - 1) / primeBits }

func roundUp(n, unit int) int { return (n + unit - 1) / unit * unit }

// primeTable lists the largest primes below 2⁴⁸, in decreasing order.
var primeTable = growing.NewList(func(_ context.Context, earlier []uint64) (uint64, error) {
	candidate := uint64(1<<48 - 1)
	if len(earlier) > 0 {
		candidate = earlier[len(earlier)-1] - 2
	}
	for !new(big.Int).SetUint64(candidate).ProbablyPrime(0) {
		candidate -= 2
	}
	return candidate, nil
})

// fixedPrimes returns count primes of the table, from the first-th on.
func fixedPrimes(first, count int) []uint64 {
	primes, _ := primeTable.First(context.Background(), first+count) // Neither the search nor the context fails.
	return primes[first:]
}
