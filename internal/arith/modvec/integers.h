// Conversions between integers and residues. The plain loops are left to the compiler to vectorise.

// Returns a number whose bit length is that of the largest |x|.
KERNEL uint64_t magnitude(const int64_t *x, int64_t n) {
    uint64_t bits = 0;
    for (int64_t i = 0; i < n; i++) bits |= x[i] < 0 ? -(uint64_t)x[i] : (uint64_t)x[i];
    return bits;
}

// Fills a grid with the residues of rows of cols words. If narrow, every |x| is below p.
KERNEL void reduce_words(uint64_t p, const shape *g, uint64_t *restrict dst, const int64_t *restrict x, int64_t cols, int narrow) {
    for (int64_t row = 0; row < g->rows; row++, dst += g->stride, x += cols) {
        if (narrow) {
            for (int64_t j = 0; j < cols; j++) dst[j] = (uint64_t)x[j] + (x[j] < 0 ? p : 0);
        } else {
            for (int64_t j = 0; j < cols; j++) dst[j] = (uint64_t)(x[j] % (int64_t)p) + (x[j] % (int64_t)p < 0 ? p : 0);
        }
        for (int64_t j = cols; j < g->width; j++) dst[j] = 0;
    }
}

// Writes the first cols residues of each row as integers of least magnitude.
KERNEL void center(uint64_t p, const shape *g, const uint64_t *restrict src, int64_t *restrict x, int64_t cols) {
    for (int64_t row = 0; row < g->rows; row++, src += g->stride)
        for (int64_t j = 0; j < cols; j++)
            x[row * cols + j] = (int64_t)src[j] - ((int64_t)src[j] > (int64_t)(p / 2) ? (int64_t)p : 0);
}

// Reduces count ≤ GROUP integers, each a sign word and then n digits, by the powers of the base.
OP void reduce_integers(int count, uint64_t *dst, const uint64_t *x, int64_t n, const uint64_t *powers, const modulus *m) {
    vec total[GROUP];
    UNROLLED for (int v = 0; v < count; v++) total[v] = splat(0);
    for (int64_t first = 0; first < n; first += TERMS) {
        const int64_t last = first + TERMS < n ? first + TERMS : n;
        sum s[GROUP];
        UNROLLED for (int v = 0; v < count; v++) s[v] = start(total[v]);
        for (int64_t k = first; k < last; k++) {
            const factor power = prepare(load(powers + k * LANES));
            UNROLLED for (int v = 0; v < count; v++) s[v] = mac(s[v], power, prepare(splat(x[v * (n + 1) + 1 + k])));
        }
        UNROLLED for (int v = 0; v < count; v++) total[v] = reduce(s[v], m);
    }
    UNROLLED for (int v = 0; v < count; v++)
        store(dst + v * BATCH, if_odd(splat(x[v * (n + 1)]), 0, sub(splat(0), total[v], m), total[v]));
}

// Writes, for each integer, its residues modulo BATCH primes. powers has room for n·BATCH words.
KERNEL void reduce_digits(const uint64_t *primes, uint64_t *dst, const uint64_t *x, int64_t count, int64_t n, uint64_t *powers) {
    for (int lane = 0; lane < BATCH; lane += LANES) {
        const modulus m = modulus_of(load(primes + lane));
        const vec half = reduce(start(splat((uint64_t)1 << DIGIT_BITS / 2)), &m);
        // Doubling the table keeps the multiplications independent.
        vec jump = mul(half, half, &m);
        store(powers, splat(1));
        for (int64_t done = 1; done < n; done *= 2, jump = mul(jump, jump, &m))
            for (int64_t k = done; k < 2 * done && k < n; k++)
                store(powers + k * LANES, mul(load(powers + (k - done) * LANES), jump, &m));
        int64_t i = 0;
        for (; i + GROUP <= count; i += GROUP) reduce_integers(GROUP, dst + i * BATCH + lane, x + i * (n + 1), n, powers, &m);
        for (; i < count; i++) reduce_integers(1, dst + i * BATCH + lane, x + i * (n + 1), n, powers, &m);
    }
}
