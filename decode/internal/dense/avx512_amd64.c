// Eight doubles at a time.
#include <immintrin.h>

#define TARGET __attribute__((target("avx2,fma,avx512f")))
#define KERNELS rm_dense_avx512
#define OP static inline __attribute__((always_inline)) TARGET
enum { LANES = 8 };

typedef __m512d vec;

OP vec fused(vec a, vec b, vec c) { return _mm512_fmadd_pd(a, b, c); }
OP vec root(vec a) { return _mm512_sqrt_pd(a); }

#include "kernels.h"
