// The arithmetic of kernels.h, which includes this file once for short fields and once for long ones.
// Each time it defines:
//
//   SIZED       the name that a function or type has this time
//   FUNCTION    how a function is declared
//   LOOP        a loop over words
//   MOST_WORDS  the largest W
//   PADDED      the words from one element to the next

// A sum of products, not yet reduced, in Karatsuba's form: term[i][i] sums xᵢ·yᵢ, and for j < i
// term[i][j] sums (xᵢ + xⱼ)·(yᵢ + yⱼ).
typedef struct {
	wide term[MOST_WORDS][MOST_WORDS];
} SIZED(sum);

FUNCTION void SIZED(sum_clear)(int W, SIZED(sum) *s) {
	LOOP(i, W) LOOP(j, i + 1) s->term[i][j] = (wide){splat(0), splat(0)};
}

FUNCTION void SIZED(sum_add)(int W, SIZED(sum) *s, const vec *x, const vec *y) {
	LOOP(i, W) {
		s->term[i][i] = wide_add(s->term[i][i], clmul(x[i], y[i]));
		LOOP(j, i) s->term[i][j] = wide_add(s->term[i][j], clmul(x[i] ^ x[j], y[i] ^ y[j]));
	}
}

// sum_reduce sets r to the sum modulo f, by Barrett's method, which is exact for polynomials.
FUNCTION void SIZED(sum_reduce)(int W, const gf2_field *f, vec *r, const SIZED(sum) *s) {
	vec p[2 * MOST_WORDS], top[MOST_WORDS], quotient[MOST_WORDS];
	LOOP(i, 2 * W) p[i] = splat(0);
	LOOP(i, W) LOOP(j, i + 1) {
		wide t = i == j ? s->term[i][i] : wide_add(s->term[i][j], wide_add(s->term[i][i], s->term[j][j]));
		p[i + j] ^= low(t);
		p[i + j + 1] ^= high(t);
	}

	// top = ⌊p / x^m⌋, and quotient = ⌊top·(x^(64W) + reciprocal) / x^(64W)⌋ = ⌊p / f⌋.
	word used = f->degree - 64 * (word)(W - 1); // the bits of an element's last word, from 1 to 64
	LOOP(i, W) quotient[i] = top[i] = p[W - 1 + i] >> (used - 1) >> 1 ^ p[W + i] << (64 - used);
	LOOP(k, W) {
		wide t = {splat(0), splat(0)};
		LOOP(i, W - k) t = wide_add(t, clmul(top[k + i], splat(f->reciprocal[W - 1 - i])));
		quotient[k] ^= high(t);
		if (k > 0)
			quotient[k - 1] ^= low(t);
	}
	LOOP(k, W) {
		wide t = {splat(0), splat(0)};
		LOOP(i, k + 1) t = wide_add(t, clmul(quotient[i], splat(f->modulus[k - i])));
		r[k] = p[k] ^ low(t);
		p[k + 1] ^= high(t);
	}
	r[W - 1] &= splat(~(word)0 >> (64 - used));
}

FUNCTION void SIZED(dots)(int W, const gf2_field *f, word *dst, size_t rows, size_t cols, const word *a,
                          size_t a_stride, const word *b, size_t b_stride) {
	for (size_t i = 0; i < rows; i++) {
		vec x[MOST_WORDS], y[MOST_WORDS];
		SIZED(sum) s;
		SIZED(sum_clear)(W, &s);
		for (size_t j = 0; j < cols; j += LANES) {
			SIZED(load)(W, f, x, a + (i * a_stride + j) * PADDED, cols - j);
			SIZED(load)(W, f, y, b + (i * b_stride + j) * PADDED, cols - j);
			SIZED(sum_add)(W, &s, x, y);
		}
		SIZED(sum_reduce)(W, f, x, &s);
		LOOP(w, W) dst[i * PADDED + w] ^= fold(x[w]);
	}
}

FUNCTION void SIZED(combine)(int W, const gf2_field *f, word *dst, const word *start, size_t rows, size_t cols,
                             const word *c, const word *m, size_t stride) {
	for (size_t j = 0; j < cols; j += LANES) {
		vec x[MOST_WORDS], y[MOST_WORDS];
		SIZED(sum) s;
		SIZED(sum_clear)(W, &s);
		for (size_t i = 0; i < rows; i++) {
			LOOP(w, W) x[w] = splat(c[i * PADDED + w]);
			SIZED(load)(W, f, y, m + (i * stride + j) * PADDED, cols - j);
			SIZED(sum_add)(W, &s, x, y);
		}
		SIZED(sum_reduce)(W, f, x, &s);
		if (start) {
			SIZED(load)(W, f, y, start + j * PADDED, cols - j);
			LOOP(w, W) x[w] ^= y[w];
		}
		SIZED(store)(W, f, dst + j * PADDED, x, cols - j);
	}
}

FUNCTION void SIZED(multiply)(int W, const gf2_field *f, word *dst, const word *a, const word *b, size_t n) {
	for (size_t j = 0; j < n; j += LANES) {
		vec x[MOST_WORDS], y[MOST_WORDS];
		SIZED(sum) s;
		SIZED(sum_clear)(W, &s);
		SIZED(load)(W, f, x, a + j * PADDED, n - j);
		SIZED(load)(W, f, y, b + j * PADDED, n - j);
		SIZED(sum_add)(W, &s, x, y);
		SIZED(sum_reduce)(W, f, x, &s);
		SIZED(store)(W, f, dst + j * PADDED, x, n - j);
	}
}

// Gaussian elimination: each element that is not yet zero is a pivot, and clears one of its bits from all
// the later elements. It clears itself too.
FUNCTION size_t SIZED(rank)(int W, const gf2_field *f, word *v, size_t n) {
	size_t rank = 0;
	for (size_t i = 0; i < n; i++) {
		vec pivot[MOST_WORDS], x[MOST_WORDS];
		int at = -1;
		LOOP(w, W) {
			pivot[w] = splat(v[i * PADDED + w]);
			at = v[i * PADDED + w] ? w : at;
		}
		if (at < 0)
			continue;
		rank++;
		word bit = (word)__builtin_ctzll(v[i * PADDED + at]);
		for (size_t j = i - i % LANES; j < n; j += LANES) {
			SIZED(load)(W, f, x, v + j * PADDED, n - j);
			vec chosen = x[0];
			LOOP(w, W) chosen = w == at ? x[w] : chosen;
			vec mask = -(chosen >> bit & 1);
			LOOP(w, W) x[w] ^= pivot[w] & mask;
			SIZED(store)(W, f, v + j * PADDED, x, n - j);
		}
	}
	return rank;
}

#undef SIZED
#undef FUNCTION
#undef LOOP
#undef MOST_WORDS
#undef PADDED
