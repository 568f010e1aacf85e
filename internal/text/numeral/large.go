package numeral

import (
	"math/big"
	"math/bits"
	"sync"
)

// leaf is the number of digits up to which the quadratic method is the faster one.
const leaf = 18 * 32

// splitPowers[i] returns 10^(leaf·2ⁱ).
var splitPowers = func() (powers []func() *big.Int) {
	for n := leaf; n <= maxDigits; n *= 2 {
		powers = append(powers, sync.OnceValue(func() *big.Int { return powerOfTen(n) }))
	}
	return powers
}()

// large returns the value of at most maxDigits digits. It splits them in two, since the time of
// [big.Int.SetString] is quadratic.
func large(digits []byte) *big.Int {
	if len(digits) > leaf {
		level := bits.Len(uint((len(digits)-1)/leaf)) - 1
		cut := len(digits) - leaf<<level
		z := new(big.Int).Mul(large(digits[:cut]), splitPowers[level]())
		return z.Add(z, large(digits[cut:]))
	}
	const step = bits.UintSize * 9 / 32 // digits that fit a word
	words := make([]big.Word, 0, len(digits)/step+1)
	for n := len(digits) % step; len(digits) > 0; digits, n = digits[n:], step {
		group, _ := small(digits[:n])
		carry := uint(group)
		for i, w := range words {
			high, low := bits.Mul(uint(w), uint(powersOfTen[step]))
			low, c := bits.Add(low, carry, 0)
			words[i], carry = big.Word(low), high+c
		}
		if carry != 0 {
			words = append(words, big.Word(carry))
		}
	}
	return new(big.Int).SetBits(words)
}
