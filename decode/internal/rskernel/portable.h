// The vector operations of every CPU. On arm64 they are NEON's.
#include "rskernel.h"

#define TARGET
#define WIDEN(floats) __builtin_convertvector(floats, block)
enum { BYTES = 16 };

typedef uint8_t vec __attribute__((vector_size(BYTES)));

#include "nibbles.h"

OP vec spread(const table *t) { return *t; }

#ifdef __aarch64__
#include <arm_neon.h>

OP vec look_up(vec t, vec x) { return (vec)vqtbl1q_u8((uint8x16_t)t, (uint8x16_t)x); }
OP vec shift_bytes(vec a, vec b) { return (vec)vextq_u8((uint8x16_t)a, (uint8x16_t)b, 1); }
#else
// Inlined into every unrolled loop, this would be most of the library's code.
static __attribute__((noinline, unused)) vec look_up(vec t, vec x) {
	typedef uint64_t halves __attribute__((vector_size(BYTES)));
	uint64_t low = 0, high = 0;
	EACH(i, 8) {
		low |= (uint64_t)t[x[i]] << 8 * i;
		high |= (uint64_t)t[x[8 + i]] << 8 * i;
	}
	return (vec)(halves){low, high};
}

OP vec shift_bytes(vec a, vec b) { return (vec)((unsigned __int128)a >> 8 | (unsigned __int128)b << 120); }
#endif

// The product adds up the bytes of a word, of which each holds a bit of its own.
OP uint64_t zero_bytes(vec x) {
	const vec bits = (vec)(x == 0) & (vec){1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
	uint64_t half[2];
	memcpy(half, &bits, sizeof half);
	return half[0] * 0x0101010101010101 >> 56 | half[1] * 0x0101010101010101 >> 56 << 8;
}
