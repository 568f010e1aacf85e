// Integers cross between Go and C packed in words: for each, its signed count of limbs, then the
// limbs of its magnitude, lowest first.
#ifndef RANKRM_FMPZ_H
#define RANKRM_FMPZ_H

#include "shim.h"

// rm_unpack reads n integers, and returns the word after them. Go must not call it: an address past
// the end of a Go buffer aborts the collector.
static inline const ulong *rm_unpack(fmpz *dst, slong n, const ulong *src) {
	for (slong i = 0; i < n; i++) {
		slong size = (slong)*src++, limbs = FLINT_ABS(size);
		if (limbs == 0)
			fmpz_zero(dst + i);
		else
			fmpz_set_ui_array(dst + i, src, limbs);
		if (size < 0)
			fmpz_neg(dst + i, dst + i);
		src += limbs;
	}
	return src;
}

// rm_load is rm_unpack for Go.
static inline void rm_load(fmpz *dst, slong n, const ulong *src) { rm_unpack(dst, n, src); }

// rm_mat_load initialises m, and reads its entries row by row.
static inline void rm_mat_load(fmpz_mat_t m, slong rows, slong cols, const ulong *src) {
	fmpz_mat_init(m, rows, cols);
	for (slong i = 0; i < rows; i++)
		src = rm_unpack(fmpz_mat_entry(m, i, 0), cols, src);
}

// rm_poly_load initialises f, reads its n coefficients, and returns the word after them.
static inline const ulong *rm_poly_load(fmpz_poly_t f, slong n, const ulong *src) {
	fmpz_poly_init2(f, n);
	src = rm_unpack(f->coeffs, n, src);
	_fmpz_poly_set_length(f, n);
	_fmpz_poly_normalise(f);
	return src;
}

// rm_packed_size returns the number of words that rm_pack writes.
static inline slong rm_packed_size(const fmpz *src, slong n) {
	slong words = n;
	for (slong i = 0; i < n; i++)
		words += fmpz_size(src + i);
	return words;
}

// rm_pack writes n integers.
static inline void rm_pack(ulong *dst, const fmpz *src, slong n) {
	fmpz_t magnitude;
	fmpz_init(magnitude);
	for (slong i = 0; i < n; i++) {
		slong limbs = fmpz_size(src + i);
		*dst++ = (ulong)(fmpz_sgn(src + i) * limbs);
		if (limbs > 0) {
			fmpz_abs(magnitude, src + i);
			fmpz_get_ui_array(dst, limbs, magnitude);
		}
		dst += limbs;
	}
	fmpz_clear(magnitude);
}

static inline fmpz *rm_vec_init(slong n) { return _fmpz_vec_init(FLINT_MAX(n, 1)); }
static inline void rm_vec_clear(fmpz *v, slong n) { _fmpz_vec_clear(v, FLINT_MAX(n, 1)); }

#endif
