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

// sum_words sets p to the 2W words of the sum.
FUNCTION void SIZED(sum_words)(int W, vec *p, const SIZED(sum) *s) {
	wide diagonal[2 * MOST_WORDS];
	LOOP(i, 2 * W - 1) diagonal[i] = (wide){splat(0), splat(0)};
	LOOP(i, W) LOOP(j, i + 1) {
		wide t = i == j ? s->term[i][i] : wide_add(s->term[i][j], wide_add(s->term[i][i], s->term[j][j]));
		diagonal[i + j] = wide_add(diagonal[i + j], t);
	}
	p[0] = splat(0);
	LOOP(i, 2 * W - 1) {
		p[i] ^= low(diagonal[i]);
		p[i + 1] = high(diagonal[i]);
	}
}

// square_words sets p to the 2W words of x², which has no cross terms.
FUNCTION void SIZED(square_words)(int W, vec *p, const vec *x) {
	LOOP(i, W) {
		wide t = clmul(x[i], x[i]);
		p[2 * i] = low(t);
		p[2 * i + 1] = high(t);
	}
}

// reduce_raised leaves in the first W of p's 2W words its remainder modulo F.
FUNCTION void SIZED(reduce_raised)(int W, const gf2_field *f, vec *p) {
	// Where the tail is short, replacing x^(64W) with it clears one word of p after another.
	if (W > 1 && f->tail_words < (size_t)W) {
		LOOP(i, W) LOOP(j, W - 1) {
			if (j > 0 && (size_t)j >= f->tail_words)
				break;
			wide t = clmul(p[2 * W - 1 - i], splat(f->tail[j]));
			p[W - 1 - i + j] ^= low(t);
			p[W - i + j] ^= high(t);
		}
		return;
	}

	// Barrett's method is exact for polynomials: with top = ⌊p / x^(64W)⌋, the quotient ⌊p / F⌋ is
	// ⌊top·(x^(64W) + reciprocal) / x^(64W)⌋.
	vec quotient[MOST_WORDS];
	LOOP(i, W) quotient[i] = p[W + i];
	LOOP(k, W) {
		wide t = {splat(0), splat(0)};
		LOOP(i, W - k) t = wide_add(t, clmul(p[W + k + i], splat(f->reciprocal[W - 1 - i])));
		quotient[k] ^= high(t);
		if (k > 0)
			quotient[k - 1] ^= low(t);
	}
	LOOP(k, W) {
		wide t = {splat(0), splat(0)};
		LOOP(i, k + 1) t = wide_add(t, clmul(quotient[i], splat(f->tail[k - i])));
		p[k] ^= low(t);
		p[k + 1] ^= high(t);
	}
}

// reduce sets r to p modulo f, which is (p·x^spare mod F) / x^spare. It overwrites p.
FUNCTION void SIZED(reduce)(int W, const gf2_field *f, vec *r, vec *p) {
	word spare = f->spare;
	LOOP(i, 2 * W - 1) p[2 * W - 1 - i] = p[2 * W - 1 - i] << spare ^ p[2 * W - 2 - i] >> 1 >> (63 - spare);
	p[0] <<= spare;
	SIZED(reduce_raised)(W, f, p);
	LOOP(i, W - 1) r[i] = p[i] >> spare ^ p[i + 1] << 1 << (63 - spare);
	r[W - 1] = p[W - 1] >> spare;
}

// sum_reduce sets r to the sum modulo f.
FUNCTION void SIZED(sum_reduce)(int W, const gf2_field *f, vec *r, const SIZED(sum) *s) {
	vec p[2 * MOST_WORDS];
	SIZED(sum_words)(W, p, s);
	SIZED(reduce)(W, f, r, p);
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

FUNCTION void SIZED(square)(int W, const gf2_field *f, word *dst, const word *a, size_t n) {
	for (size_t j = 0; j < n; j += LANES) {
		vec x[MOST_WORDS], p[2 * MOST_WORDS];
		SIZED(load)(W, f, x, a + j * PADDED, n - j);
		SIZED(square_words)(W, p, x);
		SIZED(reduce)(W, f, x, p);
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
