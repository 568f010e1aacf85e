// Reconstruction of a linearized polynomial C(X) = Σ cᵢ·X^(2^i), for i < k, from its values y at n independent
// points g, where an error of low rank is added. This is Loidreau's Welch–Berlekamp algorithm. It needs no table
// of the points. kernels.h includes this file.
//
// A pair (N, V) of linearized polynomials has at point j the residual N(gⱼ) + V(yⱼ), and its weight is the larger
// of deg N and deg V + k − 1. If V is the least polynomial that kills the error's values, then (V ∘ C, V) has no
// residuals, and within the radius it is the lightest such pair. Two pairs are kept, which generate all that have
// no residual at the points so far: the weight of the first is its N's, and that of the second is its V's.
// Since V has a constant coefficient, C follows from the first k coefficients of N and V, and no others are kept.
//
// Elements are held "raised": as multiples of x^spare, modulo F. That needs no shifts, and zero has one form.
// Raising an element multiplies it by a constant, which changes nothing in a pair but its scale.

// Vectors are held as W planes, with word w of each element in plane w. A plane has room for the residuals and for
// the coefficients of N and of V. Zeros come before each polynomial, and whole blocks may be read past any end.
enum { MOST_POINTS = 64 * SHORT_WORDS, MARGIN = 8 };
enum { RESIDUALS = 0, N_AT = 2 * MOST_POINTS + 2 * MARGIN, V_AT = N_AT + MOST_POINTS + 2 * MARGIN };
enum { PLANE = V_AT + MOST_POINTS + MARGIN };

typedef struct {
	word plane[SHORT_WORDS][PLANE] __attribute__((aligned(64)));
	size_t weight;
} pair_of_polynomials;

INLINE size_t least(size_t a, size_t b) { return a < b ? a : b; }

INLINE word first_lane(vec x) {
	word first;
	__builtin_memcpy(&first, &x, sizeof first);
	return first;
}

INLINE void get_block(int W, vec *x, const pair_of_polynomials *p, size_t at) {
	EACH(w, W) {
		vec block;
		__builtin_memcpy(&block, &p->plane[w][at], sizeof block);
		x[w] = block;
	}
}

INLINE void put_block(int W, pair_of_polynomials *p, size_t at, const vec *x) {
	EACH(w, W) {
		vec block = x[w];
		__builtin_memcpy(&p->plane[w][at], &block, sizeof block);
	}
}

// get_one sets every lane of x to one element.
INLINE void get_one(int W, vec *x, const pair_of_polynomials *p, size_t at) { EACH(w, W) x[w] = splat(p->plane[w][at]); }

INLINE int all_zero(int W, const pair_of_polynomials *p, size_t from, size_t to) {
	word any = 0;
	for (size_t at = from; at < to && !any; at++)
		EACH(w, W) any |= p->plane[w][at];
	return !any;
}

INLINE void put_raised(int W, const gf2_field *f, pair_of_polynomials *p, size_t at, const word *v, size_t n) {
	word spare = f->spare;
	for (size_t j = 0; j < n; j++, v += W)
		EACH(w, W) p->plane[w][at + j] = v[w] << spare ^ (w > 0 ? v[w - 1] >> 1 >> (63 - spare) : 0);
}

// raised_sum sets r to a sum of products, plus z² unless z is null.
INLINE void raised_sum(int W, const gf2_field *f, vec *r, const short_sum *s, const vec *z) {
	vec p[2 * SHORT_WORDS], squared[2 * SHORT_WORDS];
	short_sum_words(W, p, s);
	if (z) {
		short_square_words(W, squared, z);
		EACH(w, 2 * W) p[w] ^= squared[w];
	}
	short_reduce_raised(W, f, p);
	EACH(w, W) r[w] = p[w];
}

// raised_product sets r to x·y, plus z² unless z is null.
INLINE void raised_product(int W, const gf2_field *f, vec *r, const vec *x, const vec *y, const vec *z) {
	short_sum s;
	short_sum_clear(W, &s);
	short_sum_add(W, &s, x, y);
	raised_sum(W, f, r, &s, z);
}

INLINE void raised_square(int W, const gf2_field *f, vec *r, const vec *x) {
	vec p[2 * SHORT_WORDS];
	short_square_words(W, p, x);
	short_reduce_raised(W, f, p);
	EACH(w, W) r[w] = p[w];
}

