package cflint

// #include "crt.h"
import "C"

import (
	"errors"
	"math/big"
	"slices"
	"unsafe"
)

// Fractions is a list of numerators over one positive denominator: Small and Den if they all fit
// machine words, and otherwise Big and BigDen.
type Fractions struct {
	Small  []int64
	Den    int64
	Big    []*big.Int
	BigDen *big.Int
}

// Remainders returns, for each value in turn, its residues modulo all the primes, which are distinct.
func Remainders(values []*big.Int, primes []uint64) ([]uint64, error) {
	if err := checkPrimes(primes); err != nil {
		return nil, err
	}
	if slices.Contains(values, nil) {
		return nil, errors.New("cflint: a value is nil")
	}
	residues := make([]uint64, len(values)*len(primes))
	C.rm_remainders(ulongs(residues), packed(nil).appendInts(values...).c(), C.slong(len(values)), ulongs(primes), C.slong(len(primes)))
	return residues, nil
}

// CRT returns the integers of least magnitude that have the given residues: the whole list modulo
// the first prime, then modulo the second, and so on.
func CRT(primes, residues []uint64) (Fractions, error) {
	f, _, err := lift(primes, residues, -1)
	return f, err
}

// Reconstruct is [CRT] for fractions. It succeeds if each one, given the denominators before it, can
// be written in margin bits fewer than the product of the primes takes.
func Reconstruct(primes, residues []uint64, margin int) (f Fractions, ok bool, err error) {
	if margin < 0 {
		return f, false, errors.New("cflint: the margin is negative")
	}
	return lift(primes, residues, min(margin, 64*len(primes)))
}

func lift(primes, residues []uint64, margin int) (Fractions, bool, error) {
	if err := checkPrimes(primes); err != nil {
		return Fractions{}, false, err
	}
	count := len(residues) / len(primes)
	if count*len(primes) != len(residues) {
		return Fractions{}, false, errors.New("cflint: the primes have unequal numbers of residues")
	}
	for k, p := range primes {
		if count > 0 && slices.Max(residues[k*count:][:count]) >= p {
			return Fractions{}, false, errors.New("cflint: a residue is not below its prime")
		}
	}
	lifted := newFmpzs(count + 1)
	defer freeFmpzs(lifted, count+1)
	if C.rm_lift(lifted, C.slong(count), ulongs(residues), ulongs(primes), C.slong(len(primes)), C.slong(margin)) == 0 {
		return Fractions{}, false, nil
	}
	small := make([]int64, count+1)
	if C.rm_get_words((*C.slong)(unsafe.Pointer(&small[0])), lifted, C.slong(count+1)) != 0 {
		return Fractions{Small: small[:count], Den: small[count]}, true, nil
	}
	large := getFmpzs(lifted, count+1)
	return Fractions{Big: large[:count], BigDen: large[count]}, true, nil
}

func checkPrimes(primes []uint64) error {
	distinct := slices.Compact(slices.Sorted(slices.Values(primes)))
	if len(primes) == 0 || len(distinct) < len(primes) || C.rm_all_prime(ulongs(primes), C.slong(len(primes))) == 0 {
		return errors.New("cflint: the moduli must be one or more distinct primes")
	}
	return nil
}
