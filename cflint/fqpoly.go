package cflint

/*
#include "fq.h"

#include <flint/fq_nmod_poly.h>

// rm_fq_views returns a vector of read-only elements on borrowed coefficients, for flint_free.
static fq_nmod_struct *rm_fq_views(const ulong *coeffs, slong n, const fq_nmod_ctx_struct *ctx) {
	const slong degree = fq_nmod_ctx_degree(ctx);
	fq_nmod_struct *v = flint_malloc((size_t)n * sizeof *v);
	for (slong i = 0; i < n; i++)
		v[i] = rm_fq_view(coeffs + i * degree, degree, ctx->mod);
	return v;
}

// rm_fq_poly_mul writes count coefficients of a·b, where a is the longer factor.
static void rm_fq_poly_mul(ulong *dst, slong first, slong count, const ulong *a, slong m, const ulong *b, slong n,
                           const fq_nmod_ctx_struct *ctx) {
	const slong degree = fq_nmod_ctx_degree(ctx);
	if (degree == 1) {
		ulong *product = _nmod_vec_init(m + n - 1);
		_nmod_poly_mul(product, a, m, b, n, ctx->mod);
		_nmod_vec_set(dst, product + first, count);
		_nmod_vec_clear(product);
		return;
	}
	fq_nmod_poly_struct x = {.coeffs = rm_fq_views(a, m, ctx), .alloc = m, .length = m};
	fq_nmod_poly_struct y = {.coeffs = rm_fq_views(b, n, ctx), .alloc = n, .length = n};
	_fq_nmod_poly_normalise(&x, ctx);
	_fq_nmod_poly_normalise(&y, ctx);
	fq_nmod_poly_t product;
	fq_nmod_poly_init(product, ctx);
	fq_nmod_poly_mul(product, &x, &y, ctx);
	_nmod_vec_zero(dst, count * degree);
	for (slong i = 0; i < count && first + i < product->length; i++)
		rm_fq_store(dst + i * degree, degree, product->coeffs + first + i);
	fq_nmod_poly_clear(product, ctx);
	flint_free(x.coeffs);
	flint_free(y.coeffs);
}
*/
import "C"

import (
	"cmp"
	"fmt"
	"runtime"
)

// MulPolynomials sets the vector dst to coefficients of a·b, from that of X^first on. A polynomial is the vector of
// its coefficients, lowest first. It runs on nmod_poly over a prime field, and otherwise on fq_nmod_poly.
func (f *Fq) MulPolynomials(dst, a, b []uint64, first int) error {
	if len(a) < len(b) {
		a, b = b, a
	}
	count, m, n := len(dst)/f.degree, len(a)/f.degree, len(b)/f.degree
	if err := cmp.Or(f.check(dst, count, m, a), f.check(dst, count, n, b)); err != nil {
		return err
	}
	if n == 0 || first < 0 || first > m+n-1-count {
		return fmt.Errorf("factors of %d and %d coefficients give no %d coefficients from number %d on", m, n, count, first)
	}
	C.rm_fq_poly_mul(ulongs(dst), C.slong(first), C.slong(count), ulongs(a), C.slong(m), ulongs(b), C.slong(n), f.ctx)
	runtime.KeepAlive(f)
	return nil
}
