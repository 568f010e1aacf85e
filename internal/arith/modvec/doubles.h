// The operations that operations.h needs, on residues multiplied as doubles, in the compiler's vector types.
// An instruction set includes this after defining:
//
//   vec, real           LANES signed words, and as many doubles
//   fused               a·b + c, rounded once
//   nonzero, shuffle and flip_tile, as operations.h describes them
//
// The product of two residues has 96 bits, and a double holds 53. One fused operation gives the rounded
// product, and a second gives exactly what the rounding lost.
#include <string.h>

enum { TERMS = 16 };

typedef real factor;
// The value is high − 2^100 + low. TERMS products keep high below 2^101, so it rounds each one to a
// multiple of 2^48, and low collects the rounding errors exactly.
typedef struct { real high, low; } sum;
typedef struct { vec p; real value, inverse; } modulus;

OP vec load(const uint64_t *x) {
    vec v;
    memcpy(&v, x, sizeof v);
    return v;
}

OP void store(uint64_t *x, vec v) { memcpy(x, &v, sizeof v); }
OP vec splat(uint64_t x) { return (vec){0} + (int64_t)x; }
OP real splat_real(double x) { return x - (real){0}; }

OP vec if_odd(vec e, int bit, vec a, vec b) {
    const vec odd = (e & splat((uint64_t)1 << bit)) != 0;
    return (a & odd) | (b & ~odd);
}

OP vec gather(const uint64_t *x, const uint16_t *index, int blockwise) {
    vec v = {0};
    (void)blockwise;
    _Pragma("GCC unroll 4") for (int lane = 0; lane < LANES; lane++) v[lane] = (int64_t)x[index[lane]];
    return v;
}

// An integer below 2^52 is the mantissa of its sum with 2^52.
OP factor prepare(vec v) { return (real)(v | (vec)splat_real(0x1p52)) - 0x1p52; }

OP modulus modulus_of(vec p) { return (modulus){p, prepare(p), 1 / prepare(p)}; }

OP vec lift(vec x, const modulus *m) { return x + (m->p & (x < 0)); }
OP vec add(vec a, vec b, const modulus *m) { return lift(a + b - m->p, m); }
OP vec sub(vec a, vec b, const modulus *m) { return lift(a - b, m); }

OP sum start(vec v) { return (sum){splat_real(0x1p100), prepare(v)}; }

OP sum mac(sum s, factor a, factor b) {
    const real high = fused(a, b, s.high);
    return (sum){high, s.low + fused(a, b, s.high - high)};
}

// Returns x less a nearby multiple of p, exactly. Adding offset rounds the quotient: to an integer if
// that is 1.5·2^52, which serves for quotients below 2^51, and to a multiple of 4 if it is 1.5·2^54.
OP real fold(real x, double offset, const modulus *m) { return fused(offset - fused(x, m->inverse, splat_real(offset)), m->value, x); }

// A loose residue is an integer x with |x| < p.
typedef real loose;
OP loose loosen(vec v) { return prepare(v); }
OP vec tighten(loose x, const modulus *m) { return lift((vec)(x + 0x1.8p52) - (vec)splat_real(0x1.8p52), m); }

// The high part is at most 16·p², so the first fold leaves less than 3p. The low part is at most 9·2^48,
// so their sum is exact.
OP vec reduce(sum s, const modulus *m) { return tighten(fold(fold(s.high - 0x1p100, 0x1.8p54, m) + s.low, 0x1.8p52, m), m); }
OP vec excess(sum s, const modulus *m) { return reduce(s, m); }

OP loose loose_add(loose x, loose y, const modulus *m) { (void)m; return x + y; }
OP loose loose_sub(loose x, loose y, const modulus *m) { (void)m; return x - y; }
OP loose settle(loose x, const modulus *m) { return fold(x, 0x1.8p52, m); } // to at most p/2

// |x·y| is at most 4p². So the product's rounding error is below p/8, and fold leaves less than 5p/8.
OP loose loose_mul(loose x, loose y, const modulus *m) {
    const real high = x * y;
    return fold(high, 0x1.8p52, m) + fused(x, y, -high);
}

OP vec mul(vec a, vec b, const modulus *m) { return tighten(loose_mul(loosen(a), loosen(b), m), m); }
