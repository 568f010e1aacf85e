// The kernels for any CPU: one lane, with carry-less products made of integer ones.
#include "gf2.h"

#define TARGET
#define LANES 1

typedef word vec;
typedef struct {
	vec a, b;
} wide;

// Keeping every fourth bit of each factor leaves three bits of room for the carries at each place.
// That holds 15 terms, so the top four bits of x are multiplied apart.
// Inlined at its hundreds of uses, it would take clang minutes to compile.
static __attribute__((noinline)) wide clmul(vec x, vec y) {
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
#include "nibbles.h"

const gf2_kernels gf2_portable = KERNELS(map_nibbles);
