// The arithmetic of F_p for p < 2²², on vectors of doubles. A product is below 2⁴⁴, so a sum of TERMS of them and a
// residue is below 2⁵³, and exact whether or not the compiler fuses its operations.
#define SMALL 1
#include "prime.h"

enum { LANES = BYTES / 8, TERMS = 256, DENSE = 0, GROUP = 8 };

typedef double block __attribute__((vector_size(BYTES)));
typedef int64_t integers __attribute__((vector_size(BYTES)));
typedef float entry __attribute__((vector_size(BYTES / 2))); // which holds a residue exactly, in half the cache
typedef block sum, operand, factor;

// An integer below 2⁵² is the mantissa of its sum with 2⁵².
OP block load(const symbol *v) {
	integers x;
	memcpy(&x, v, sizeof x);
	return (block)(x | (integers)((block){0} + 0x1p52)) - 0x1p52;
}

OP void store(symbol *v, block x) {
	const integers y = (integers)(x + 0x1p52) ^ (integers)((block){0} + 0x1p52);
	memcpy(v, &y, sizeof y);
}

OP symbol first(block x) { return (symbol)(int64_t)x[0]; }

OP uint64_t zeros(block x) {
	if (zero_bytes((vec)(x == 0)) == UINT64_MAX >> (64 - BYTES))
		return 0;
	uint64_t lanes = 0;
	EACH(i, LANES) lanes |= (uint64_t)(x[i] == 0) << i;
	return lanes;
}

OP block shift_down(block a, block b) {
	block x;
	EACH(i, LANES) x[i] = i + 1 < LANES ? a[(i + 1) % LANES] : b[0];
	return x;
}

OP entry pack(block x) { return __builtin_convertvector(x, entry); }
OP block unpack(entry x) { return WIDEN(x); }
OP operand operand_of(block x) { return x; }
OP factor factor_of(const field *f, symbol c) { return (void)f, (double)(int64_t)c - (block){0}; }
OP sum start(block x) { return x; }
OP sum add_product(sum s, factor x, operand y) { return s + x * y; }

// Adding 1.5·2⁵² rounds the quotient to an integer, which is off by less than 1. A zero result is never −0.
OP block reduce(const field *f, sum s) {
	const block p = (double)(int64_t)f->p - (block){0};
	const block x = s - (s * f->inverse + 0x1.8p52 - 0x1.8p52) * p;
	return x + (block)((integers)p & (integers)(x < 0));
}

#include "decoder.h"
