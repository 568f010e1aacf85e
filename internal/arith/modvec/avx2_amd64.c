// Four residues at a time, multiplied as doubles with FMA.
#include <immintrin.h>

#include "residue.h"

#define TARGET __attribute__((target("avx2,fma")))
#define KERNELS rm_avx2
#define OP static inline __attribute__((always_inline)) TARGET
enum { LANES = 4, TERMS = 16 };

typedef __m256i vec;
typedef __m256d factor;
// The value is high − 2^100 + low. TERMS products keep high below 2^101, so it rounds each one to a
// multiple of 2^48, and low collects the rounding errors exactly.
typedef struct { __m256d high, low; } sum;
typedef struct { vec p; __m256d real, inverse; } modulus;

OP vec load(const uint64_t *x) { return _mm256_loadu_si256((const vec *)x); }
OP void store(uint64_t *x, vec v) { _mm256_storeu_si256((vec *)x, v); }
OP vec splat(uint64_t x) { return _mm256_set1_epi64x((int64_t)x); }
OP unsigned nonzero(vec v) { return 15 ^ (unsigned)_mm256_movemask_pd((__m256d)_mm256_cmpeq_epi64(v, splat(0))); }

OP vec if_odd(vec e, int bit, vec a, vec b) {
    return (vec)_mm256_blendv_pd((__m256d)b, (__m256d)a, (__m256d)_mm256_slli_epi64(e, 63 - bit));
}

OP vec gather(const uint64_t *x, const uint16_t *index, int blockwise) {
    (void)blockwise;
    return (vec){(int64_t)x[index[0]], (int64_t)x[index[1]], (int64_t)x[index[2]], (int64_t)x[index[3]]};
}

// An integer below 2^52 is the mantissa of its sum with 2^52.
OP __m256d two52(void) { return _mm256_set1_pd(0x1p52); }
OP factor prepare(vec v) { return _mm256_or_pd((__m256d)v, two52()) - two52(); }

OP modulus modulus_of(vec p) { return (modulus){p, prepare(p), _mm256_set1_pd(1) / prepare(p)}; }

OP vec lift(vec x, const modulus *m) { return x + (m->p & _mm256_cmpgt_epi64(splat(0), x)); }
OP vec add(vec a, vec b, const modulus *m) { return lift(a + b - m->p, m); }
OP vec sub(vec a, vec b, const modulus *m) { return lift(a - b, m); }

OP sum start(vec v) { return (sum){_mm256_set1_pd(0x1p100), prepare(v)}; }

OP sum mac(sum s, factor a, factor b) {
    __m256d high = _mm256_fmadd_pd(a, b, s.high);
    return (sum){high, s.low + _mm256_fmadd_pd(a, b, s.high - high)};
}

// Returns x less a nearby multiple of p, exactly.
OP __m256d fold(__m256d x, const modulus *m) {
    __m256d q = _mm256_round_pd(x * m->inverse, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
    return _mm256_fnmadd_pd(q, m->real, x);
}

// A loose residue is an integer x with |x| < p.
typedef __m256d loose;
OP loose loosen(vec v) { return prepare(v); }

OP vec tighten(loose x, const modulus *m) {
    const __m256d offset = _mm256_set1_pd(0x1.8p52);
    return lift((vec)(x + offset) - (vec)offset, m);
}

OP vec reduce(sum s, const modulus *m) {
    return tighten(fold(fold(s.high - _mm256_set1_pd(0x1p100), m) + s.low, m), m);
}

OP vec excess(sum s, const modulus *m) { return reduce(s, m); }

// The product's rounding error is below p/16, and fold leaves less than 5p/8.
OP loose loose_mul(loose x, loose y, const modulus *m) {
    __m256d high = x * y;
    return fold(high, m) + _mm256_fmsub_pd(x, y, high);
}

OP vec mul(vec a, vec b, const modulus *m) { return tighten(loose_mul(loosen(a), loosen(b), m), m); }

OP void flip_tile(uint64_t *dst, int64_t dst_stride, const uint64_t *src, int64_t src_stride) {
    vec a = load(src), b = load(src + src_stride), c = load(src + 2 * src_stride), d = load(src + 3 * src_stride);
    vec ab0 = _mm256_unpacklo_epi64(a, b), ab1 = _mm256_unpackhi_epi64(a, b);
    vec cd0 = _mm256_unpacklo_epi64(c, d), cd1 = _mm256_unpackhi_epi64(c, d);
    store(dst, _mm256_permute2x128_si256(ab0, cd0, 0x20));
    store(dst + dst_stride, _mm256_permute2x128_si256(ab1, cd1, 0x20));
    store(dst + 2 * dst_stride, _mm256_permute2x128_si256(ab0, cd0, 0x31));
    store(dst + 3 * dst_stride, _mm256_permute2x128_si256(ab1, cd1, 0x31));
}

#include "kernels.h"