// raised_inverse follows Itoh and Tsujii's chain: 1/x is the square of x^(2^(m−1) − 1).
INLINE void raised_inverse(int W, const gf2_field *f, vec *r, const vec *x) {
	size_t last = f->degree - 1;
	vec conjugate[SHORT_WORDS];
	EACH(w, W) r[w] = x[w];
	for (int shift = 63 - __builtin_clzll(last | 1); shift > 0; shift--) {
		// r = x^(2^e − 1) for e = last >> shift.
		EACH(w, W) conjugate[w] = r[w];
		for (size_t e = last >> shift; e > 0; e--)
			raised_square(W, f, conjugate, conjugate);
		raised_product(W, f, r, r, conjugate, 0);
		if (last >> (shift - 1) & 1) {
			raised_square(W, f, r, r);
			raised_product(W, f, r, r, x, 0);
		}
	}
	raised_square(W, f, r, r);
}

// The parts of the planes that are in use: the residuals, and the first terms of N and of V.
typedef struct {
	size_t from[3], to[3];
} extent;

// cancel replaces the other pair with its combination with the pivot that has no residual at a point.
INLINE void cancel(int W, const gf2_field *f, pair_of_polynomials *other, const pair_of_polynomials *pivot,
                   size_t point, const extent *used) {
	vec a[SHORT_WORDS], b[SHORT_WORDS], x[SHORT_WORDS], y[SHORT_WORDS];
	get_one(W, a, pivot, point);
	get_one(W, b, other, point);
	for (int part = 0; part < 3; part++)
		for (size_t at = used->from[part]; at < used->to[part]; at += LANES) {
			short_sum s;
			short_sum_clear(W, &s);
			get_block(W, x, other, at);
			short_sum_add(W, &s, a, x);
			get_block(W, y, pivot, at);
			short_sum_add(W, &s, b, y);
			raised_sum(W, f, x, &s, 0);
			put_block(W, other, at, x);
		}
}

// compose composes a pair on the left with X² + aX, where a is its residual at a point.
INLINE void compose(int W, const gf2_field *f, pair_of_polynomials *p, size_t point, const extent *used) {
	vec a[SHORT_WORDS], x[SHORT_WORDS], y[SHORT_WORDS];
	get_one(W, a, p, point);
	for (size_t at = used->from[0]; at < used->to[0]; at += LANES) {
		get_block(W, x, p, at);
		EACH(w, W) y[w] = x[w] ^ a[w];
		raised_product(W, f, x, x, y, 0);
		put_block(W, p, at, x);
	}
	// Coefficient i becomes a times itself, plus the square of the one before. So the last block goes first.
	for (int part = 1; part < 3; part++)
		for (size_t blocks = (used->to[part] - used->from[part] + LANES - 1) / LANES; blocks > 0; blocks--) {
			size_t at = used->from[part] + (blocks - 1) * LANES;
			get_block(W, x, p, at);
			get_block(W, y, p, at - 1);
			raised_product(W, f, x, a, x, y);
			put_block(W, p, at, x);
		}
	p->weight++;
}

// scale multiplies count elements by a.
INLINE void scale(int W, const gf2_field *f, pair_of_polynomials *p, size_t from, size_t count, const vec *a) {
	for (size_t at = from; at < from + count; at += LANES) {
		vec x[SHORT_WORDS];
		get_block(W, x, p, at);
		raised_product(W, f, x, a, x, 0);
		put_block(W, p, at, x);
	}
}

// divide replaces N with the first k coefficients of the C for which N = V ∘ C, where V has the given number of
// terms. Coefficient i of V ∘ C is Σ vⱼ·cᵢ₋ⱼ^(2^j), and the scratch pair's V holds those conjugates.
INLINE void divide(int W, const gf2_field *f, pair_of_polynomials *p, size_t k, size_t terms,
                   pair_of_polynomials *scratch) {
	vec inverse[SHORT_WORDS], x[SHORT_WORDS], y[SHORT_WORDS];
	get_one(W, x, p, V_AT);
	raised_inverse(W, f, inverse, x);
	scale(W, f, p, N_AT, k, inverse);
	scale(W, f, p, V_AT, terms, inverse);
	EACH(w, W) __builtin_memset(&scratch->plane[w][V_AT], 0, (terms + MARGIN) * sizeof(word));
	for (size_t i = 1; i < k && terms > 1; i++) {
		// Only the first conjugate waits for the coefficient before, so it stays out of the blocks.
		short_sum s;
		short_sum_clear(W, &s);
		for (size_t blocks = (least(terms, i + 1) - 2 + LANES - 1) / LANES; blocks > 0; blocks--) {
			size_t at = V_AT + 2 + (blocks - 1) * LANES;
			get_block(W, x, scratch, at - 1);
			raised_square(W, f, x, x);
			put_block(W, scratch, at, x);
			get_block(W, y, p, at);
			short_sum_add(W, &s, x, y);
		}
		get_one(W, x, p, N_AT + i - 1);
		raised_square(W, f, x, x);
		EACH(w, W) scratch->plane[w][V_AT + 1] = first_lane(x[w]);
		EACH(w, W) y[w] = (vec){p->plane[w][V_AT + 1]};
		short_sum_add(W, &s, x, y);
		raised_sum(W, f, x, &s, 0);
		EACH(w, W) p->plane[w][N_AT + i] ^= fold(x[w]);
	}
}

