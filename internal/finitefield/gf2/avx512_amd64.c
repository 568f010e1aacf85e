// The kernels for VPCLMULQDQ on eight lanes, with linear maps on GFNI's 8×8 bit matrices.
#include <immintrin.h>

#include "gf2.h"

#define TARGET __attribute__((target("avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi,vpclmulqdq,gfni")))
#define LANES 8

typedef word vec __attribute__((vector_size(64)));
typedef struct {
	vec a, b; // the products of the even lanes and of the odd ones
} wide;

INLINE wide clmul(vec x, vec y) {
	return (wide){(vec)_mm512_clmulepi64_epi128((__m512i)x, (__m512i)y, 0x00),
	              (vec)_mm512_clmulepi64_epi128((__m512i)x, (__m512i)y, 0x11)};
}

INLINE vec low(wide x) { return (vec)_mm512_unpacklo_epi64((__m512i)x.a, (__m512i)x.b); }
INLINE vec high(wide x) { return (vec)_mm512_unpackhi_epi64((__m512i)x.a, (__m512i)x.b); }

INLINE word fold(vec x) {
	__m256i half = _mm512_castsi512_si256((__m512i)x) ^ _mm512_extracti64x4_epi64((__m512i)x, 1);
	__m128i quarter = _mm256_castsi256_si128(half) ^ _mm256_extracti128_si256(half, 1);
	return (word)(quarter[0] ^ quarter[1]);
}

#define LANE_NUMBERS ((vec){0, 1, 2, 3, 4, 5, 6, 7})

// pick returns the words with the given numbers, out of the 8W in x.
INLINE vec pick(int W, const vec *x, vec index) {
	if (W == 1)
		return x[0];
	__m512i first = _mm512_permutex2var_epi64((__m512i)x[0], (__m512i)index, (__m512i)x[1]);
	if (W == 2)
		return (vec)first;
	__m512i second = _mm512_permutex2var_epi64((__m512i)x[2], (__m512i)index, (__m512i)x[W - 1]);
	return (vec)_mm512_mask_blend_epi64(_mm512_test_epi64_mask((__m512i)index, _mm512_set1_epi64(16)), first, second);
}

// present returns the mask of the words, in vector r of memory, of count < 8 elements.
INLINE __mmask8 present(int W, size_t count, int r) { return (__mmask8)((((word)1 << count * W) - 1) >> 8 * r); }

INLINE void load(int W, vec *x, const word *p, size_t count) {
	vec memory[SHORT_WORDS];
	if (count >= LANES)
		EACH(r, W) memory[r] = (vec)_mm512_loadu_si512(p + 8 * r);
	else
		EACH(r, W) memory[r] = (vec)_mm512_maskz_loadu_epi64(present(W, count, r), p + 8 * r);
	EACH(w, W) x[w] = pick(W, memory, LANE_NUMBERS * (word)W + (word)w);
}

INLINE void store(int W, word *p, const vec *x, size_t count) {
	EACH(r, W) {
		vec place = LANE_NUMBERS + (word)(8 * r);
		__m512i memory = (__m512i)pick(W, x, place % (word)W * 8 + place / (word)W);
		if (count >= LANES)
			_mm512_storeu_si512(p + 8 * r, memory);
		else
			_mm512_mask_storeu_epi64(p + 8 * r, present(W, count, r), memory);
	}
}

#include "kernels.h"

// gather_bytes returns the vector whose lane b holds byte (b + turn) mod 8 of each lane of x.
// With no turn it is its own inverse.
INLINE __m512i gather_bytes(vec x, word turn) {
	vec byte = (LANE_NUMBERS + turn) & 7;
	return _mm512_permutexvar_epi8((__m512i)(byte * 0x0101010101010101 + 0x3830282018100800), (__m512i)x);
}

INLINE void map_of(int W, word *dst, const word *table, const word *a, size_t n) {
	for (size_t j = 0; j < n; j += LANES) {
		vec x[SHORT_WORDS], image[SHORT_WORDS];
		load(W, x, a + j * W, n - j);
		EACH(v, W) image[v] = splat(0);
		EACH(w, W) EACH(turn, 8) {
			__m512i bytes = gather_bytes(x[w], (word)turn);
			EACH(v, W) {
				__m512i blocks = _mm512_loadu_si512(table + ((w * 8 + turn) * W + v) * 8);
				image[v] ^= (vec)_mm512_gf2p8affine_epi64_epi8(bytes, blocks, 0);
			}
		}
		EACH(v, W) image[v] = (vec)gather_bytes(image[v], 0);
		store(W, dst + j * W, image, n - j);
	}
}

static TARGET void map(const gf2_field *f, word *dst, const word *table, const word *a, size_t n) {
#define LONG_MAP(W, ...) gf2_vpclmul.map(f, __VA_ARGS__)
	FOR_WORDS(f, map_of, LONG_MAP, dst, table, a, n);
}

const gf2_kernels gf2_avx512 = KERNELS(map);

TARGET void gf2_combine_bytes_avx512(const word *tables, uint8_t *dst, const uint8_t *start, size_t rows,
                                     size_t cols, const uint8_t *c, const uint8_t *m, size_t stride) {
	for (size_t j = 0; j < cols; j += 64) {
		__mmask64 mask = cols - j < 64 ? ((word)1 << (cols - j)) - 1 : ~(word)0;
		__m512i total = start ? _mm512_maskz_loadu_epi8(mask, start + j) : _mm512_setzero_si512();
		for (size_t i = 0; i < rows; i++) {
			__m512i x = _mm512_maskz_loadu_epi8(mask, m + i * stride + j);
			total ^= _mm512_gf2p8affine_epi64_epi8(x, (__m512i)splat(tables[c[i]]), 0);
		}
		_mm512_mask_storeu_epi8(dst + j, mask, total);
	}
}
