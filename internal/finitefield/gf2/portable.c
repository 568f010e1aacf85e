// The form for any CPU: one lane, with carry-less products made of integer ones.
#include "gf2.h"

#define TARGET
#define LANES 1

typedef word vec;
typedef struct {
	vec a, b;
} wide;

// Keeping every fourth bit of each factor leaves three bits of room for the carries at each place.
// That holds 15 terms, so the top four bits of x are multiplied apart.
static wide clmul(vec x, vec y) {
	const word every_fourth = 0x1111111111111111, top = (word)0xf << 60;
	unsigned __int128 product = 0;
	EACH(k, 4) {
		unsigned __int128 terms = 0, mask = (unsigned __int128)(every_fourth << k) << 64 | every_fourth << k;
		EACH(i, 4) terms ^= (unsigned __int128)(x & ~top & every_fourth << i) * (y & every_fourth << ((k - i) & 3));
		product ^= (terms & mask) ^ (unsigned __int128)(x & top) * (y & every_fourth << k);
	}
	return (wide){(word)product, (word)(product >> 64)};
}

INLINE vec low(wide x) { return x.a; }
INLINE vec high(wide x) { return x.b; }
INLINE word fold(vec x) { return x; }

INLINE void load(int W, vec *x, const word *p, size_t count) {
	(void)count;
	EACH(w, W) x[w] = p[w];
}

INLINE void store(int W, word *p, const vec *x, size_t count) {
	(void)count;
	EACH(w, W) p[w] = x[w];
}

#include "kernels.h"

// Two words of a table, which SSE2 and NEON add with one instruction.
typedef word pair __attribute__((vector_size(16), aligned(8), may_alias));

// add_image adds the W words at an address to an element, which is held in pairs.
INLINE void add_image(int W, pair *image, const word *p) {
	EACH(v, W / 2) image[v] ^= *(const pair *)(p + 2 * v);
	if (W % 2)
		image[W / 2] ^= (pair){p[W - 1], 0};
}

INLINE void map_of(int W, size_t degree, word *dst, const word *table, const word *a, size_t n) {
	for (size_t j = 0; j < n; j++) {
		pair even[MAX_WORDS / 2] = {{0}}, odd[MAX_WORDS / 2] = {{0}};
		EACH(w, W) EACH(byte, 8) {
			if (w == W - 1 && (size_t)(64 * w + 8 * byte) >= degree)
				break;
			word bits = a[j * W + w] >> 8 * byte;
			const word *images = table + (8 * w + byte) * 32 * W;
			add_image(W, even, images + (bits & 15) * W);
			add_image(W, odd, images + (16 + (bits >> 4 & 15)) * W);
		}
		EACH(w, W) dst[j * W + w] = (even[w / 2] ^ odd[w / 2])[w % 2];
	}
}

void gf2_map_nibbles(const gf2_field *f, word *dst, const word *table, const word *a, size_t n) {
	FOR_WORDS(f, map_of, f->degree, dst, table, a, n);
}

const gf2_kernels gf2_portable = {dots, combine, multiply, gf2_map_nibbles, rank};
