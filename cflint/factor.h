// Factoring with bounded effort. FLINT's own fmpz_factor and fmpz_factor_smooth can reach its quadratic
// sieve, which writes a file in the working directory and crashes if it cannot. Never call them.
#include "shim.h"

// The levels of the elliptic curve method. Each finds about one in three of the factors with that many
// bits. The figures are those by which FLINT 2.9 tunes it.
static const struct {
	slong bits;
	ulong bound, curves;
} rm_ecm_levels[] = {{20, 19, 5},    {26, 47, 11},    {32, 126, 13},   {38, 415, 17},   {44, 1270, 20},
                     {50, 3850, 21}, {56, 10000, 26}, {62, 15000, 57}, {68, 22000, 102}};

// rm_take_prime moves the prime p from n to the primes, if it divides n.
static inline void rm_take_prime(fmpz_factor_t primes, fmpz_t n, const fmpz_t p) {
	if (!fmpz_divisible(n, p))
		return;
	_fmpz_factor_append(primes, p, 1);
	fmpz_remove(n, n, primes->p + primes->num - 1);
}

// rm_finish factors n if it is a word, a prime or a power of one. It reports whether n is now 1.
static inline int rm_finish(fmpz_factor_t primes, fmpz_t n) {
	fmpz_t p;
	fmpz_init(p);
	while (!fmpz_abs_fits_ui(n) && fmpz_is_perfect_power(p, n))
		fmpz_swap(n, p);
	if (fmpz_abs_fits_ui(n)) {
		n_factor_t factors;
		n_factor_init(&factors);
		if (!fmpz_is_one(n))
			n_factor(&factors, fmpz_get_ui(n), 1);
		for (int i = 0; i < factors.num; i++) {
			fmpz_set_ui(p, factors.p[i]);
			rm_take_prime(primes, n, p);
		}
	} else if (fmpz_is_probabprime(n)) {
		rm_take_prime(primes, n, n);
	}
	fmpz_clear(p);
	return fmpz_is_one(n);
}

// rm_ecm moves prime factors from n, which has no tiny ones, to the primes. It climbs the levels up to
// the given size of factors, as many times as there are rounds.
static inline void rm_ecm(fmpz_factor_t primes, fmpz_t n, slong bits, int rounds) {
	flint_rand_t state;
	fmpz_t factor;
	rm_rand_init(state);
	fmpz_init(factor);
	int done = rm_finish(primes, n);
	for (slong level = 0; !done;) {
		const ulong bound = rm_ecm_levels[level].bound;
		const slong before = primes->num;
		if (fmpz_factor_ecm(factor, rm_ecm_levels[level].curves, bound, 100 * bound, state, n) && !fmpz_equal(factor, n)) {
			// One curve may find several primes at once. They are within reach, so more rounds part them.
			rm_ecm(primes, factor, bits, 16);
			for (slong i = before; i < primes->num; i++)
				fmpz_remove(n, n, primes->p + i);
		}
		if (primes->num > before)
			done = rm_finish(primes, n);
		else if (rm_ecm_levels[level++].bits >= bits)
			level = 0, done = --rounds == 0;
	}
	fmpz_clear(factor);
	rm_rand_clear(state);
}

// rm_smooth_factors writes distinct prime factors of n > 0 and returns their number. It leaves 1 in n
// if they are all of them.
static inline slong rm_smooth_factors(fmpz *out, fmpz_t n, slong bits) {
	fmpz_factor_t primes;
	fmpz_t p;
	fmpz_factor_init(primes);
	fmpz_init(p);
	n_primes_t small;
	n_primes_init(small);
	for (ulong q = n_primes_next(small); q < 1 << 15 && !fmpz_abs_fits_ui(n); q = n_primes_next(small)) {
		fmpz_set_ui(p, q);
		rm_take_prime(primes, n, p);
	}
	n_primes_clear(small);
	rm_ecm(primes, n, bits, 1);
	const slong count = primes->num;
	_fmpz_vec_set(out, primes->p, count);
	fmpz_factor_clear(primes);
	fmpz_clear(p);
	return count;
}
