// Kernels for F_2[x]/(f) of degree m ≤ 1024. An element is W = ⌈m/64⌉ words, lowest bit first, and a
// vector is its elements one after another. Strides count elements.
//
// A field is short if W ≤ 4, and otherwise long. A long field's elements are padded with zeros to 8 or 16 words.
#ifndef RANKRM_GF2_H
#define RANKRM_GF2_H

#include <stddef.h>
#include <stdint.h>

typedef uint64_t word;

enum { SHORT_WORDS = 4, MAX_WORDS = 16 };

// Products are reduced modulo F = f·x^spare, whose degree is 64W, so that its quotients begin on a word.
typedef struct {
	size_t degree, words;
	size_t padded;              // the words of an element with its padding
	size_t spare;               // 64W − m
	size_t tail_words;          // the words of the tail, up to the last that is not zero
	word tail[MAX_WORDS];       // F − x^(64W)
	word reciprocal[MAX_WORDS]; // ⌊x^(128W) / F⌋ − x^(64W)
} gf2_field;

// The kernels of one instruction set. A destination may be the very vector that is an operand.
typedef struct {
	// dots adds to dst[i] the dot product of row i of a and row i of b.
	void (*dots)(const gf2_field *f, word *dst, size_t rows, size_t cols, const word *a, size_t a_stride,
	             const word *b, size_t b_stride);
	// combine sets dst to start + Σ c[i]·(row i of m). A null start is zero.
	void (*combine)(const gf2_field *f, word *dst, const word *start, size_t rows, size_t cols, const word *c,
	                const word *m, size_t stride);
	// multiply sets dst[i] to a[i]·b[i].
	void (*multiply)(const gf2_field *f, word *dst, const word *a, const word *b, size_t n);
	// square sets dst[i] to a[i]².
	void (*square)(const gf2_field *f, word *dst, const word *a, size_t n);
	// map sets dst[i] to the image of a[i] under a linear map, given by a table of maps.go.
	void (*map)(const gf2_field *f, word *dst, const word *table, const word *a, size_t n);
	// rank returns the rank over F_2 of v, which it overwrites.
	size_t (*rank)(const gf2_field *f, word *v, size_t n);
	// reconstruct is described in reconstruct.h. It serves short fields.
	int (*reconstruct)(const gf2_field *f, word *message, size_t k, size_t roots, const word *points, const word *values,
	                   size_t n, const word *ignored, size_t ignored_count);
} gf2_kernels;

extern const gf2_kernels gf2_portable;

#ifdef __aarch64__
extern const gf2_kernels gf2_pmull;
#endif

#ifdef __x86_64__
extern const gf2_kernels gf2_avx2, gf2_vpclmul, gf2_avx512;

// These are combine for elements of one byte, and cols ≥ 32. Each c has its own part of the tables: on
// AVX2, its products with the 16 low nibbles and then the 16 high ones; on AVX-512, its bit matrix.
void gf2_combine_bytes_avx2(const uint8_t *tables, uint8_t *dst, const uint8_t *start, size_t rows, size_t cols,
                            const uint8_t *c, const uint8_t *m, size_t stride);
void gf2_combine_bytes_avx512(const word *tables, uint8_t *dst, const uint8_t *start, size_t rows, size_t cols,
                              const uint8_t *c, const uint8_t *m, size_t stride);
#endif

// The kernels are written for any W. They are compiled once for each short field's W, with the loops over
// words unrolled and the words in registers, and once more for all long fields.
#define INLINE static inline __attribute__((always_inline)) TARGET
#define EACH(i, n) _Pragma("GCC unroll 8") for (int i = 0; i < (n); i++)
#define FOR_WORDS(f, short_kernel, long_kernel, ...)   \
	((f)->words == 1   ? short_kernel(1, __VA_ARGS__) \
	 : (f)->words == 2 ? short_kernel(2, __VA_ARGS__) \
	 : (f)->words == 3 ? short_kernel(3, __VA_ARGS__) \
	 : (f)->words == 4 ? short_kernel(4, __VA_ARGS__) \
	                   : long_kernel((int)(f)->words, __VA_ARGS__))

#endif
