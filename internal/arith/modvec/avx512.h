// Eight residues at a time, with the 52-bit multiply-adds of AVX-512 IFMA.
#include <immintrin.h>

#include "residue.h"

#define TARGET __attribute__((target("avx2,fma,avx512f,avx512dq,avx512bw,avx512vl,avx512ifma")))
#define OP static inline __attribute__((always_inline)) TARGET
enum { LANES = 8, TERMS = 1024 };

typedef __m512i vec;
typedef __m512i factor;
typedef struct { vec high, low; } sum; // high·2^52 + low
typedef struct { vec p, word_inverse; __m512d inverse, high_inverse; } modulus; // word_inverse·p ≡ 1 mod 2^64

OP vec load(const uint64_t *x) { return _mm512_loadu_si512(x); }
OP void store(uint64_t *x, vec v) { _mm512_storeu_si512(x, v); }
OP vec splat(uint64_t x) { return _mm512_set1_epi64((int64_t)x); }
OP unsigned nonzero(vec v) { return _mm512_test_epi64_mask(v, v); }

OP vec if_odd(vec e, int bit, vec a, vec b) {
    return _mm512_mask_blend_epi64(_mm512_test_epi64_mask(e, splat((uint64_t)1 << bit)), b, a);
}

OP vec shuffle(vec v, const uint16_t *index) { return _mm512_permutexvar_epi64(_mm512_cvtepu16_epi64(_mm_loadu_si128((const __m128i *)index)), v); }

OP vec gather(const uint64_t *x, const uint16_t *index, int blockwise) {
    if (blockwise) return shuffle(load(x + (*index & ~7)), index);
    const int64_t *y = (const int64_t *)x;
    return (vec){y[index[0]], y[index[1]], y[index[2]], y[index[3]], y[index[4]], y[index[5]], y[index[6]], y[index[7]]};
}

OP __m512d real(vec v) { return _mm512_cvtepi64_pd(v); }

OP modulus modulus_of(vec p) {
    __m512d inverse = _mm512_set1_pd(1) / real(p);
    vec x = p; // right to 3 bits, which each of Newton's steps doubles
#pragma GCC unroll 5
    for (int step = 0; step < 5; step++) x = _mm512_mullo_epi64(x, _mm512_sub_epi64(splat(2), _mm512_mullo_epi64(x, p)));
    return (modulus){p, x, inverse, inverse * _mm512_set1_pd(0x1p52)};
}

OP vec lift(vec x, const modulus *m) { return _mm512_min_epu64(x, _mm512_add_epi64(x, m->p)); }
OP vec add(vec a, vec b, const modulus *m) { return _mm512_min_epu64(a + b, a + b - m->p); }
OP vec sub(vec a, vec b, const modulus *m) { return lift(a - b, m); }

// The empty asm keeps a factor in a register. GCC would load it again for each half of the product.
OP factor prepare(vec v) {
    __asm__("" : "+v"(v));
    return v;
}

OP sum start(vec v) { return (sum){splat(0), v}; }

OP sum mac(sum s, factor a, factor b) {
    return (sum){_mm512_madd52hi_epu64(s.high, a, b), _mm512_madd52lo_epu64(s.low, a, b)};
}

// Returns x − round(q)·p modulo 2^64, which is the true difference when q is near x/p.
OP vec fold(vec x, __m512d q, const modulus *m) {
    return _mm512_sub_epi64(x, _mm512_mullo_epi64(_mm512_cvtpd_epi64(q), m->p));
}

// The first quotient is below 2^59, so a double misses it by a few hundred; the second is exact.
OP vec reduce(sum s, const modulus *m) {
    __m512d q = _mm512_fmadd_pd(real(s.high), m->high_inverse, real(s.low) * m->inverse);
    vec r = fold(_mm512_add_epi64(_mm512_slli_epi64(s.high, 52), s.low), q, m);
    return lift(fold(r, real(r) * m->inverse, m), m);
}

// Montgomery's step gives t ≡ s/2^52, with 0 < t < 2^16·p. Then p divides t exactly when the quotient
// t/p modulo 2^64 is below 2^16, since such a quotient times p does not wrap round.
OP vec excess(sum s, const modulus *m) {
    const vec multiple = _mm512_madd52lo_epu64(splat(0), s.low, m->word_inverse);
    const vec t = s.high + _mm512_srli_epi64(s.low, 52) + m->p - _mm512_madd52hi_epu64(splat(0), multiple, m->p);
    return _mm512_srli_epi64(_mm512_mullo_epi64(t, m->word_inverse), 16);
}

OP vec mul(vec a, vec b, const modulus *m) {
    return lift(fold(_mm512_mullo_epi64(a, b), real(a) * (real(b) * m->inverse), m), m);
}

// A loose residue is an integer x with |x| < p. Adding 1.5·2^52 rounds the quotient, and each fused
// operation is exact.
typedef __m512d loose;
OP loose loosen(vec v) { return real(v); }
OP vec tighten(loose x, const modulus *m) { return lift(_mm512_cvtpd_epi64(x), m); }

OP loose loose_mul(loose x, loose y, const modulus *m) {
    const __m512d offset = _mm512_set1_pd(0x1.8p52), high = x * y;
    const __m512d q = _mm512_fmadd_pd(high, m->inverse, offset) - offset;
    return _mm512_fnmadd_pd(q, real(m->p), high) + _mm512_fmsub_pd(x, y, high);
}

OP loose loose_add(loose x, loose y, const modulus *m) { (void)m; return x + y; }
OP loose loose_sub(loose x, loose y, const modulus *m) { (void)m; return x - y; }

OP loose settle(loose x, const modulus *m) {
    const __m512d offset = _mm512_set1_pd(0x1.8p52);
    return _mm512_fnmadd_pd(_mm512_fmadd_pd(x, m->inverse, offset) - offset, real(m->p), x);
}

// Each round swaps one bit of the row number with that bit of the column number.
OP void flip_tile(uint64_t *dst, int64_t dst_stride, const uint64_t *src, int64_t src_stride) {
    const vec lane = {0, 1, 2, 3, 4, 5, 6, 7};
    vec rows[8];
#pragma GCC unroll 8
    for (int i = 0; i < 8; i++) rows[i] = load(src + i * src_stride);
#pragma GCC unroll 3
    for (int round = 0; round < 3; round++) {
        const int bit = 1 << round;
        vec low = (lane & splat(7 - bit)) | (lane & splat(bit)) << (3 - round), high = low | splat(bit);
#pragma GCC unroll 8
        for (int i = 0; i < 8; i++) {
            if (i & bit) continue;
            vec a = rows[i], b = rows[i + bit];
            rows[i] = _mm512_permutex2var_epi64(a, low, b);
            rows[i + bit] = _mm512_permutex2var_epi64(a, high, b);
        }
    }
#pragma GCC unroll 8
    for (int i = 0; i < 8; i++) store(dst + i * dst_stride, rows[i]);
}
