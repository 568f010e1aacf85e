package cflint

// #include "factor.h"
import "C"

import "math/big"

// SmoothFactors returns distinct prime factors of n > 0, after a search of bounded length for those of
// up to the given number of bits, at most 64. It reports whether it found them all, which for a hard n
// can depend on the version of FLINT. Factors of more than 64 bits are probable primes, by the
// Baillie–PSW test.
func SmoothFactors(n *big.Int, bits int) ([]*big.Int, bool) {
	if n == nil || n.Sign() <= 0 {
		return nil, false
	}
	most := n.BitLen()
	rest, primes := newFmpzs(1), newFmpzs(most)
	defer freeFmpzs(rest, 1)
	defer freeFmpzs(primes, most)
	setFmpzs(rest, n)
	count := int(C.rm_smooth_factors(primes, rest, C.slong(min(bits, 64))))
	return getFmpzs(primes, count), getFmpzs(rest, 1)[0].BitLen() == 1
}
