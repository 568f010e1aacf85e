// The one place that knows which FLINT this is.
#ifndef RANKRM_SHIM_H
#define RANKRM_SHIM_H

#include <gmp.h> // FLINT 3.2 wants it first.

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpz.h>
#include <flint/fmpz_factor.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_vec.h>
#include <flint/fq_nmod.h>
#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>

#if __FLINT_RELEASE >= 30000
#include <flint/nf.h>
#include <flint/nf_elem.h>
#include <flint/nmod.h>
#else
#include <antic/nf.h>
#include <antic/nf_elem.h>
#endif

static inline const char *rm_flint_version(void) { return flint_version; }
static inline const char *rm_gmp_version(void) { return gmp_version; }

// rm_fq_ctx_init_conway returns 0, and leaves ctx alone, if the table lacks the polynomial.
static inline int rm_fq_ctx_init_conway(fq_nmod_ctx_t ctx, ulong p, slong degree) {
#if __FLINT_RELEASE >= 30100
	return _fq_nmod_ctx_init_conway_ui(ctx, p, degree, "a");
#else
	fmpz_t prime;
	fmpz_init_set_ui(prime, p);
	int found = _fq_nmod_ctx_init_conway(ctx, prime, degree, "a");
	fmpz_clear(prime);
	return found;
#endif
}

#endif
