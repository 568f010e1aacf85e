// The vector operations of AVX2, whose byte shuffle looks up 32 nibbles.
#include <immintrin.h>

#include "rskernel.h"

#define TARGET __attribute__((target("avx2,fma")))
#define WIDEN(floats) _mm256_cvtps_pd(floats)
enum { BYTES = 32 };

typedef uint8_t vec __attribute__((vector_size(BYTES)));

#include "nibbles.h"

OP vec spread(const table *t) { return (vec)_mm256_broadcastsi128_si256((__m128i)*t); }
OP vec look_up(vec t, vec x) { return (vec)_mm256_shuffle_epi8((__m256i)t, (__m256i)x); }
OP uint64_t zero_bytes(vec x) { return (uint32_t)_mm256_movemask_epi8((__m256i)(x == 0)); }

OP vec shift_bytes(vec a, vec b) {
	return (vec)_mm256_alignr_epi8(_mm256_permute2x128_si256((__m256i)a, (__m256i)b, 0x21), (__m256i)a, 1);
}
