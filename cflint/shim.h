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
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_vec.h>
#include <flint/fq_nmod.h>
#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>

#if __FLINT_RELEASE < 20900
#error "rankrm needs FLINT 2.9 or later"
#elif __FLINT_RELEASE >= 30000
#include <flint/nf.h>
#include <flint/nf_elem.h>
#include <flint/nmod.h>
#else
// Antic is not linked. Its functions that we call, and those that its inline functions call for us, are
// renamed to the stand-ins of antic.c. One that is missing from this list fails to link.
#define RM_ANTIC
#define nf_init rm_antic_nf_init
#define nf_clear rm_antic_nf_clear
#define nf_elem_init rm_antic_nf_elem_init
#define nf_elem_clear rm_antic_nf_elem_clear
#define nf_elem_reduce rm_antic_nf_elem_reduce
#define nf_elem_inv rm_antic_nf_elem_inv
#define nf_elem_mul rm_antic_nf_elem_mul
#define nf_elem_add_qf rm_antic_nf_elem_add_qf
#define _nf_elem_add_lf rm_antic__nf_elem_add_lf
#define nf_elem_set_fmpz_mat_row rm_antic_nf_elem_set_fmpz_mat_row
#define nf_elem_get_fmpz_mat_row rm_antic_nf_elem_get_fmpz_mat_row
#include <antic/nf.h>
#include <antic/nf_elem.h>
#endif

// rm_load_antic makes nf and nf_elem ready for use, or returns 0 and writes the reason why not.
int rm_load_antic(char *reason, size_t size);

#if __FLINT_RELEASE >= 30200
#define rm_rand_init flint_rand_init
#define rm_rand_clear flint_rand_clear
#else
#define rm_rand_init flint_randinit
#define rm_rand_clear flint_randclear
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
