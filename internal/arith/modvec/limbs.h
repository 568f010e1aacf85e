// Between residues and integers of a few limbs, in two's complement. A CPU multiplies whole limbs about as
// quickly as its vector unit does their digits, so these have no form for each instruction set.
#include "residue.h"

typedef unsigned __int128 wide;

static inline uint64_t high_product(uint64_t a, uint64_t b) { return (uint64_t)((wide)a * b >> 64); }

// Fills a grid with the residues of integers of width limbs. With R = 2^64, weights[k] is R^(k+2) modulo p for
// k < width, and then comes −R^(width+2). Two of Montgomery's steps take off the R² again.
static inline __attribute__((always_inline)) void reduce_limbs(uint64_t p, shape g, uint64_t *restrict dst, const uint64_t *restrict x,
                                                               int64_t width, const uint64_t *restrict weights) {
    uint64_t inverse = 3 * p ^ 2; // right to 5 bits, which each of Newton's steps doubles
    for (int step = 0; step < 4; step++) inverse *= 2 - p * inverse;
    for (int64_t row = 0; row < g.rows; row++, dst += g.stride) {
        for (int64_t j = 0; j < g.cols; j++, x += width) {
            wide sum = weights[width] & (uint64_t)((int64_t)x[width - 1] >> 63);
            for (int64_t k = 0; k < width; k++) sum += (wide)x[k] * weights[k];
            const uint64_t once = (uint64_t)(sum >> 64) + p - high_product((uint64_t)sum * inverse, p);
            const uint64_t negative = high_product(once * inverse, p);
            dst[j] = negative ? p - negative : 0;
        }
        for (int64_t j = g.cols; j < g.width; j++) dst[j] = 0;
    }
}

static inline void rm_reduce_limbs(uint64_t p, shape g, uint64_t *dst, const uint64_t *x, int64_t width, const uint64_t *weights) {
    if (width == 2) reduce_limbs(p, g, dst, x, 2, weights);
    else if (width == 3) reduce_limbs(p, g, dst, x, 3, weights);
    else reduce_limbs(p, g, dst, x, width, weights);
}

// One of the primes, whose product is M. inverse is (M/p)⁻¹ modulo p, and quotient is ⌊inverse·2^64/p⌋.
typedef struct { uint64_t p, inverse, quotient; double reciprocal; } crt_prime;

// Takes M from x if x is past M/2. Neither is negative.
static inline void wrap_round(uint64_t *x, int64_t width, const uint64_t *minus_m, int64_t step) {
    wide sum = 0;
    for (int64_t k = 0; k < width; k++) sum = (sum >> 64) + 2 * (wide)x[k] + minus_m[k * step];
    if ((int64_t)sum < 0) return;
    sum = 0;
    for (int64_t k = 0; k < width; k++) sum = (sum >> 64) + x[k] + minus_m[k * step], x[k] = (uint64_t)sum;
}

// Sets x to the count integers of least magnitude with the given residues: the whole list modulo each of n
// primes in turn. An integer is Σ yᵢ·M/pᵢ − α·M, where yᵢ ≡ rᵢ·(M/pᵢ)⁻¹, and α is nearest to Σ yᵢ/pᵢ. Row k of
// table has limb k of each M/pᵢ, and then of −M. It stops, and returns 0, at an integer past about most·M.
static inline __attribute__((always_inline)) int lift_limbs(uint64_t *restrict x, int64_t count, int64_t width, const uint64_t *restrict residues,
                                                            const crt_prime *restrict primes, int64_t n, const uint64_t *restrict table,
                                                            double most, uint64_t *restrict y) {
    const double margin = 0x1p-24; // far more than the rounding errors of the sum
    for (int64_t j = 0; j < count; j++, x += width) {
        double wraps = 0;
        for (int64_t i = 0; i < n; i++) {
            const uint64_t r = residues[i * count + j];
            y[i] = r * primes[i].inverse - high_product(r, primes[i].quotient) * primes[i].p; // below 2p
            wraps += (double)(int64_t)y[i] * primes[i].reciprocal;
        }
        const int64_t alpha = (int64_t)(wraps + (0.5 - margin));
        const double share = wraps - (double)alpha;
        if (__builtin_fabs(share) > most) return 0;
        wide sum = 0;
        for (int64_t k = 0; k < width; k++) {
            const uint64_t *row = table + k * (n + 1);
            sum = (sum >> 64) + (wide)(uint64_t)alpha * row[n];
            for (int64_t i = 0; i < n; i++) sum += (wide)y[i] * row[i];
            x[k] = (uint64_t)sum;
        }
        if (share > 0.5 - margin) wrap_round(x, width, table + n, n + 1);
    }
    return 1;
}

