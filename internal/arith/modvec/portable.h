// The operations on the instructions that every CPU of an architecture has.
#include "residue.h"

#define TARGET
#define OP static inline __attribute__((always_inline))

#ifdef __aarch64__

// Two residues at a time, multiplied as doubles with NEON's fused multiply-add.
#include <arm_neon.h>

enum { LANES = 2 };

typedef int64_t vec __attribute__((vector_size(16)));
typedef double real __attribute__((vector_size(16)));

OP real fused(real a, real b, real c) { return (real)vfmaq_f64((float64x2_t)c, (float64x2_t)a, (float64x2_t)b); }
OP unsigned nonzero(vec v) { return (unsigned)(v[0] != 0) | (unsigned)(v[1] != 0) << 1; }
OP vec shuffle(vec v, const uint16_t *index) { return *index & 1 ? (vec){v[1], v[0]} : v; }

OP void flip_tile(uint64_t *dst, int64_t dst_stride, const uint64_t *src, int64_t src_stride) {
    const uint64x2_t a = vld1q_u64(src), b = vld1q_u64(src + src_stride);
    vst1q_u64(dst, vzip1q_u64(a, b));
    vst1q_u64(dst + dst_stride, vzip2q_u64(a, b));
}

#include "doubles.h"

#else

// One residue at a time, in integers: an amd64 CPU without AVX2 has no fused multiply-add to rely on.
enum { LANES = 1, TERMS = 4096 };

typedef uint64_t vec;
typedef uint64_t factor;
typedef unsigned __int128 sum;
typedef struct { uint64_t p, normal, inverse; int shift; } modulus;

OP vec load(const uint64_t *x) { return *x; }
OP void store(uint64_t *x, vec v) { *x = v; }
OP vec splat(uint64_t x) { return x; }
OP unsigned nonzero(vec v) { return v != 0; }
OP vec if_odd(vec e, int bit, vec a, vec b) { return e >> bit & 1 ? a : b; }
OP vec gather(const uint64_t *x, const uint16_t *index, int blockwise) { (void)blockwise; return x[*index]; }
OP vec shuffle(vec v, const uint16_t *index) { (void)index; return v; }

OP modulus modulus_of(vec p) {
    int shift = __builtin_clzll(p);
    return (modulus){p, p << shift, (uint64_t)(~(sum)0 / (p << shift)), shift};
}

OP vec lift(vec x, const modulus *m) { return x + (m->p & (uint64_t)((int64_t)x >> 63)); }
OP vec add(vec a, vec b, const modulus *m) { return lift(a + b - m->p, m); }
OP vec sub(vec a, vec b, const modulus *m) { return lift(a - b, m); }

OP factor prepare(vec v) { return v; }
OP sum start(vec v) { return v; }
OP sum mac(sum s, factor a, factor b) { return s + (sum)a * b; }

// Möller and Granlund's division by an invariant word; s < p·2^64.
OP vec reduce(sum s, const modulus *m) {
    uint64_t low = (uint64_t)s << m->shift;
    uint64_t high = (uint64_t)(s >> 64) << m->shift | (uint64_t)s >> (64 - m->shift);
    sum q = (sum)high * m->inverse + ((sum)high << 64 | low);
    uint64_t r = low - ((uint64_t)(q >> 64) + 1) * m->normal;
    r += m->normal & -(uint64_t)(r > (uint64_t)q);
    r -= m->normal & -(uint64_t)(r >= m->normal);
    return r >> m->shift;
}

OP vec excess(sum s, const modulus *m) { return reduce(s, m); }
OP vec mul(vec a, vec b, const modulus *m) { return reduce((sum)a * b, m); }

typedef vec loose;
OP loose loosen(vec v) { return v; }
OP loose loose_mul(loose a, loose b, const modulus *m) { return mul(a, b, m); }
OP loose loose_add(loose a, loose b, const modulus *m) { return add(a, b, m); }
OP loose loose_sub(loose a, loose b, const modulus *m) { return sub(a, b, m); }
OP loose settle(loose x, const modulus *m) { (void)m; return x; }
OP vec tighten(loose x, const modulus *m) { (void)m; return x; }

OP void flip_tile(uint64_t *dst, int64_t dst_stride, const uint64_t *src, int64_t src_stride) {
    (void)dst_stride, (void)src_stride;
    *dst = *src;
}

#endif
