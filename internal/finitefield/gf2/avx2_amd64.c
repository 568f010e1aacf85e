// The kernels for PCLMULQDQ, which multiplies in vectors of two lanes, and AVX2's byte shuffles.
#include <immintrin.h>

#include "gf2.h"

#define TARGET __attribute__((target("avx2,pclmul")))
#include "twolanes.h"

INLINE wide clmul(vec x, vec y) {
	return (wide){(vec)_mm_clmulepi64_si128((__m128i)x, (__m128i)y, 0x00),
	              (vec)_mm_clmulepi64_si128((__m128i)x, (__m128i)y, 0x11)};
}

#include "kernels.h"
#include "nibbles.h"

const gf2_kernels gf2_avx2 = KERNELS(map_nibbles);

// combine_block returns the 32 entries from column j.
INLINE __m256i combine_block(const uint8_t *tables, const uint8_t *start, size_t rows, size_t j, const uint8_t *c,
                             const uint8_t *m, size_t stride) {
	const __m256i nibble = _mm256_set1_epi8(15);
	__m256i total = start ? _mm256_loadu_si256((const __m256i *)(start + j)) : _mm256_setzero_si256();
	for (size_t i = 0; i < rows; i++) {
		const __m128i *products = (const __m128i *)(tables + 32 * c[i]);
		__m256i x = _mm256_loadu_si256((const __m256i *)(m + i * stride + j));
		total ^= _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(_mm_loadu_si128(products)), x & nibble) ^
		         _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(_mm_loadu_si128(products + 1)),
		                             _mm256_srli_epi64(x, 4) & nibble);
	}
	return total;
}

TARGET void gf2_combine_bytes_avx2(const uint8_t *tables, uint8_t *dst, const uint8_t *start, size_t rows,
                                   size_t cols, const uint8_t *c, const uint8_t *m, size_t stride) {
	// The last block may overlap the one before it, so it is read first and written last.
	__m256i last = combine_block(tables, start, rows, cols - 32, c, m, stride);
	for (size_t j = 0; j + 32 < cols; j += 32)
		_mm256_storeu_si256((__m256i *)(dst + j), combine_block(tables, start, rows, j, c, m, stride));
	_mm256_storeu_si256((__m256i *)(dst + cols - 32), last);
}
