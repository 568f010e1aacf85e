// The arithmetic of GF(2ᵐ), on symbols of PLANES bytes: one for m ≤ 8, and two for m ≤ 16.
//
// A product with a given symbol is linear over F_2, so each byte of it is a sum of linear maps of single bytes. An
// instruction set applies such a map to a whole vector. It defines, before this file is included:
//
//   vec                      BYTES bytes, with shift_bytes and zero_bytes as decoder.h's shift_down and zeros
//   part(x, i)               one of the PARTS vectors whose images add up to that of x
//   table                    a map of one part, from table_of and the images of the 8 bits; the sum of two is their XOR
//   look_up(spread(t), x)    the image of a part

enum { LANES = BYTES, PIECES = PLANES * PARTS, TERMS = 1 << 30, DENSE = PLANES == 1, GROUP = 8 / PLANES };

#if PLANES == 1
typedef uint8_t symbol;
#else
typedef uint64_t symbol;
#endif

typedef struct { vec plane[PLANES]; } block;
typedef block sum, entry;
typedef struct { vec piece[PIECES]; } operand;
typedef struct { vec map[PLANES][PIECES]; } factor;
typedef struct { table map[PLANES][PIECES]; } product_tables;

// The field's memory holds the product tables of each value of each byte of a symbol, and then logarithms and powers.
typedef struct {
	product_tables (*products)[256];
	uint16_t *log, *exp;
	unsigned units;
} field;

static inline unsigned size_of(uint64_t modulus) { return 1u << (63 - __builtin_clzll(modulus)); }

static size_t field_bytes(uint64_t modulus) { return PLANES * 256 * sizeof(product_tables) + 3 * size_of(modulus) * sizeof(uint16_t); }

OP field field_of(const rs_code *code) {
	uint16_t *log = AT(uint16_t, code, code->field + PLANES * 256 * sizeof(product_tables));
	return (field){AT(void, code, code->field), log, log + size_of(code->modulus), size_of(code->modulus) - 1};
}

// plain_mul multiplies without tables. Only a must be reduced.
static unsigned plain_mul(unsigned a, unsigned b, uint64_t modulus) {
	unsigned product = 0;
	for (; b; b >>= 1) {
		product ^= b & 1 ? a : 0;
		a = a << 1 ^ (a << 1 & size_of(modulus) ? (unsigned)modulus : 0);
	}
	return product;
}

static TARGET void set_field(rs_code *code) {
	const field f = field_of(code);
	// Try each element in turn, until its powers are all the units.
	for (unsigned generator = 1, order = 0; order < f.units; generator++) {
		unsigned power = 1;
		for (order = 0; order == 0 || power != 1; order++) {
			f.exp[order] = f.exp[order + f.units] = (uint16_t)power;
			f.log[power] = (uint16_t)order;
			power = plain_mul(power, generator, code->modulus);
		}
	}
	for (int byte = 0; byte < PLANES; byte++) {
		for (unsigned c = 1; c < 256 && c << 8 * byte <= f.units; c++) {
			for (int to = 0; to < PLANES; to++) {
				for (int from = 0; from < PIECES; from++) {
					table *t = &f.products[byte][c].map[to][from];
					if (c & (c - 1)) {
						*t = f.products[byte][c & (c - 1)].map[to][from] ^ f.products[byte][c & -c].map[to][from];
						continue;
					}
					uint8_t images[8];
					for (int bit = 0; bit < 8; bit++)
						images[bit] = (uint8_t)(plain_mul(c << 8 * byte, 1u << (from / PARTS * 8 + bit), code->modulus) >> 8 * to);
					*t = table_of(images, from % PARTS);
				}
			}
		}
	}
}

OP symbol integer(int i) { return i & 1; }
OP symbol sub(const field *f, symbol a, symbol b) { return (void)f, a ^ b; }
OP symbol mul(const field *f, symbol a, symbol b) { return a && b ? (symbol)f->exp[f->log[a] + f->log[b]] : 0; }

OP void divide_each(const field *f, symbol *a, const symbol *b, int count) {
	for (int i = 0; i < count; i++)
		a[i] = a[i] ? (symbol)f->exp[f->log[a[i]] + f->units - f->log[b[i]]] : 0;
}

OP block load(const symbol *v) {
	uint8_t bytes[PLANES][LANES];
	block x;
	for (int i = 0; i < LANES; i++)
		EACH(p, PLANES) bytes[p][i] = (uint8_t)(v[i] >> 8 * p);
	memcpy(&x, PLANES == 1 ? (const void *)v : bytes, sizeof x);
	return x;
}

OP void store(symbol *v, block x) {
	if (PLANES == 1) {
		memcpy(v, &x, sizeof x);
		return;
	}
	for (int i = 0; i < LANES; i++)
		v[i] = (symbol)(x.plane[0][i] | x.plane[PLANES - 1][i] << 8);
}

OP symbol first(block x) { return (symbol)(x.plane[0][0] | (PLANES == 1 ? 0 : x.plane[PLANES - 1][0] << 8)); }
OP uint64_t zeros(block x) { return zero_bytes(x.plane[0] | x.plane[PLANES - 1]); }

OP block shift_down(block a, block b) {
	EACH(p, PLANES) a.plane[p] = shift_bytes(a.plane[p], b.plane[p]);
	return a;
}

OP entry pack(block x) { return x; }
OP block unpack(entry x) { return x; }

OP operand operand_of(block x) {
	operand y;
	EACH(i, PIECES) y.piece[i] = part(x.plane[i / PARTS], i % PARTS);
	return y;
}

OP factor factor_of(const field *f, symbol c) {
	factor x;
	EACH(to, PLANES) EACH(from, PIECES) {
		x.map[to][from] = spread(&f->products[0][c & 255].map[to][from]);
		if (PLANES == 2)
			x.map[to][from] ^= spread(&f->products[PLANES - 1][c >> 8 & 255].map[to][from]);
	}
	return x;
}

OP sum start(block x) { return x; }
OP block reduce(const field *f, sum s) { return (void)f, s; }

OP sum add_product(sum s, factor x, operand y) {
	EACH(to, PLANES) EACH(from, PIECES) s.plane[to] ^= look_up(x.map[to][from], y.piece[from]);
	return s;
}

#include "decoder.h"
