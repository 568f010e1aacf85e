// Arithmetic on LANES words at once: each lane of a vector belongs to one word, and never meets another.
//
// Every number is an integer in a double, and every product and sum stays below 2^53. So all are exact, whether
// or not the compiler fuses them.
#include <stdint.h>

#ifdef __FAST_MATH__
#error "the proofs need IEEE arithmetic: build without -ffast-math"
#endif

#define OP static inline __attribute__((always_inline)) TARGET
#define STAGE static __attribute__((noinline)) TARGET
#define UNROLLED _Pragma("GCC unroll 8")

typedef double real __attribute__((vector_size(8 * LANES)));
typedef uint64_t bits __attribute__((vector_size(8 * LANES)));
// A mask has all ones in the lanes where something holds, and zeros elsewhere.
typedef int64_t mask __attribute__((vector_size(8 * LANES)));

OP real splat(double x) { return x - (real){0}; }
OP real where(mask m, real yes, real no) { return (real)(((mask)yes & m) | ((mask)no & ~m)); }
OP mask nonzero(real x) { return (mask)(x != 0); }
OP mask exceeds(real x, double limit) { return (mask)(x > limit) | (mask)(x < -limit); }

OP int any(mask m) {
    int64_t all = 0;
    UNROLLED for (int lane = 0; lane < LANES; lane++) all |= m[lane];
    return all != 0;
}

// Sums with this have no bits below the units, and hold a number within ±2^51 in their lowest bits.
#define ROUNDING 0x1.8p52

typedef struct { real p, inverse; } modulus;

OP modulus modulus_of(double p) { return (modulus){splat(p), splat(1 / p)}; }

// Returns the residue of x that is within p/2 + 4 of 0, for |x| ≤ 2^53 − 2^48 and p > 2^20. A multiple of p gives 0.
OP real reduce(real x, modulus m) { return x - (x * m.inverse + ROUNDING - ROUNDING) * m.p; }

// Runs a statement in which the given name is size: as a constant if that is small, so that loops over it unroll.
#define SIZE_CASE(value, name, statement) case value: { const int name = value; statement; } break;
#define WITH_CONSTANT(name, size, statement)                                                             \
    switch (size) {                                                                                      \
        SIZE_CASE(0, name, statement) SIZE_CASE(1, name, statement) SIZE_CASE(2, name, statement)        \
        SIZE_CASE(3, name, statement) SIZE_CASE(4, name, statement) SIZE_CASE(5, name, statement)        \
        SIZE_CASE(6, name, statement) SIZE_CASE(7, name, statement)                                      \
        default: { const int name = size; statement; }                                                   \
    }
