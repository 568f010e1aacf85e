// Reads a JSON matrix of integers with AVX2. The ends of the numbers come from a mask of 64 bytes at
// a time, so the conversion of one number does not wait for that of the last.
#include <immintrin.h>
#include <stddef.h>
#include <stdint.h>

#define TARGET __attribute__((target("avx2")))

// The 16 bytes from keep + n select the last n bytes of a vector.
static const int8_t keep[32] = {0,  0,  0,  0,  0,  0,  0,  0,  0,  0,  0,  0,  0,  0,  0,  0,
                                -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1};

// ends marks the commas and the closing brackets among 32 bytes.
TARGET static inline uint64_t ends(const uint8_t *text) {
	__m256i v = _mm256_loadu_si256((const __m256i *)text);
	return (uint32_t)_mm256_movemask_epi8(
	    _mm256_or_si256(_mm256_cmpeq_epi8(v, _mm256_set1_epi8(',')), _mm256_cmpeq_epi8(v, _mm256_set1_epi8(']'))));
}

// value joins 16 digits into pairs, the pairs into fours, those into eights, and those into one.
TARGET static inline uint64_t value(__m128i digits) {
	__m128i fours = _mm_madd_epi16(_mm_maddubs_epi16(digits, _mm_set1_epi16(10 | 1 << 8)), _mm_set1_epi32(100 | 1 << 16));
	uint64_t eights = (uint64_t)_mm_cvtsi128_si64(_mm_madd_epi16(_mm_packus_epi32(fours, fours), _mm_set1_epi32(10000 | 1 << 16)));
	return (eights & 0xffffffff) * 100000000 + (eights >> 32);
}

// numeral_scan_rows reads [[a,b],[c,d]] into dst, row by row, and returns its length. It returns 0
// unless the shape is right and each entry is an integer of up to 16 digits, with at most one space
// before it. The 96 bytes before the text may be read, and the 96 after it must be zeros.
TARGET size_t numeral_scan_rows(int64_t *dst, const uint8_t *text, size_t length, size_t rows, size_t columns) {
	const uint8_t *at = text, *stop = text + length;
	__m128i largest = _mm_setzero_si128(); // of the bytes taken for digits, less '0'
	for (size_t i = 0; i < rows; i++) {
		if (*at++ != (i == 0 ? '[' : ',')) return 0;
		at += *at == ' ';
		if (*at++ != '[') return 0;
		const uint8_t *block = at;
		uint64_t mask = ends(block) | ends(block + 32) << 32;
		unsigned brackets = 0; // counts the ends that are ']', which is odd while ',' is even
		for (size_t j = 0; j < columns; j++) {
			while (mask == 0) {
				if ((block += 64) >= stop) return 0;
				mask = ends(block) | ends(block + 32) << 32;
			}
			const uint8_t *end = block + __builtin_ctzll(mask);
			mask &= mask - 1;
			at += *at == ' ';
			uint64_t minus = *at == '-';
			size_t count = (size_t)(end - at) - minus;
			if (count - 1 >= 16) return 0;
			__m128i digits = _mm_and_si128(_mm_sub_epi8(_mm_loadu_si128((const __m128i *)(end - 16)), _mm_set1_epi8('0')),
			                               _mm_loadu_si128((const __m128i *)(keep + count)));
			largest = _mm_max_epu8(largest, digits);
			*dst++ = (int64_t)((value(digits) ^ -minus) + minus);
			brackets += *end & 1;
			at = end + 1;
		}
		if (brackets != 1 || at[-1] != ']') return 0;
	}
	__m128i excess = _mm_subs_epu8(largest, _mm_set1_epi8(9));
	return *at == ']' && _mm_testz_si128(excess, excess) ? (size_t)(at + 1 - text) : 0;
}
