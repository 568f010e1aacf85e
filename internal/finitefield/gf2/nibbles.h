// A linear map as a table that has, for each four bits of an element, the images of their 16 values.
// An instruction set includes this file after kernels.h, and so adds the images with its own instructions.

// Two words of a table, which SSE2 and NEON add with one instruction, and four, for AVX2.
typedef word pair __attribute__((vector_size(16), aligned(8), may_alias));
typedef word quad __attribute__((vector_size(32), aligned(8), may_alias));

// add_image adds the W words at an address to an element, which is held in pairs.
INLINE void add_image(int W, pair *image, const word *p) {
	EACH(v, W / 2) image[v] ^= *(const pair *)(p + 2 * v);
	if (W % 2)
		image[W / 2] ^= (pair){p[W - 1], 0};
}

INLINE void short_map(int W, const gf2_field *f, word *dst, const word *table, const word *a, size_t n) {
	size_t degree = f->degree;
	for (size_t j = 0; j < n; j++) {
		pair even[SHORT_WORDS / 2] = {{0}}, odd[SHORT_WORDS / 2] = {{0}};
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

// padded_map adds whole entries of the table, which are padded as elements are, to the given number of quads.
INLINE void padded_map(int quads, size_t nibbles, word *dst, const word *table, const word *a, size_t n) {
	for (size_t j = 0; j < n; j++, a += 4 * quads, dst += 4 * quads) {
		quad image[MAX_WORDS / 4] = {{0}};
		for (size_t i = 0; i < nibbles; i++) {
			const quad *entry = (const quad *)table + (16 * i + (a[i / 16] >> i % 16 * 4 & 15)) * quads;
			EACH(q, quads) image[q] ^= entry[q];
		}
		EACH(q, quads) ((quad *)dst)[q] = image[q];
	}
}

INLINE void long_map(int W, const gf2_field *f, word *dst, const word *table, const word *a, size_t n) {
	if (W <= MAX_WORDS / 2)
		padded_map(MAX_WORDS / 8, (f->degree + 3) / 4, dst, table, a, n);
	else
		padded_map(MAX_WORDS / 4, (f->degree + 3) / 4, dst, table, a, n);
}

static TARGET void map_nibbles(const gf2_field *f, word *dst, const word *table, const word *a, size_t n) {
	FOR_WORDS(f, short_map, long_map, f, dst, table, a, n);
}
