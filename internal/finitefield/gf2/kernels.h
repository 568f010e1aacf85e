// The kernels of gf2.h, written once for every form. They work on blocks of LANES elements, held as
// W vectors with word w of each element in vector w. A form defines, before it includes this file:
//
//   TARGET        the attribute that enables its instructions
//   vec, LANES    a vector of words, on which ^, &, << and >> work
//   wide          two vectors a and b that hold LANES products of 128 bits, in any arrangement
//   clmul         the carry-less products of two vectors, as a wide
//   low, high     the halves of those products
//   fold          the sum of a vector's lanes
//   load, store   the first min(count, LANES) elements at an address; other lanes load as zero

INLINE vec splat(word x) { return (vec){0} + x; }

INLINE wide wide_add(wide x, wide y) { return (wide){x.a ^ y.a, x.b ^ y.b}; }

// A sum of products, not yet reduced, in Karatsuba's form: term[i][i] sums xᵢ·yᵢ, and for j < i
// term[i][j] sums (xᵢ + xⱼ)·(yᵢ + yⱼ).
typedef struct {
	wide term[MAX_WORDS][MAX_WORDS];
} sum;

INLINE void sum_clear(int W, sum *s) {
	EACH(i, W) EACH(j, i + 1) s->term[i][j] = (wide){splat(0), splat(0)};
}

INLINE void sum_add(int W, sum *s, const vec *x, const vec *y) {
	EACH(i, W) {
		s->term[i][i] = wide_add(s->term[i][i], clmul(x[i], y[i]));
		EACH(j, i) s->term[i][j] = wide_add(s->term[i][j], clmul(x[i] ^ x[j], y[i] ^ y[j]));
	}
}

// sum_reduce sets r to the sum modulo f, by Barrett's method, which is exact for polynomials.
INLINE void sum_reduce(int W, const gf2_field *f, vec *r, const sum *s) {
	vec p[2 * MAX_WORDS], top[MAX_WORDS], quotient[MAX_WORDS];
	EACH(i, 2 * W) p[i] = splat(0);
	EACH(i, W) EACH(j, i + 1) {
		wide t = i == j ? s->term[i][i] : wide_add(s->term[i][j], wide_add(s->term[i][i], s->term[j][j]));
		p[i + j] ^= low(t);
		p[i + j + 1] ^= high(t);
	}

	// top = ⌊p / x^m⌋, and quotient = ⌊top·(x^(64W) + reciprocal) / x^(64W)⌋ = ⌊p / f⌋.
	word used = f->degree - 64 * (word)(W - 1); // the bits of an element's last word, from 1 to 64
	EACH(i, W) quotient[i] = top[i] = p[W - 1 + i] >> (used - 1) >> 1 ^ p[W + i] << (64 - used);
	EACH(k, W) {
		wide t = {splat(0), splat(0)};
		EACH(i, W - k) t = wide_add(t, clmul(top[k + i], splat(f->reciprocal[W - 1 - i])));
		quotient[k] ^= high(t);
		if (k > 0)
			quotient[k - 1] ^= low(t);
	}
	EACH(k, W) {
		wide t = {splat(0), splat(0)};
		EACH(i, k + 1) t = wide_add(t, clmul(quotient[i], splat(f->modulus[k - i])));
		r[k] = p[k] ^ low(t);
		p[k + 1] ^= high(t);
	}
	r[W - 1] &= splat(~(word)0 >> (64 - used));
}

INLINE void dots_of(int W, const gf2_field *f, word *dst, size_t rows, size_t cols, const word *a, size_t a_stride,
                    const word *b, size_t b_stride) {
	for (size_t i = 0; i < rows; i++) {
		vec x[MAX_WORDS], y[MAX_WORDS];
		sum s;
		sum_clear(W, &s);
		for (size_t j = 0; j < cols; j += LANES) {
			load(W, x, a + (i * a_stride + j) * W, cols - j);
			load(W, y, b + (i * b_stride + j) * W, cols - j);
			sum_add(W, &s, x, y);
		}
		sum_reduce(W, f, x, &s);
		EACH(w, W) dst[i * W + w] ^= fold(x[w]);
	}
}

INLINE void combine_of(int W, const gf2_field *f, word *dst, const word *start, size_t rows, size_t cols,
                       const word *c, const word *m, size_t stride) {
	for (size_t j = 0; j < cols; j += LANES) {
		vec x[MAX_WORDS], y[MAX_WORDS];
		sum s;
		sum_clear(W, &s);
		for (size_t i = 0; i < rows; i++) {
			EACH(w, W) x[w] = splat(c[i * W + w]);
			load(W, y, m + (i * stride + j) * W, cols - j);
			sum_add(W, &s, x, y);
		}
		sum_reduce(W, f, x, &s);
		if (start) {
			load(W, y, start + j * W, cols - j);
			EACH(w, W) x[w] ^= y[w];
		}
		store(W, dst + j * W, x, cols - j);
	}
}

INLINE void multiply_of(int W, const gf2_field *f, word *dst, const word *a, const word *b, size_t n) {
	for (size_t j = 0; j < n; j += LANES) {
		vec x[MAX_WORDS], y[MAX_WORDS];
		sum s;
		sum_clear(W, &s);
		load(W, x, a + j * W, n - j);
		load(W, y, b + j * W, n - j);
		sum_add(W, &s, x, y);
		sum_reduce(W, f, x, &s);
		store(W, dst + j * W, x, n - j);
	}
}

// Each element that is not zero yet clears one of its bits from all the later ones, and from itself.
INLINE size_t rank_of(int W, word *v, size_t n) {
	size_t rank = 0;
	for (size_t i = 0; i < n; i++) {
		vec pivot[MAX_WORDS], x[MAX_WORDS];
		int at = -1;
		EACH(w, W) {
			pivot[w] = splat(v[i * W + w]);
			at = v[i * W + w] ? w : at;
		}
		if (at < 0)
			continue;
		rank++;
		word bit = (word)__builtin_ctzll(v[i * W + at]);
		for (size_t j = i - i % LANES; j < n; j += LANES) {
			load(W, x, v + j * W, n - j);
			vec chosen = x[0];
			EACH(w, W) chosen = w == at ? x[w] : chosen;
			vec mask = -(chosen >> bit & 1);
			EACH(w, W) x[w] ^= pivot[w] & mask;
			store(W, v + j * W, x, n - j);
		}
	}
	return rank;
}

static TARGET void dots(const gf2_field *f, word *dst, size_t rows, size_t cols, const word *a, size_t a_stride,
                        const word *b, size_t b_stride) {
	FOR_WORDS(f, dots_of, f, dst, rows, cols, a, a_stride, b, b_stride);
}

static TARGET void combine(const gf2_field *f, word *dst, const word *start, size_t rows, size_t cols, const word *c,
                           const word *m, size_t stride) {
	FOR_WORDS(f, combine_of, f, dst, start, rows, cols, c, m, stride);
}

static TARGET void multiply(const gf2_field *f, word *dst, const word *a, const word *b, size_t n) {
	FOR_WORDS(f, multiply_of, f, dst, a, b, n);
}

static TARGET size_t rank(const gf2_field *f, word *v, size_t n) { return FOR_WORDS(f, rank_of, v, n); }
