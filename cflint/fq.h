// An element of a finite field crosses between Go and C as its coefficients, lowest first, padded
// with zeros to the field's degree.
#ifndef RANKRM_FQ_H
#define RANKRM_FQ_H

#include "shim.h"

// rm_fq_view returns a read-only polynomial on borrowed coefficients.
static inline nmod_poly_struct rm_fq_view(const ulong *coeffs, slong length, nmod_t mod) {
	nmod_poly_struct a = {.coeffs = (ulong *)coeffs, .alloc = length, .length = length, .mod = mod};
	_nmod_poly_normalise(&a);
	return a;
}

static inline void rm_fq_store(ulong *dst, slong length, const nmod_poly_struct *a) {
	for (slong i = 0; i < length; i++)
		dst[i] = i < a->length ? a->coeffs[i] : 0;
}

static inline fq_nmod_ctx_struct *rm_fq_new(ulong p, const ulong *modulus, slong degree) {
	nmod_t mod;
	nmod_init(&mod, p);
	nmod_poly_struct f = rm_fq_view(modulus, degree + 1, mod);
	fq_nmod_ctx_struct *ctx = flint_malloc(sizeof *ctx);
	fq_nmod_ctx_init_modulus(ctx, &f, "a");
	return ctx;
}

static inline void rm_fq_free(fq_nmod_ctx_struct *ctx) {
	fq_nmod_ctx_clear(ctx);
	flint_free(ctx);
}

static inline void rm_fq_mul(ulong *dst, const ulong *a, const ulong *b, slong n, const fq_nmod_ctx_struct *ctx) {
	slong degree = fq_nmod_ctx_degree(ctx);
	fq_nmod_t product;
	fq_nmod_init(product, ctx);
	for (slong i = 0; i < n * degree; i += degree) {
		nmod_poly_struct x = rm_fq_view(a + i, degree, ctx->mod), y = rm_fq_view(b + i, degree, ctx->mod);
		fq_nmod_mul(product, &x, &y, ctx);
		rm_fq_store(dst + i, degree, product);
	}
	fq_nmod_clear(product, ctx);
}

// rm_fq_dot sums the products as polynomials, and reduces once.
static inline void rm_fq_dot(ulong *dst, const ulong *a, const ulong *b, slong n, const fq_nmod_ctx_struct *ctx) {
	slong degree = fq_nmod_ctx_degree(ctx);
	fq_nmod_t sum, product;
	fq_nmod_init(sum, ctx);
	fq_nmod_init(product, ctx);
	for (slong i = 0; i < n * degree; i += degree) {
		nmod_poly_struct x = rm_fq_view(a + i, degree, ctx->mod), y = rm_fq_view(b + i, degree, ctx->mod);
		nmod_poly_mul(product, &x, &y);
		nmod_poly_add(sum, sum, product);
	}
	fq_nmod_reduce(sum, ctx);
	rm_fq_store(dst, degree, sum);
	fq_nmod_clear(sum, ctx);
	fq_nmod_clear(product, ctx);
}

static inline void rm_fq_inv(ulong *dst, const ulong *a, const fq_nmod_ctx_struct *ctx) {
	slong degree = fq_nmod_ctx_degree(ctx);
	nmod_poly_struct x = rm_fq_view(a, degree, ctx->mod);
	fq_nmod_t inverse;
	fq_nmod_init(inverse, ctx);
	fq_nmod_inv(inverse, &x, ctx);
	rm_fq_store(dst, degree, inverse);
	fq_nmod_clear(inverse, ctx);
}

// rm_fq_least_factor returns the least degree of an irreducible factor of a monic polynomial, or 0 if
// that is above most. The factors of degree d divide x^(p^d) − x.
static inline slong rm_fq_least_factor(ulong p, const ulong *coeffs, slong degree, slong most) {
	nmod_t mod;
	nmod_init(&mod, p);
	nmod_poly_struct f = rm_fq_view(coeffs, degree + 1, mod);
	nmod_poly_t x, power, gcd, inverse;
	nmod_poly_init(x, p);
	nmod_poly_init(power, p);
	nmod_poly_init(gcd, p);
	nmod_poly_init(inverse, p);
	nmod_poly_reverse(gcd, &f, degree + 1);
	nmod_poly_inv_series(inverse, gcd, degree + 1);
	nmod_poly_set_coeff_ui(x, 1, 1);
	nmod_poly_set(power, x);
	slong found = 0;
	for (slong d = 1; d <= most && !found; d++) {
		nmod_poly_powmod_ui_binexp_preinv(power, power, p, &f, inverse);
		nmod_poly_sub(gcd, power, x);
		nmod_poly_gcd(gcd, gcd, &f);
		if (nmod_poly_degree(gcd) > 0)
			found = d;
	}
	nmod_poly_clear(x);
	nmod_poly_clear(power);
	nmod_poly_clear(gcd);
	nmod_poly_clear(inverse);
	return found;
}

static inline int rm_fq_irreducible(ulong p, const ulong *coeffs, slong degree) {
	nmod_t mod;
	nmod_init(&mod, p);
	nmod_poly_struct f = rm_fq_view(coeffs, degree + 1, mod);
	return nmod_poly_is_irreducible(&f);
}

static inline int rm_fq_conway(ulong *dst, ulong p, slong degree) {
	fq_nmod_ctx_t ctx;
	if (!rm_fq_ctx_init_conway(ctx, p, degree))
		return 0;
	rm_fq_store(dst, degree + 1, fq_nmod_ctx_modulus(ctx));
	fq_nmod_ctx_clear(ctx);
	return 1;
}

#endif
