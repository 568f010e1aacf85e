// What every kernel is written in. Include this after the header of an instruction set, which defines:
//
//   vec        LANES residues, each with a modulus of its own
//   sum        an unreduced sum: start, then up to TERMS times mac of prepared factors, then reduce
//   excess     is zero in the lanes where reduce gives zero, and may cost less
//   loose      residues in whatever form multiplies with the least latency: loosen, loose_mul, tighten
//              loose_add and loose_sub need not reduce. A sum of up to 8 loose residues can be settled, which
//              makes it loose again, or be the first operand of loose_mul if the second has been settled.
//   lift       takes a signed x with |x| < p to its residue
//   nonzero    has one bit for each lane
//   gather     loads lanes by index; blockwise promises that they lie in one aligned batch
//   shuffle    moves the lanes of a vector: lane l comes from lane index[l] % LANES
//   flip_tile  transposes LANES rows of LANES words
#include <stddef.h>
#include <string.h>

#define KERNEL static TARGET
#define UNROLLED _Pragma("GCC unroll 8")

// Adds Σ a[k]·b[k] to each of count ≤ GROUP sums that have just been started. Sum v takes its factors
// a_step·v and b_step·v words after the offsets a_at and b_at.
OP void dots(int count, sum *s, const uint64_t *const *a, int64_t a_at, int64_t a_step,
             const uint64_t *const *b, int64_t b_at, int64_t b_step, int64_t terms, const modulus *m) {
    for (int64_t first = 0;; first += TERMS) {
        const int64_t last = first + TERMS < terms ? first + TERMS : terms;
        for (int64_t k = first; k < last; k++) {
            const uint64_t *x = a[k] + a_at, *y = b[k] + b_at;
            UNROLLED for (int v = 0; v < count; v++)
                s[v] = mac(s[v], prepare(load(x + v * a_step)), prepare(load(y + v * b_step)));
        }
        if (last == terms) return;
        UNROLLED for (int v = 0; v < count; v++) s[v] = start(reduce(s[v], m));
    }
}

// Returns a^(p−2): the inverse, or 0 in a lane that is 0.
OP vec invert_lanes(vec a, const modulus *m) {
    const vec exponent = m->p - splat(2);
    loose square = loosen(a), power = loosen(splat(1));
    for (int bit = 0; bit < DIGIT_BITS; bit++) {
        power = (loose)if_odd(exponent, bit, (vec)loose_mul(power, square, m), (vec)power);
        square = loose_mul(square, square, m);
    }
    return tighten(power, m);
}

// A prepared factor, stored in the words of a grid.
OP factor load_factor(const uint64_t *x) { return (factor)load(x); }
OP void store_factor(uint64_t *x, vec v) { store(x, (vec)prepare(v)); }

#include "montgomery.h"
