// The values of a θ-polynomial at the monomials, in integers modulo 2^64. roots.go has the notation. Each kernel
// sets out to the values, or to y less the values if y is not NULL. It returns a number whose bit length is that of
// the largest result.

OP uint64_t take_from(const int64_t *y, int64_t *out, int64_t count) {
    if (y)
        for (int64_t i = 0; i < count; i++) out[i] = (int64_t)((uint64_t)y[i] - (uint64_t)out[i]);
    return magnitude(out, count);
}

// Over Q(√d₁, …, √dₘ), the automorphism g takes the monomial xⱼ to ±xⱼ, by the parity of j & negated[g]. So the
// value at xⱼ is xⱼ·Σ ±c_g, and the sums for all j are one Walsh–Hadamard transform of the coefficients c_g. sums has
// room for n² words.
KERNEL uint64_t root_values(int64_t n, const int64_t *weights, int64_t count, const int64_t *negated, const int64_t *coefficients,
                            const int64_t *y, int64_t *out, uint64_t *restrict sums) {
    memset(sums, 0, (size_t)(n * n) * sizeof *sums);
    for (int64_t g = 0; g < count; g++)
        for (int64_t i = 0, row = negated[g] * n; i < n; i++) sums[row + i] += (uint64_t)coefficients[g * n + i];
    for (int64_t half = n; half < n * n; half *= 2)
        for (uint64_t *low = sums; low < sums + n * n; low += 2 * half) {
            uint64_t *restrict a = low, *restrict b = low + half;
            _Pragma("GCC unroll 2") for (int64_t i = 0; i < half; i++) {
                const uint64_t total = a[i] + b[i];
                b[i] = a[i] - b[i], a[i] = total;
            }
        }
    for (int64_t j = 0; j < n; j++) {
        const uint64_t *row = sums + j * n;
        _Pragma("GCC unroll 4") for (int64_t i = 0; i < n; i++) out[j * n + (i ^ j)] = (int64_t)(row[i] * (uint64_t)weights[i & j]);
    }
    return take_from(y, out, n * n);
}

typedef uint64_t run __attribute__((vector_size(8 * REALS), aligned(8), may_alias));

// Over Q(ζ), for ζ of prime order q = n + 1, the value at ζʲ is Σ c_g·ζ^(j·exponents[g]). Modulo ζ^q − 1 each term is a
// rotation of c_g, which is a window on two copies of it. Then ζⁿ = −1 − ζ − … takes the last coordinate from the
// others. scratch has room for (count + 1)·(2q + PANEL) words.
KERNEL uint64_t unity_values(int64_t n, int64_t count, const int64_t *exponents, const int64_t *coefficients, const int64_t *y,
                             int64_t *out, uint64_t *scratch) {
    const int64_t q = n + 1, length = 2 * q + PANEL - 1;
    uint64_t *row = scratch, *copies = row + 2 * q + PANEL;
    int64_t *starts = (int64_t *)(copies + count * length);
    memset(copies, 0, (size_t)(count * length) * sizeof *copies);
    for (int64_t g = 0; g < count; g++) {
        for (int copy = 0; copy < 2; copy++) memcpy(copies + g * length + copy * q, coefficients + g * n, (size_t)n * sizeof *copies);
        starts[g] = g * length;
    }
    for (int64_t j = 0; j < n; j++) {
        for (int64_t first = 0; first < n; first += SLICE * REALS) {
            run total[SLICE];
            UNROLLED for (int v = 0; v < SLICE; v++) total[v] = (run){0};
            for (int64_t g = 0; g < count; g++)
                UNROLLED for (int v = 0; v < SLICE; v++) total[v] += ((const run *)(copies + starts[g] + first))[v];
            UNROLLED for (int v = 0; v < SLICE; v++) ((run *)(row + first))[v] = total[v];
        }
        uint64_t last = 0;
        for (int64_t g = 0; g < count; g++) {
            const int64_t start = starts[g] - exponents[g];
            last += copies[starts[g] + n];
            starts[g] = start + (start < g * length ? q : 0);
        }
        for (int64_t i = 0; i < n; i++) out[j * n + i] = (int64_t)(row[i] - last);
    }
    return take_from(y, out, n * n);
}
