// Four residues at a time, multiplied as doubles with FMA.
#include <immintrin.h>

#include "residue.h"

#define TARGET __attribute__((target("avx2,fma")))
#define OP static inline __attribute__((always_inline)) TARGET
enum { LANES = 4 };

typedef __m256i vec;
typedef __m256d real;

OP real fused(real a, real b, real c) { return _mm256_fmadd_pd(a, b, c); }
OP unsigned nonzero(vec v) { return 15 ^ (unsigned)_mm256_movemask_pd((real)(v == 0)); }

OP vec shuffle(vec v, const uint16_t *index) {
    const vec low = _mm256_cvtepu16_epi64(_mm_loadl_epi64((const __m128i *)index)) << 1; // each lane is two halves
    return _mm256_permutevar8x32_epi32(v, low | (low + 1) << 32);
}

OP void flip_tile(uint64_t *dst, int64_t dst_stride, const uint64_t *src, int64_t src_stride) {
    const double *in = (const double *)src;
    double *out = (double *)dst;
    const real a = _mm256_loadu_pd(in), b = _mm256_loadu_pd(in + src_stride);
    const real c = _mm256_loadu_pd(in + 2 * src_stride), d = _mm256_loadu_pd(in + 3 * src_stride);
    const real ab0 = _mm256_unpacklo_pd(a, b), ab1 = _mm256_unpackhi_pd(a, b);
    const real cd0 = _mm256_unpacklo_pd(c, d), cd1 = _mm256_unpackhi_pd(c, d);
    _mm256_storeu_pd(out, _mm256_permute2f128_pd(ab0, cd0, 0x20));
    _mm256_storeu_pd(out + dst_stride, _mm256_permute2f128_pd(ab1, cd1, 0x20));
    _mm256_storeu_pd(out + 2 * dst_stride, _mm256_permute2f128_pd(ab0, cd0, 0x31));
    _mm256_storeu_pd(out + 3 * dst_stride, _mm256_permute2f128_pd(ab1, cd1, 0x31));
}

#include "doubles.h"
