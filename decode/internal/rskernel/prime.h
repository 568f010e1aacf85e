// Single elements of F_p, for any prime below 2⁶⁴, or if SMALL is set below 2³². A symbol is its least residue.
typedef uint64_t symbol;
typedef unsigned __int128 wide;

typedef struct {
	uint64_t p;
	int shift;           // that sets the top bit of p
	uint64_t reciprocal; // ⌊(2¹²⁸ − 1)/(p << shift)⌋ − 2⁶⁴
	uint64_t fraction;   // ⌊(2⁶⁴ − 1)/p⌋
	double inverse;      // about 1/p
} field;

static size_t field_bytes(uint64_t p) { return (void)p, sizeof(field); }

static void set_field(rs_code *code) {
	const uint64_t p = code->modulus;
	const int shift = __builtin_clzll(p);
	*AT(field, code, code->field) = (field){p, shift, (uint64_t)(~(wide)0 / (p << shift)), UINT64_MAX / p, 1 / (double)p};
}

OP field field_of(const rs_code *code) { return *AT(const field, code, code->field); }

// residue takes x below 2⁶⁴·p, by Möller and Granlund's division with a reciprocal.
OP symbol residue(const field *f, wide x) {
	const uint64_t divisor = f->p << (f->shift & 63);
	x <<= f->shift & 63;
	const wide quotient = (wide)f->reciprocal * (uint64_t)(x >> 64) + x;
	uint64_t rest = (uint64_t)x - ((uint64_t)(quotient >> 64) + 1) * divisor;
	rest += divisor & -(uint64_t)(rest > (uint64_t)quotient);
	return (rest >= divisor ? rest - divisor : rest) >> (f->shift & 63);
}

OP symbol integer(int i) { return (symbol)i; } // A code is no longer than p.
OP symbol sub(const field *f, symbol a, symbol b) { return a - b + (f->p & -(uint64_t)(a < b)); }

// A product that fits a word takes Barrett's quotient, which is at most 1 too small.
OP symbol mul(const field *f, symbol a, symbol b) {
	if (SMALL)
		return sub(f, a * b - (uint64_t)((wide)(a * b) * f->fraction >> 64) * f->p, f->p);
	return residue(f, (wide)a * b);
}

// divide_each takes one inversion, of the product of the divisors.
OP void divide_each(const field *f, symbol *a, const symbol *b, int count) {
	symbol product = 1, inverse = 1;
	for (int i = 0; i < count; i++) {
		a[i] = mul(f, a[i], product);
		product = mul(f, product, b[i]);
	}
	for (uint64_t exponent = f->p - 2; exponent; exponent >>= 1) {
		if (exponent & 1)
			inverse = mul(f, inverse, product);
		product = mul(f, product, product);
	}
	for (int i = count - 1; i >= 0; i--) {
		a[i] = mul(f, a[i], inverse);
		inverse = mul(f, inverse, b[i]);
	}
}
