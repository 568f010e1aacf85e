package cflint

/*
#include "shim.h"

static void rm_nmod_poly_load(nmod_poly_t f, const ulong *c, slong n, ulong p) {
	nmod_poly_init2(f, p, n);
	for (slong i = n - 1; i >= 0; i--)
		nmod_poly_set_coeff_ui(f, i, c[i]);
}

static void rm_nmod_poly_store(ulong *c, slong n, const nmod_poly_t f) {
	for (slong i = 0; i < n; i++)
		c[i] = nmod_poly_get_coeff_ui(f, i);
}

static void rm_nmod_frobenius(ulong *out, const ulong *c, slong n, ulong p) {
	nmod_poly_t f, inverse, power;
	rm_nmod_poly_load(f, c, n, p);
	nmod_poly_init(inverse, p);
	nmod_poly_init(power, p);
	nmod_poly_reverse(inverse, f, n);
	nmod_poly_inv_series(inverse, inverse, n);
	nmod_poly_powmod_x_ui_preinv(power, p, f, inverse);
	rm_nmod_poly_store(out, n - 1, power);
	nmod_poly_clear(f);
	nmod_poly_clear(inverse);
	nmod_poly_clear(power);
}

static slong rm_nmod_roots(ulong *out, const ulong *c, slong n, ulong p) {
	nmod_poly_t f;
	nmod_poly_factor_t roots;
	rm_nmod_poly_load(f, c, n, p);
	nmod_poly_factor_init(roots);
	nmod_poly_roots(roots, f, 0);
	slong count = roots->num;
	for (slong i = 0; i < count; i++)
		out[i] = nmod_neg(nmod_poly_get_coeff_ui(roots->p + i, 0), f->mod);
	nmod_poly_factor_clear(roots);
	nmod_poly_clear(f);
	return count;
}

static int rm_nmod_squarefree(const ulong *c, slong n, ulong p) {
	nmod_poly_t f;
	rm_nmod_poly_load(f, c, n, p);
	int squarefree = nmod_poly_is_squarefree(f);
	nmod_poly_clear(f);
	return squarefree;
}

// rm_nmod_factors writes the length of each factor, then its coefficients, and returns their number.
static slong rm_nmod_factors(ulong *out, const ulong *c, slong n, ulong p) {
	nmod_poly_t f;
	nmod_poly_factor_t factors;
	rm_nmod_poly_load(f, c, n, p);
	nmod_poly_factor_init(factors);
	nmod_poly_factor(factors, f);
	slong count = factors->num;
	for (slong i = 0; i < count; i++) {
		slong length = nmod_poly_length(factors->p + i);
		*out++ = length;
		rm_nmod_poly_store(out, length, factors->p + i);
		out += length;
	}
	nmod_poly_factor_clear(factors);
	nmod_poly_clear(f);
	return count;
}

static slong rm_nmod_independent(ulong *out, const ulong *vectors, slong count, slong n, ulong p) {
	nmod_mat_t m;
	nmod_mat_init(m, n, count, p);
	for (slong j = 0; j < count; j++)
		for (slong i = 0; i < n; i++)
			nmod_mat_entry(m, i, j) = vectors[j * n + i] % p;
	slong rank = nmod_mat_rref(m);
	for (slong i = 0, j = 0; i < rank; i++) {
		while (nmod_mat_entry(m, i, j) == 0)
			j++;
		out[i] = j;
	}
	nmod_mat_clear(m);
	return rank;
}
*/
import "C"

import (
	"slices"
	"unsafe"
)

// Prime is a word-size prime, for arithmetic modulo it. The zero value is 2.
//
// A polynomial is its coefficients, lowest first, without the leading 1: every slice spells a monic
// polynomial whose degree is its length.
type Prime struct{ above2 uint64 }

// NewPrime returns p as a Prime, if it is one.
func NewPrime(p uint64) (Prime, bool) {
	if C.n_is_prime(C.ulong(p)) == 0 {
		return Prime{}, false
	}
	return Prime{p - 2}, true
}

// Uint64 returns the prime.
func (p Prime) Uint64() uint64 { return p.above2 + 2 }

func (p Prime) c() C.ulong { return C.ulong(p.Uint64()) }

// Next returns the least prime above p. After the last prime of 64 bits it starts again at 2.
func (p Prime) Next() Prime {
	const last = 1<<64 - 59
	if p.Uint64() == last {
		return Prime{}
	}
	return Prime{uint64(C.n_nextprime(p.c(), 1)) - 2}
}

// Sqrt returns a square root of a, or 0 if there is none.
func (p Prime) Sqrt(a uint64) uint64 { return uint64(C.n_sqrtmod(C.ulong(a)%p.c(), p.c())) }

func ulongs(v []uint64) *C.ulong { return (*C.ulong)(unsafe.Pointer(unsafe.SliceData(v))) }

func monic(f []uint64) (*C.ulong, C.slong) {
	return ulongs(append(slices.Clip(f), 1)), C.slong(len(f) + 1)
}

// Frobenius returns the coefficients of xᵖ modulo f.
func (p Prime) Frobenius(f []uint64) []uint64 {
	power := make([]uint64, len(f))
	if len(f) > 0 {
		c, n := monic(f)
		C.rm_nmod_frobenius(ulongs(power), c, n, p.c())
	}
	return power
}

// Roots returns the distinct roots of f, in no particular order.
func (p Prime) Roots(f []uint64) []uint64 {
	roots := make([]uint64, len(f))
	c, n := monic(f)
	return roots[:C.rm_nmod_roots(ulongs(roots), c, n, p.c())]
}

// Squarefree reports whether f has no repeated factor.
func (p Prime) Squarefree(f []uint64) bool {
	c, n := monic(f)
	return C.rm_nmod_squarefree(c, n, p.c()) != 0
}

// Factors returns the distinct irreducible factors of f, by increasing degree.
func (p Prime) Factors(f []uint64) [][]uint64 {
	out := make([]uint64, 3*len(f))
	c, n := monic(f)
	factors := make([][]uint64, C.rm_nmod_factors(ulongs(out), c, n, p.c()))
	for i := range factors {
		length := out[0]
		factors[i], out = out[1:length:length], out[1+length:]
	}
	slices.SortStableFunc(factors, func(a, b []uint64) int { return len(a) - len(b) })
	return factors
}

// Independent cuts entries into whole vectors of length n, and returns the indices of those that do
// not depend on the vectors before them.
func (p Prime) Independent(entries []uint64, n int) []int {
	if n < 1 || len(entries) < n {
		return nil
	}
	out := make([]uint64, n)
	indices := make([]int, C.rm_nmod_independent(ulongs(out), ulongs(entries), C.slong(len(entries)/n), C.slong(n), p.c()))
	for i := range indices {
		indices[i] = int(out[i])
	}
	return indices
}
