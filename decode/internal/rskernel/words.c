// The arithmetic of F_p for any p below 2⁶⁴, a symbol at a time. A sum takes three words, and is reduced once.
#include "rskernel.h"

#define TARGET
#define KERNEL rs_words
#define SMALL 0

#include "prime.h"

enum { LANES = 1, TERMS = 1 << 30, DENSE = 0, GROUP = 2 };

typedef symbol block, entry, operand, factor;
typedef struct {
	wide low;
	uint64_t top;
} sum;

OP block load(const symbol *v) { return *v; }
OP void store(symbol *v, block x) { *v = x; }
OP symbol first(block x) { return x; }
OP uint64_t zeros(block x) { return x == 0; }
OP block shift_down(block a, block b) { return (void)a, b; }
OP entry pack(block x) { return x; }
OP block unpack(entry x) { return x; }
OP operand operand_of(block x) { return x; }
OP factor factor_of(const field *f, symbol c) { return (void)f, c; }
OP sum start(block x) { return (sum){x, 0}; }

OP sum add_product(sum s, factor x, operand y) {
	s.top += __builtin_add_overflow(s.low, (wide)x * y, &s.low);
	return s;
}

// The top word counts carries, and is below p as the number of terms is at most p.
OP block reduce(const field *f, sum s) {
	uint64_t high = (uint64_t)(s.low >> 64);
	if (s.top | (high >= f->p))
		high = residue(f, (wide)s.top << 64 | high);
	return residue(f, (wide)high << 64 | (uint64_t)s.low);
}

#include "decoder.h"
