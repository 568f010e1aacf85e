package cflint

// #include "fq.h"
import "C"

import (
	"errors"
	"fmt"

	"github.com/rankrm/rankrm/internal/check"
)

// IsIrreducibleMod reports whether a monic polynomial, lowest coefficient first, is irreducible
// modulo the prime p.
func IsIrreducibleMod(p uint64, f []uint64) (bool, error) {
	if err := checkModulus(p, f); err != nil {
		return false, err
	}
	return C.rm_fq_irreducible(C.ulong(p), ulongs(f), C.slong(len(f)-1)) != 0, nil
}

// LeastFactorDegree returns the least degree of a proper factor of a monic polynomial modulo the
// prime p, or 0 if it has none of degree up to most. It costs one p-th power for each degree tried.
func LeastFactorDegree(p uint64, f []uint64, most int) (int, error) {
	if err := checkModulus(p, f); err != nil {
		return 0, err
	}
	degree := len(f) - 1
	return int(C.rm_fq_least_factor(C.ulong(p), ulongs(f), C.slong(degree), C.slong(min(most, degree/2)))), nil
}

func checkModulus(p uint64, f []uint64) error {
	if C.n_is_prime(C.ulong(p)) == 0 {
		return fmt.Errorf("the characteristic %d is not a prime", p)
	}
	if len(f) < 2 || f[len(f)-1] != 1 {
		return errors.New("a modulus must be monic and not constant")
	}
	return checkCoefficients(p, f)
}

// Conway returns the Conway polynomial, lowest coefficient first, or nil if this FLINT's table lacks it.
func Conway(p uint64, degree int) []uint64 {
	// No table goes further, and FLINT 2 would take a larger p for a small integer.
	const largestPrime = 1 << 20
	if degree < 1 || degree > check.MaxDegree || p > largestPrime || C.n_is_prime(C.ulong(p)) == 0 {
		return nil
	}
	f := make([]uint64, degree+1)
	if C.rm_fq_conway(ulongs(f), C.ulong(p), C.slong(degree)) == 0 {
		return nil
	}
	return f
}
