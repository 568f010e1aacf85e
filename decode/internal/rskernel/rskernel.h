// What Go and the kernels share. A kernel is decoder.h, compiled for one arithmetic and one instruction set.
#ifndef RANKRM_RSKERNEL_H
#define RANKRM_RSKERNEL_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

// A Reed–Solomon code of length n: the words y with Σ uⱼ·yⱼ·xⱼⁱ = 0 for all i < r. Its tables follow it in memory.
typedef struct {
	uint64_t modulus; // a prime, or the bits of a polynomial over F_2
	int n, r;
	int zero;  // the position of the point 0, or −1
	int start; // the position of the message in a codeword, or −1 if it is to be interpolated
	// The rest are offsets from this header. A matrix is its rows, each a whole number of operands.
	size_t field;    // the arithmetic's own tables
	size_t points;   // xⱼ
	size_t scales;   // −1/(uⱼ·xⱼʳ), or 1/uⱼ at the point 0
	size_t checks;   // the n×r matrix uⱼ·xⱼⁱ
	size_t powers;   // the (r + 1)×n matrix xⱼⁱ
	size_t lagrange; // the k×k matrix that takes the start of a codeword to its message
} rs_code;

typedef struct {
	size_t lanes, operand_bytes; // an operand holds that many symbols in that many bytes
	size_t (*field_bytes)(uint64_t modulus);
	void (*set_field)(rs_code *code);
	// set_row writes symbols as the row of a matrix that starts at an offset.
	void (*set_row)(rs_code *code, size_t offset, const void *symbols, int count);
	// decode returns the number of wrong symbols outside the erased positions, which are sorted and at most r.
	// If that would pass the radius it returns −1, and writes nothing. The message may be null, and so may parts,
	// which gets the codeword and then the error.
	int (*decode)(const rs_code *code, const void *word, const int64_t *erased, int erasures, void *message, void *parts);
} rs_kernel;

extern const rs_kernel rs_bytes_portable, rs_pairs_portable, rs_doubles_portable, rs_words;
extern const rs_kernel rs_bytes_avx2, rs_pairs_avx2, rs_doubles_avx2;
extern const rs_kernel rs_bytes_avx512, rs_pairs_avx512, rs_doubles_avx512;

#define OP static inline __attribute__((always_inline)) TARGET
#define EACH(i, n) _Pragma("GCC unroll 8") for (int i = 0; i < (n); i++)
#define AT(type, code, offset) ((type *)((char *)(code) + (offset)))

#endif