// get_lowered sets v to n elements, reduced modulo f itself.
INLINE void get_lowered(int W, const gf2_field *f, word *v, pair_of_polynomials *p, size_t from, size_t n) {
	for (size_t at = from; at < from + n; at += LANES) {
		vec x[SHORT_WORDS], unreduced[2 * SHORT_WORDS];
		get_block(W, unreduced, p, at);
		EACH(w, W) unreduced[W + w] = splat(0);
		short_reduce(W, f, x, unreduced);
		put_block(W, p, at, x);
	}
	for (size_t j = 0; j < n; j++)
		EACH(w, W) v[j * W + w] = p->plane[w][from + j];
}

INLINE int reconstruct_of(int W, const gf2_field *f, word *message, size_t k, size_t roots, const word *points,
                          const word *values, size_t n, const word *ignored, size_t ignored_count,
                          pair_of_polynomials *pairs) {
	// The pairs start as (M, 0) and (0, X), and each N is held without its right factor M. The ignored elements stand
	// first, as values at the point 0.
	static const word one[SHORT_WORDS] = {1};
	pair_of_polynomials *first = &pairs[0], *second = &pairs[1];
	size_t end = ignored_count + n;
	EACH(i, 2) EACH(w, W) {
		__builtin_memset(&pairs[i].plane[w][RESIDUALS], 0, (end + MARGIN) * sizeof(word));
		__builtin_memset(&pairs[i].plane[w][N_AT - MARGIN], 0, (k + 2 * MARGIN) * sizeof(word));
		__builtin_memset(&pairs[i].plane[w][V_AT - MARGIN], 0, (k + 2 * MARGIN) * sizeof(word));
	}
	put_raised(W, f, first, ignored_count, points, n);
	put_raised(W, f, first, N_AT, one, 1);
	put_raised(W, f, second, 0, ignored, ignored_count);
	put_raised(W, f, second, ignored_count, values, n);
	put_raised(W, f, second, V_AT, one, 1);
	first->weight = roots;
	second->weight = k - 1;

	size_t lightest = k - 1 + ignored_count, heaviest = lightest + (roots + n - k - ignored_count) / 2;
	for (size_t point = 0; point < end && !all_zero(W, second, point, end); point++) {
		// The pivot is the lighter of the pairs that have a residual here.
		int in_first = !all_zero(W, first, point, point + 1), in_second = !all_zero(W, second, point, point + 1);
		pair_of_polynomials *pivot = in_first && (!in_second || first->weight <= second->weight) ? first : second;
		if (pivot == second && second->weight == heaviest)
			return -1;
		size_t heavier = first->weight > second->weight ? first->weight : second->weight;
		extent used = {{point + 1 - (point + 1) % LANES, N_AT, V_AT},
		               {end, N_AT + least(k, (roots ? heavier - roots : first->weight) + 2), V_AT + least(k, heavier - k + 3)}};
		if (in_first && in_second)
			cancel(W, f, pivot == first ? second : first, pivot, point, &used);
		compose(W, f, pivot, point, &used);
	}
	if (all_zero(W, second, V_AT, V_AT + 1))
		return -1;
	divide(W, f, second, k, least(k, second->weight - k + 2), first);
	get_lowered(W, f, message, second, N_AT, k);
	return (int)(second->weight - lightest);
}

// reconstruct returns the error's rank, or −1. reconstruct.go describes the operands, and what M is.
static TARGET int reconstruct(const gf2_field *f, word *message, size_t k, size_t roots, const word *points,
                              const word *values, size_t n, const word *ignored, size_t ignored_count) {
	pair_of_polynomials pairs[2];
	const gf2_field field = *f; // A copy is known not to change when the pairs do.
#define TOO_LONG(...) -1
	return FOR_WORDS(f, reconstruct_of, TOO_LONG, &field, message, k, roots, points, values, n, ignored, ignored_count,
	                 pairs);
}
