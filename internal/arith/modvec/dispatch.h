// Calls into the kernels of one instruction set, numbered as package simd numbers them.
#include "residue.h"

static inline const kernels *form(int k) {
#ifdef __x86_64__
    if (k == 1) return &rm_avx2;
    if (k == 2) return &rm_avx512;
#endif
    (void)k;
    return &rm_portable;
}

static inline void rm_combine(int k, arena *r, uint64_t *slots, const uint16_t *shifts, const sums *s, handle *dst,
                              const handle *a, const handle *b, uint64_t *spare) {
    form(k)->combine(r, slots, shifts, s, dst, a, b, spare);
}

static inline int rm_invert(int k, const arena *r, uint64_t *slots, const uint16_t *shifts, handle h, uint64_t *spare) {
    return form(k)->invert(r, slots, shifts, h, spare);
}

static inline void rm_scale(int k, uint64_t p, shape g, uint64_t *data, const uint64_t *factors) { form(k)->scale(p, &g, data, factors); }

static inline void rm_transpose(int k, shape to, uint64_t *dst, shape from, const uint64_t *src) { form(k)->transpose(&to, dst, &from, src); }

static inline uint64_t rm_subtract(int k, uint64_t p, shape g, int64_t *e, const int64_t *y, const uint64_t *c, int narrow) {
    return form(k)->subtract(p, &g, e, y, c, g.cols, narrow);
}

static inline int rm_is_difference(int k, uint64_t p, shape g, const int64_t *e, const int64_t *y, const uint64_t *c) {
    return form(k)->is_difference(p, &g, e, y, c, g.cols);
}

static inline void rm_reduce_words(int k, uint64_t p, shape g, uint64_t *dst, const int64_t *x, int64_t cols, int narrow) {
    form(k)->reduce_words(p, &g, dst, x, cols, narrow);
}

static inline void rm_reduce_digits(int k, const uint64_t *primes, uint64_t *dst, const uint64_t *x, int64_t count, int64_t n, uint64_t *powers) {
    form(k)->reduce_digits(primes, dst, x, count, n, powers);
}

static inline int rm_lanes(int k) { return form(k)->lanes; }

static inline int rm_guess(int k, projection *job, const int64_t *words, int32_t *order, uint64_t *products, uint64_t *scratch) {
    return form(k)->guess(job, words, order, (double *)products, (double *)scratch);
}

static inline void rm_moments(int k, const projection *job, const uint64_t *primes, const uint64_t *inverses, const int32_t *order,
                              const uint64_t *products, const int64_t *words, const uint64_t *residues, uint64_t *digits, uint64_t *scratch) {
    form(k)->moments(job, primes, inverses, order, (const double *)products, words, residues, digits, scratch);
}

static inline void rm_distance(int k, projection *job, const uint64_t *primes, const uint64_t *digits, uint64_t *scratch) {
    form(k)->distance(job, primes, digits, scratch);
}

static inline void rm_rank(int k, ranking *job, const int64_t *words, const uint64_t *residues, int32_t *pivot_rows,
                          int32_t *columns, uint64_t *scratch) {
    form(k)->rank(job, words, residues, pivot_rows, columns, scratch);
}

static inline void rm_center(int k, uint64_t p, shape g, const uint64_t *src, int64_t *x, int64_t cols) {
    form(k)->center(p, &g, src, x, cols);
}

static inline uint64_t rm_magnitude(int k, const int64_t *x, int64_t n) { return form(k)->magnitude(x, n); }
