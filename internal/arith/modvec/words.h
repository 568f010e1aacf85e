// The difference of a matrix of words y, below 2^61 in magnitude, and a grid of residues c. The plain
// loops are left to the compiler to vectorise.

// Sets e to small integers that are congruent to y − c, and returns a number whose bit length is that
// of the largest |e|. If narrow, every |y| is below p.
KERNEL uint64_t subtract(uint64_t prime, const shape *grid, int64_t *restrict e, const int64_t *restrict y, const uint64_t *restrict c,
                         int64_t cols, int narrow) {
    const shape g = *grid;
    const int64_t p = (int64_t)prime, half = p / 2;
    const double inverse = near_inverse((uint64_t)p);
    for (int64_t row = 0, at = 0; row < g.rows; row++, at += cols, c += g.stride) {
        if (narrow) {
            for (int64_t j = 0; j < cols; j++) {
                int64_t x = y[at + j] + (y[at + j] < 0 ? p : 0) - (int64_t)c[j];
                x += x < -half ? p : 0;
                e[at + j] = x - (x > half ? p : 0);
            }
        } else {
            for (int64_t j = 0; j < cols; j++) e[at + j] = near_remainder(y[at + j] - (int64_t)c[j], p, inverse);
        }
    }
    return magnitude(e, g.rows * cols);
}

// Reports whether p is seen to divide every entry of y − e − c, where every |e| is below 2^61.
KERNEL int is_difference(uint64_t p, const shape *g, const int64_t *e, const int64_t *y, const uint64_t *c, int64_t cols) {
    const double inverse = near_inverse(p);
    int64_t any = 0;
    for (int64_t row = 0; row < g->rows; row++, e += cols, y += cols, c += g->stride)
        for (int64_t j = 0; j < cols; j++) any |= near_remainder(y[j] - e[j] - (int64_t)c[j], (int64_t)p, inverse);
    return any == 0;
}
