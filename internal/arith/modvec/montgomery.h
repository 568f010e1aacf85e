// Arithmetic on single residues, for the parts of a kernel that have no lanes to share the work.
// R is 2^64, as usual for Montgomery's reduction.

typedef unsigned __int128 wide;

// inverse is 1/p modulo R, and square is R² modulo p.
typedef struct { uint64_t p, inverse, square; } montgomery;

OP montgomery montgomery_of(uint64_t p) {
    uint64_t inverse = 3 * p ^ 2; // right to 5 bits, which each of Newton's steps doubles
    UNROLLED for (int step = 0; step < 4; step++) inverse *= 2 - p * inverse;
    const uint64_t r = -p % p;
    return (montgomery){p, inverse, (uint64_t)((wide)r * r % p)};
}

// Returns s/R modulo p, for s < p·R.
OP uint64_t over_r(wide s, const montgomery *m) {
    const uint64_t x = (uint64_t)(s >> 64) - (uint64_t)((wide)((uint64_t)s * m->inverse) * m->p >> 64);
    return x + (m->p & (uint64_t)((int64_t)x >> 63));
}

OP uint64_t times_r(uint64_t x, const montgomery *m) { return over_r((wide)x * m->square, m); }

// Returns 1/a for a residue that is not zero, by Kaliski's binary method. Throughout, a·r ≡ u·2^k and
// a·s ≡ v·2^k, while u and v fall to their common divisor 1.
OP uint64_t reciprocal(uint64_t a, const montgomery *m) {
    int k = __builtin_ctzll(a);
    uint64_t u = m->p, v = a >> k, r = 0, s = 1; // r and s are signed, and less than p in magnitude
    while (u != v) {
        const uint64_t gap = u - v, swap = (uint64_t)((int64_t)gap >> 63), cofactor = r - s;
        const int zeros = __builtin_ctzll(gap);
        u = v + (gap & swap), r = (s + (cofactor & swap)) << zeros;
        v = ((gap ^ swap) - swap) >> zeros, s = (cofactor ^ swap) - swap;
        k += zeros;
    }
    s += m->p & (uint64_t)((int64_t)s >> 63);
    if (k > 64) s = over_r(s, m), k -= 64;
    return over_r((wide)s << (64 - k), m);
}

// Sets out to the inverses of a row of residues, or returns 0 if one of them is zero. This is Montgomery's
// trick, first along the row and then across the lanes, so it takes one inversion.
OP int invert_row(uint64_t *out, const uint64_t *x, int64_t width, const modulus *m, const montgomery *single) {
    loose product = loosen(splat(1));
    for (int64_t at = 0; at < width; at += LANES) {
        store(out + at, tighten(product, m));
        product = loose_mul(product, loosen(load(x + at)), m);
    }
    // The powers of R that the products gain on the way up cancel those on the way down.
    uint64_t lanes[LANES], before[LANES], inverses[LANES];
    store(lanes, tighten(product, m));
    uint64_t all = lanes[0];
    UNROLLED for (int l = 1; l < LANES; l++) before[l] = all, all = over_r((wide)all * lanes[l], single);
    if (all == 0) return 0;
    all = reciprocal(all, single);
    UNROLLED for (int l = LANES - 1; l > 0; l--) inverses[l] = over_r((wide)all * before[l], single), all = over_r((wide)all * lanes[l], single);
    inverses[0] = all;

    product = loosen(load(inverses));
    for (int64_t at = width - LANES; at >= 0; at -= LANES) {
        store(out + at, tighten(loose_mul(product, loosen(load(out + at)), m), m));
        product = loose_mul(product, loosen(load(x + at)), m);
    }
    return 1;
}
