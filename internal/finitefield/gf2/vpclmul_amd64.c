// The kernels for AVX2 with VPCLMULQDQ, which multiplies in vectors of four lanes.
#include <immintrin.h>

#include "gf2.h"

#define TARGET __attribute__((target("avx2,vpclmulqdq")))
#define LANES 4

typedef word vec __attribute__((vector_size(32)));
typedef struct {
	vec a, b; // the products of the even lanes and of the odd ones
} wide;

INLINE wide clmul(vec x, vec y) {
	return (wide){(vec)_mm256_clmulepi64_epi128((__m256i)x, (__m256i)y, 0x00),
	              (vec)_mm256_clmulepi64_epi128((__m256i)x, (__m256i)y, 0x11)};
}

INLINE vec low(wide x) { return (vec)_mm256_unpacklo_epi64((__m256i)x.a, (__m256i)x.b); }
INLINE vec high(wide x) { return (vec)_mm256_unpackhi_epi64((__m256i)x.a, (__m256i)x.b); }
INLINE word fold(vec x) { return x[0] ^ x[1] ^ x[2] ^ x[3]; }

// present returns the mask of the words, in vector r of memory, of count < 4 elements.
INLINE __m256i present(int W, size_t count, int r) {
	return _mm256_cmpgt_epi64(_mm256_set1_epi64x((long long)count * W - 4 * r), _mm256_setr_epi64x(0, 1, 2, 3));
}

// The lanes hold elements 0, 2, 1 and 3, so that at W = 2 no word moves between the halves of a vector.
#define ELEMENT(lane) (W == 1 ? (lane) : (lane) % 2 * 2 + (lane) / 2)

INLINE void load(int W, vec *x, const word *p, size_t count) {
	vec memory[SHORT_WORDS];
	if (count >= LANES)
		EACH(r, W) memory[r] = (vec)_mm256_loadu_si256((const __m256i *)(p + 4 * r));
	else
		EACH(r, W) memory[r] = (vec)_mm256_maskload_epi64((const long long *)(p + 4 * r), present(W, count, r));
#define AT(lane) memory[(ELEMENT(lane) * W + w) / 4][(ELEMENT(lane) * W + w) % 4]
	EACH(w, W) x[w] = (vec){AT(0), AT(1), AT(2), AT(3)};
#undef AT
}

INLINE void store(int W, word *p, const vec *x, size_t count) {
	EACH(r, W) {
#define AT(i) x[(4 * r + i) % W][ELEMENT((4 * r + i) / W)]
		__m256i memory = (__m256i)(vec){AT(0), AT(1), AT(2), AT(3)};
#undef AT
		if (count >= LANES)
			_mm256_storeu_si256((__m256i *)(p + 4 * r), memory);
		else
			_mm256_maskstore_epi64((long long *)(p + 4 * r), present(W, count, r), memory);
	}
}

#include "kernels.h"
#include "nibbles.h"

const gf2_kernels gf2_vpclmul = KERNELS(map_nibbles);