static inline int rm_lift_limbs(uint64_t *x, int64_t count, int64_t width, const uint64_t *residues, const crt_prime *primes, int64_t n,
                                const uint64_t *table, double most, uint64_t *y) {
    if (n == 2 && width == 2) return lift_limbs(x, count, 2, residues, primes, 2, table, most, y);
    if (n == 3 && width == 3) return lift_limbs(x, count, 3, residues, primes, 3, table, most, y);
    return lift_limbs(x, count, width, residues, primes, n, table, most, y);
}

// Adds a value to each of count carries, and writes the sums over the bits of x from offset on: up to the next limb
// at least, and to the end if this is the last digit. The carries become what is past digit_bits.
static inline void rm_add_digits(uint64_t *restrict x, int64_t count, int64_t width, const int64_t *restrict values, int64_t *restrict carries,
                                 int64_t offset, int digit_bits, int last) {
    const int64_t k = offset / 64, shift = offset % 64;
    const uint64_t kept = ((uint64_t)1 << shift) - 1;
    for (int64_t j = 0; j < count; j++, x += width) {
        const int64_t sum = values[j] + carries[j];
        carries[j] = sum >> digit_bits;
        x[k] = (x[k] & kept) | (uint64_t)sum << shift;
        if (k + 1 < width) x[k + 1] = (uint64_t)(sum >> 1 >> (63 - shift));
        for (int64_t above = k + 2; last && above < width; above++) x[above] = (uint64_t)(sum >> 63);
    }
}

// Writes count integers as groups of reduce_digits, all of the given length, and the bit length of each to sizes.
// magnitude has room for width + 1 limbs.
static inline __attribute__((always_inline)) void cut_limbs(uint64_t *restrict digits, int64_t *restrict sizes, const uint64_t *restrict x,
                                                            int64_t count, int64_t width, int64_t length, uint64_t *restrict magnitude) {
    magnitude[width] = 0;
    for (int64_t j = 0; j < count; j++, x += width) {
        uint64_t *group = digits + j / GROUP * (1 + (1 + length) * GROUP), *column = group + 1 + j % GROUP;
        const uint64_t sign = x[width - 1] >> 63;
        uint64_t carry = sign;
        int64_t size = 0;
        for (int64_t k = 0; k < width; k++) {
            const uint64_t limb = magnitude[k] = (x[k] ^ -sign) + carry;
            const int64_t own = (64 * k + 64 - __builtin_clzll(limb | 1)) & -(int64_t)(limb != 0);
            carry &= limb == 0, size = own > size ? own : size;
        }
        group[0] = (uint64_t)length, column[0] = sign, sizes[j] = size;
        for (int64_t k = 0; k < length; k++) {
            const uint64_t *from = magnitude + k * DIGIT_BITS / 64;
            column[(1 + k) * GROUP] = (uint64_t)(((wide)from[1] << 64 | from[0]) >> (k * DIGIT_BITS % 64)) & (((uint64_t)1 << DIGIT_BITS) - 1);
        }
    }
}

static inline void rm_cut_limbs(uint64_t *digits, int64_t *sizes, const uint64_t *x, int64_t count, int64_t width, int64_t length, uint64_t *spare) {
    if (width == 2) cut_limbs(digits, sizes, x, count, 2, length, spare);
    else cut_limbs(digits, sizes, x, count, width, length, spare);
}
