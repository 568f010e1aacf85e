package cflint

/*
#include "fmpz.h"

// rm_lift_frobenius lifts g = xᵖ to a root of f in Z[x]/(f, p^precision) by Newton's method, along with
// w = 1/f′(g), and writes f′·g. The monic f has degree n, and is squarefree modulo p.
static void rm_lift_frobenius(fmpz *out, const ulong *src, slong n, ulong p, slong precision) {
	fmpz_poly_t whole, root, inverse;
	fmpz_t modulus;
	rm_poly_load(whole, n + 1, src);
	fmpz_poly_init(root), fmpz_poly_init(inverse), fmpz_init(modulus);
	int steps = 0;
	while ((precision - 1) >> steps)
		steps++;
	for (int left = steps; left >= 0; left--) {
		fmpz_mod_ctx_t ctx;
		fmpz_mod_poly_t f, derivative, g, w, a, b;
		fmpz_set_ui(modulus, p), fmpz_pow_ui(modulus, modulus, ((precision - 1) >> left) + 1);
		fmpz_mod_ctx_init(ctx, modulus);
		fmpz_mod_poly_init(f, ctx), fmpz_mod_poly_init(derivative, ctx), fmpz_mod_poly_init(g, ctx);
		fmpz_mod_poly_init(w, ctx), fmpz_mod_poly_init(a, ctx), fmpz_mod_poly_init(b, ctx);
		fmpz_mod_poly_set_fmpz_poly(f, whole, ctx), fmpz_mod_poly_derivative(derivative, f, ctx);
		if (left == steps) {
			// Modulo p, f′(xᵖ) is the p-th power of f′.
			fmpz_mod_poly_set_coeff_ui(a, 1, 1, ctx), fmpz_mod_poly_powmod_ui_binexp(g, a, p, f, ctx);
			fmpz_mod_poly_invmod(a, derivative, f, ctx), fmpz_mod_poly_powmod_ui_binexp(w, a, p, f, ctx);
		} else {
			fmpz_mod_poly_set_fmpz_poly(g, root, ctx), fmpz_mod_poly_set_fmpz_poly(w, inverse, ctx);
			// g −= f(g)·w. The fast composition wants a degree below n, so f(g) is (f div x)(g)·g + f(0).
			fmpz_mod_poly_shift_right(a, f, 1, ctx), fmpz_mod_poly_compose_mod(b, a, g, f, ctx);
			fmpz_mod_poly_mulmod(a, b, g, f, ctx);
			fmpz_mod_poly_set(b, f, ctx), fmpz_mod_poly_truncate(b, 1, ctx), fmpz_mod_poly_add(a, a, b, ctx);
			fmpz_mod_poly_mulmod(b, a, w, f, ctx), fmpz_mod_poly_sub(g, g, b, ctx);
			if (left > 0) {
				// w = 2w − f′(g)·w².
				fmpz_mod_poly_compose_mod(a, derivative, g, f, ctx);
				fmpz_mod_poly_mulmod(b, a, w, f, ctx), fmpz_mod_poly_mulmod(a, b, w, f, ctx);
				fmpz_mod_poly_add(w, w, w, ctx), fmpz_mod_poly_sub(w, w, a, ctx);
			}
		}
		if (left == 0)
			fmpz_mod_poly_mulmod(a, g, derivative, f, ctx);
		fmpz_mod_poly_get_fmpz_poly(root, left == 0 ? a : g, ctx), fmpz_mod_poly_get_fmpz_poly(inverse, w, ctx);
		fmpz_mod_poly_clear(f, ctx), fmpz_mod_poly_clear(derivative, ctx), fmpz_mod_poly_clear(g, ctx);
		fmpz_mod_poly_clear(w, ctx), fmpz_mod_poly_clear(a, ctx), fmpz_mod_poly_clear(b, ctx);
		fmpz_mod_ctx_clear(ctx);
	}
	fmpz_poly_scalar_smod_fmpz(root, root, modulus);
	_fmpz_vec_set(out, root->coeffs, root->length);
	fmpz_poly_clear(whole), fmpz_poly_clear(root), fmpz_poly_clear(inverse), fmpz_clear(modulus);
}
*/
import "C"

import (
	"errors"
	"math/big"
)

// LiftFrobenius returns f′·g modulo f and p^precision, where g is the root of f in that ring with
// g ≡ xᵖ modulo p. The coefficients are those of least magnitude. Here f has its leading coefficient,
// which must be 1; its degree is at least 2, and it is squarefree modulo p.
func (p Prime) LiftFrobenius(f []*big.Int, precision int) ([]*big.Int, error) {
	const mostPrecision = 1 << 24
	polynomial, err := packModulus(f)
	if err != nil {
		return nil, err
	}
	n := len(f) - 1
	reduced, modulus := make([]uint64, n), new(big.Int).SetUint64(p.Uint64())
	for i := range reduced {
		reduced[i] = new(big.Int).Mod(f[i], modulus).Uint64()
	}
	switch {
	case n < 2 || f[n].Cmp(big.NewInt(1)) != 0 || !p.Squarefree(reduced):
		return nil, errors.New("cflint: the polynomial must be monic, of degree 2 or more, and squarefree modulo the prime")
	case precision < 1 || precision > mostPrecision:
		return nil, errors.New("cflint: the precision is out of range")
	}
	out := newFmpzs(n)
	defer freeFmpzs(out, n)
	C.rm_lift_frobenius(out, polynomial.c(), C.slong(n), p.c(), C.slong(precision))
	return getFmpzs(out, n), nil
}
