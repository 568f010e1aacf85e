// The vector operations of AVX-512. GFNI applies an 8×8 matrix of bits to 64 bytes, so it serves any modulus.
#include <immintrin.h>

#include "rskernel.h"

#define TARGET __attribute__((target("avx512f,avx512bw,avx512dq,avx512vl,gfni")))
#define WIDEN(floats) _mm512_cvtps_pd(floats)
enum { BYTES = 64, PARTS = 1 };

typedef uint8_t vec __attribute__((vector_size(BYTES)));
typedef uint64_t table; // byte 7 − i is the row that gives bit i

OP vec part(vec x, int i) { return (void)i, x; }

OP table table_of(const uint8_t images[8], int i) {
	table t = 0;
	(void)i;
	for (int row = 0; row < 8; row++)
		for (int column = 0; column < 8; column++)
			t |= (table)(images[column] >> row & 1) << (8 * (7 - row) + column);
	return t;
}

// The empty statement keeps the broadcast out of GFNI's memory operand, whose offset some versions of clang misencode.
OP vec spread(const table *t) {
	vec matrices = (vec)_mm512_set1_epi64((long long)*t);
	__asm__("" : "+v"(matrices));
	return matrices;
}

OP vec look_up(vec t, vec x) { return (vec)_mm512_gf2p8affine_epi64_epi8((__m512i)x, (__m512i)t, 0); }
OP uint64_t zero_bytes(vec x) { return _mm512_testn_epi8_mask((__m512i)x, (__m512i)x); }
OP vec shift_bytes(vec a, vec b) { return (vec)_mm512_alignr_epi8(_mm512_alignr_epi64((__m512i)b, (__m512i)a, 2), (__m512i)a, 1); }
