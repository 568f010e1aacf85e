package cflint

/*
#include "fq.h"
#cgo noescape rm_fq_mul
#cgo nocallback rm_fq_mul
*/
import "C"

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
)

// Fq is the finite field F_p[x]/(f), on FLINT's fq_nmod. It is safe for concurrent use.
//
// An element is its deg f coefficients, lowest first and each below p, in the caller's memory. A
// vector is its elements, one after another. A destination may be an operand.
type Fq struct {
	ctx    *C.fq_nmod_ctx_struct
	p      uint64
	degree int
}

// NewFq returns the field with the given modulus, whose coefficients go from the lowest to a leading 1.
func NewFq(p uint64, modulus []uint64) (*Fq, error) {
	irreducible, err := IsIrreducibleMod(p, modulus)
	if err != nil {
		return nil, err
	}
	if !irreducible {
		return nil, fmt.Errorf("the modulus is reducible modulo %d", p)
	}
	degree := len(modulus) - 1
	f := &Fq{ctx: C.rm_fq_new(C.ulong(p), ulongs(modulus), C.slong(degree)), p: p, degree: degree}
	runtime.AddCleanup(f, func(ctx *C.fq_nmod_ctx_struct) { C.rm_fq_free(ctx) }, f.ctx)
	return f, nil
}

// Mul multiplies the vectors a and b, element by element, into dst.
func (f *Fq) Mul(dst, a, b []uint64) error {
	n := len(dst) / f.degree
	if err := f.check(dst, n, n, a, b); err != nil {
		return err
	}
	C.rm_fq_mul(ulongs(dst), ulongs(a), ulongs(b), C.slong(n), f.ctx)
	runtime.KeepAlive(f)
	return nil
}

// Dot sets the element dst to the dot product of the vectors a and b.
func (f *Fq) Dot(dst, a, b []uint64) error {
	n := len(a) / f.degree
	if err := f.check(dst, 1, n, a, b); err != nil {
		return err
	}
	C.rm_fq_dot(ulongs(dst), ulongs(a), ulongs(b), C.slong(n), f.ctx)
	runtime.KeepAlive(f)
	return nil
}

// Inv sets the element dst to 1/a.
func (f *Fq) Inv(dst, a []uint64) error {
	if err := f.check(dst, 1, 1, a); err != nil {
		return err
	}
	if slices.Max(a) == 0 {
		return errors.New("zero has no inverse")
	}
	C.rm_fq_inv(ulongs(dst), ulongs(a), f.ctx)
	runtime.KeepAlive(f)
	return nil
}

// check verifies that dst holds the given number of results, and that each operand is n elements.
func (f *Fq) check(dst []uint64, results, n int, operands ...[]uint64) error {
	if len(dst) != results*f.degree {
		return fmt.Errorf("the destination has %d coefficients, not %d", len(dst), results*f.degree)
	}
	for _, v := range operands {
		if len(v) != n*f.degree {
			return fmt.Errorf("an operand has %d coefficients, not %d", len(v), n*f.degree)
		}
		if err := checkCoefficients(f.p, v); err != nil {
			return err
		}
	}
	return nil
}

func checkCoefficients(p uint64, v []uint64) error {
	for _, c := range v {
		if c >= p {
			return fmt.Errorf("the coefficient %d is not reduced modulo %d", c, p)
		}
	}
	return nil
}
