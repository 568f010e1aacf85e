// The kernels of gf2.h, written once for every instruction set. They work on blocks of LANES elements, held as
// W vectors with word w of each element in vector w. An instruction set defines, before it includes this file:
//
//   TARGET        the attribute that enables its instructions
//   vec, LANES    a vector of words, on which ^, &, << and >> work
//   wide          two vectors a and b that hold LANES products of 128 bits, in any arrangement
//   clmul         the carry-less products of two vectors, as a wide
//   low, high     the halves of those products
//   fold          the sum of a vector's lanes
//   load, store   the first min(count, LANES) elements of a short field at an address; other lanes load as zero

INLINE vec splat(word x) { return (vec){0} + x; }

INLINE wide wide_add(wide x, wide y) { return (wide){x.a ^ y.a, x.b ^ y.b}; }

#define short_load(W, f, ...) ((void)(f), load(W, __VA_ARGS__))
#define short_store(W, f, ...) ((void)(f), store(W, __VA_ARGS__))

#define SIZED(name) short_##name
#define FUNCTION INLINE
#define LOOP EACH
#define MOST_WORDS SHORT_WORDS
#define PADDED W
#include "sized.h"

// A long field's words are moved one at a time, which costs little beside W² products.
typedef word __attribute__((may_alias)) lane;

INLINE void long_load(int W, const gf2_field *f, vec *x, const word *p, size_t count) {
	static const word zero[MAX_WORDS];
	const word *elements[LANES];
	EACH(l, LANES) elements[l] = (size_t)l < count ? p + l * f->padded : zero;
	for (int w = 0; w < W; w++) {
		vec gathered;
		EACH(l, LANES) ((lane *)&gathered)[l] = elements[l][w];
		x[w] = gathered;
	}
}

INLINE void long_store(int W, const gf2_field *f, word *p, const vec *x, size_t count) {
	for (size_t l = 0; l < LANES && l < count; l++)
		for (int w = 0; w < W; w++)
			p[l * f->padded + w] = ((const lane *)&x[w])[l];
}

#define SIZED(name) long_##name
#define FUNCTION static TARGET
#define LOOP(i, n) for (int i = 0; i < (n); i++)
#define MOST_WORDS MAX_WORDS
#define PADDED f->padded
#include "sized.h"

static TARGET void dots(const gf2_field *f, word *dst, size_t rows, size_t cols, const word *a, size_t a_stride,
                        const word *b, size_t b_stride) {
	FOR_WORDS(f, short_dots, long_dots, f, dst, rows, cols, a, a_stride, b, b_stride);
}

static TARGET void combine(const gf2_field *f, word *dst, const word *start, size_t rows, size_t cols, const word *c,
                           const word *m, size_t stride) {
	FOR_WORDS(f, short_combine, long_combine, f, dst, start, rows, cols, c, m, stride);
}

static TARGET void multiply(const gf2_field *f, word *dst, const word *a, const word *b, size_t n) {
	FOR_WORDS(f, short_multiply, long_multiply, f, dst, a, b, n);
}

static TARGET void square(const gf2_field *f, word *dst, const word *a, size_t n) {
	FOR_WORDS(f, short_square, long_square, f, dst, a, n);
}

static TARGET size_t rank(const gf2_field *f, word *v, size_t n) {
	return FOR_WORDS(f, short_rank, long_rank, f, v, n);
}

#include "reconstruct.h"

// KERNELS is the table of an instruction set, which brings its own kernel for linear maps.
#define KERNELS(map) {dots, combine, multiply, square, map, rank, reconstruct}
