// Reduction and Chinese remaindering through FLINT's product trees.
#include "fmpz.h"

static inline int rm_all_prime(const ulong *primes, slong n) {
	for (slong i = 0; i < n; i++)
		if (!n_is_prime(primes[i]))
			return 0;
	return 1;
}

// rm_remainders writes, for each of count packed integers, its residues modulo the n primes.
static inline void rm_remainders(ulong *dst, const ulong *packed, slong count, const ulong *primes, slong n) {
	fmpz_comb_t comb;
	fmpz_comb_temp_t temp;
	fmpz_t x;
	fmpz_comb_init(comb, primes, n);
	fmpz_comb_temp_init(temp, comb);
	fmpz_init(x);
	for (slong i = 0; i < count; i++) {
		packed = rm_unpack(x, 1, packed);
		fmpz_multi_mod_ui(dst + i * n, x, comb, temp);
	}
	fmpz_clear(x);
	fmpz_comb_temp_clear(temp);
	fmpz_comb_clear(comb);
}

// rm_short_fraction finds x = a/b modulo m, with a and b together margin bits shorter than m. It
// gives b an eighth of those bits first, and then half. On success a replaces x.
static inline int rm_short_fraction(fmpz_t x, fmpz_t b, const fmpz_t m, slong margin) {
	const slong budget = (slong)fmpz_bits(m) - 2 - margin;
	fmpz_t a, top, bottom;
	int found = 0;
	fmpz_init(a), fmpz_init(top), fmpz_init(bottom);
	fmpz_mod(x, x, m);
	for (slong share = 8; !found && share >= 2; share /= 4) {
		if (budget / share < 2)
			continue;
		fmpz_one(top), fmpz_mul_2exp(top, top, budget - budget / share);
		fmpz_one(bottom), fmpz_mul_2exp(bottom, bottom, budget / share);
		found = _fmpq_reconstruct_fmpz_2(a, b, x, m, top, bottom);
	}
	fmpz_swap(x, a);
	fmpz_clear(a), fmpz_clear(top), fmpz_clear(bottom);
	return found;
}

// rm_lift sets dst to count numerators and then their denominator, from a list of count residues
// for each of the n primes. If margin < 0 the denominator is 1. Returns 0 if it finds no fractions.
static inline int rm_lift(fmpz *dst, slong count, const ulong *residues, const ulong *primes, slong n, slong margin) {
	fmpz *den = dst + count, *factors = rm_vec_init(count);
	ulong *column = flint_malloc(n * sizeof(ulong));
	fmpz_comb_t comb;
	fmpz_comb_temp_t temp;
	fmpz_t m, later;
	int found = 1;
	fmpz_comb_init(comb, primes, n);
	fmpz_comb_temp_init(temp, comb);
	fmpz_init_set_ui(m, 1), fmpz_init_set_ui(later, 1), fmpz_one(den);
	for (slong k = 0; margin >= 0 && k < n; k++)
		fmpz_mul_ui(m, m, primes[k]);

	// Each entry is multiplied by the denominator so far, so most need no reconstruction. Those that do
	// leave their new factor of the denominator in factors.
	for (slong i = 0; found && i < count; i++) {
		for (slong k = 0; k < n; k++)
			column[k] = residues[k * count + i];
		fmpz_multi_CRT_ui(dst + i, column, comb, temp, 1);
		if (!fmpz_is_one(den))
			fmpz_mul(dst + i, dst + i, den), fmpz_smod(dst + i, dst + i, m);
		if (margin >= 0 && (slong)fmpz_bits(dst + i) + margin >= (slong)fmpz_bits(m)) {
			found = rm_short_fraction(dst + i, factors + i, m, margin);
			fmpz_mul(den, den, factors + i);
		}
	}
	// Bring each entry to the common denominator, with the factors that were found after it.
	for (slong i = count - 1; found && !fmpz_is_one(den) && i >= 0; i--) {
		fmpz_mul(dst + i, dst + i, later);
		if (!fmpz_is_zero(factors + i))
			fmpz_mul(later, later, factors + i);
	}
	fmpz_clear(m), fmpz_clear(later);
	fmpz_comb_temp_clear(temp);
	fmpz_comb_clear(comb);
	flint_free(column);
	rm_vec_clear(factors, count);
	return found;
}

// rm_get_words writes n integers as words, or returns 0 if one does not fit.
static inline int rm_get_words(slong *dst, const fmpz *src, slong n) {
	for (slong i = 0; i < n; i++) {
		if (fmpz_bits(src + i) > 63)
			return 0;
		dst[i] = fmpz_get_si(src + i);
	}
	return 1;
}
