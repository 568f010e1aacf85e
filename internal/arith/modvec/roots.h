// The values of a θ-polynomial over Q(√d₁, …, √dₘ), in integers modulo 2^64. roots.go has the notation.
//
// The automorphism g takes the monomial xⱼ to ±xⱼ, by the parity of j & negated[g]. So the value at xⱼ is
// xⱼ·Σ ±c_g, and the sums for all j are one Walsh–Hadamard transform of the coefficients c_g.

// Sets out to the values, or to y less the values if y is not NULL. It returns a number whose bit length is
// that of the largest result. sums has room for n² words.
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
    if (y)
        for (int64_t i = 0; i < n * n; i++) out[i] = (int64_t)((uint64_t)y[i] - (uint64_t)out[i]);
    return magnitude(out, n * n);
}
