// The vector operations of kernels.h on two lanes, but for clmul. PCLMULQDQ and PMULL share them.
#define LANES 2

typedef word vec __attribute__((vector_size(16)));
typedef struct {
	vec a, b; // the products of lane 0 and of lane 1
} wide;

INLINE vec low(wide x) { return (vec){x.a[0], x.b[0]}; }
INLINE vec high(wide x) { return (vec){x.a[1], x.b[1]}; }
INLINE word fold(vec x) { return x[0] ^ x[1]; }

INLINE void load(int W, vec *x, const word *p, size_t count) {
	if (count > 1)
		EACH(w, W) x[w] = (vec){p[w], p[W + w]};
	else
		EACH(w, W) x[w] = (vec){p[w], 0};
}

INLINE void store(int W, word *p, const vec *x, size_t count) {
	if (count > 1)
		EACH(w, 2 * W) p[w] = x[w % W][w / W];
	else
		EACH(w, W) p[w] = x[w][0];
}
