package cflint

/*
#include "fmpz.h"

static void rm_poly_store(fmpz *out, const fmpz_poly_t f) { _fmpz_vec_set(out, f->coeffs, f->length); }

// rm_poly_mulmod reads a and b, of n coefficients each, and writes n numerators and a denominator.
static void rm_poly_mulmod(fmpz *out, const ulong *operands, const ulong *modulus, slong n) {
	fmpz_poly_t a, b, f;
	fmpq_poly_t product, divisor;
	rm_poly_load(b, n, rm_poly_load(a, n, operands));
	rm_poly_load(f, n + 1, modulus);
	fmpq_poly_init(product);
	fmpq_poly_init(divisor);
	fmpz_poly_mul(a, a, b);
	if (fmpz_is_one(f->coeffs + n)) {
		fmpz_poly_rem(b, a, f);
		fmpq_poly_set_fmpz_poly(product, b);
	} else {
		fmpq_poly_set_fmpz_poly(product, a);
		fmpq_poly_set_fmpz_poly(divisor, f);
		fmpq_poly_rem(product, product, divisor);
	}
	_fmpz_vec_set(out, fmpq_poly_numref(product), fmpq_poly_length(product));
	fmpz_set(out + n, fmpq_poly_denref(product));
	fmpz_poly_clear(a);
	fmpz_poly_clear(b);
	fmpz_poly_clear(f);
	fmpq_poly_clear(product);
	fmpq_poly_clear(divisor);
}

static int rm_poly_irreducible(const ulong *src, slong n) {
	fmpz_poly_t f;
	fmpz_poly_factor_t factors;
	rm_poly_load(f, n, src);
	fmpz_poly_factor_init(factors);
	fmpz_poly_factor(factors, f);
	int irreducible = factors->num == 1 && factors->exp[0] == 1;
	fmpz_poly_factor_clear(factors);
	fmpz_poly_clear(f);
	return irreducible;
}

static void rm_poly_cyclotomic(fmpz *out, ulong n) {
	fmpz_poly_t f;
	fmpz_poly_init(f);
	fmpz_poly_cyclotomic(f, n);
	rm_poly_store(out, f);
	fmpz_poly_clear(f);
}

static ulong rm_poly_cyclotomic_index(const ulong *src, slong n) {
	fmpz_poly_t f;
	rm_poly_load(f, n, src);
	ulong index = fmpz_poly_is_cyclotomic(f);
	fmpz_poly_clear(f);
	return index;
}

// rm_least_root replaces n > 1 with its least root. FLINT may return a root that is a power itself.
static slong rm_least_root(fmpz_t n) {
	fmpz_t root;
	fmpz_init(root);
	slong exponent = 1;
	for (int k; (k = fmpz_is_perfect_power(root, n)) > 1; exponent *= k)
		fmpz_swap(n, root);
	fmpz_clear(root);
	return exponent;
}

static int rm_product_is_square(const ulong *src, slong n) {
	fmpz *v = rm_vec_init(n + 1);
	rm_unpack(v, n, src);
	_fmpz_vec_prod(v + n, v, n);
	int square = fmpz_is_square(v + n);
	rm_vec_clear(v, n + 1);
	return square;
}
*/
import "C"

import (
	"errors"
	"math/big"
)

// packModulus packs a polynomial whose degree is positive, and one less than its length.
func packModulus(f []*big.Int) (packed, error) {
	p, err := packRows(len(f), f)
	if err == nil && (len(f) < 2 || f[len(f)-1].Sign() == 0) {
		err = errors.New("cflint: the polynomial is constant, or its leading coefficient is zero")
	}
	return p, err
}

// MulMod returns a·b modulo f. The operands have one coefficient fewer than f.
func MulMod(a, b, f []*big.Int) (Rationals, error) {
	modulus, err := packModulus(f)
	if err != nil {
		return Rationals{}, err
	}
	n := len(f) - 1
	operands, err := packRows(n, a, b)
	if err != nil {
		return Rationals{}, err
	}
	out := newFmpzs(n + 1)
	defer freeFmpzs(out, n+1)
	C.rm_poly_mulmod(out, operands.c(), modulus.c(), C.slong(n))
	return rationals(getFmpzs(out, n+1), n)[0], nil
}

// Irreducible reports whether f is irreducible over Q. It factors f, which can take very long.
func Irreducible(f []*big.Int) (bool, error) {
	p, err := packModulus(f)
	if err != nil {
		return false, err
	}
	return C.rm_poly_irreducible(p.c(), C.slong(len(f))) != 0, nil
}

// Cyclotomic returns the n-th cyclotomic polynomial, which is 1 for n = 0.
func Cyclotomic(n uint16) []*big.Int {
	size := int(C.n_euler_phi(C.ulong(n))) + 1
	out := newFmpzs(size)
	defer freeFmpzs(out, size)
	C.rm_poly_cyclotomic(out, C.ulong(n))
	return getFmpzs(out, size)
}

// CyclotomicIndex returns n if f is the n-th cyclotomic polynomial, and otherwise 0.
func CyclotomicIndex(f []*big.Int) uint64 {
	p, err := packModulus(f)
	if err != nil {
		return 0
	}
	return uint64(C.rm_poly_cyclotomic_index(p.c(), C.slong(len(f))))
}

// PerfectPower writes n > 1 as a power with the largest exponent, which may be 1.
func PerfectPower(n *big.Int) (root *big.Int, exponent int, err error) {
	if n == nil || n.Cmp(big.NewInt(1)) <= 0 {
		return nil, 0, errors.New("cflint: the number is nil, or not above 1")
	}
	x := newFmpzs(1)
	defer freeFmpzs(x, 1)
	setFmpzs(x, n)
	exponent = int(C.rm_least_root(x))
	return getFmpzs(x, 1)[0], exponent, nil
}

// IsSquare reports whether the product of the factors is the square of an integer.
func IsSquare(factors ...*big.Int) (bool, error) {
	p, err := packRows(len(factors), factors)
	if err != nil {
		return false, err
	}
	return C.rm_product_is_square(p.c(), C.slong(len(factors))) != 0, nil
}
