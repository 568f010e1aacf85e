// Four doubles at a time.
#include <immintrin.h>

#define TARGET __attribute__((target("avx2,fma")))
#define KERNELS rm_dense_avx2
#define OP static inline __attribute__((always_inline)) TARGET
enum { LANES = 4 };

typedef __m256d vec;

OP vec fused(vec a, vec b, vec c) { return _mm256_fmadd_pd(a, b, c); }
OP vec root(vec a) { return _mm256_sqrt_pd(a); }

#include "kernels.h"
