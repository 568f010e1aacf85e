// Linear maps on the rows of a grid of residues. An axis is one digit of the row number: it has n
// values, and rows that differ by 1 in it are step apart.

// Sets count rows to their combinations of the n inputs.
OP void mix_rows(int count, uint64_t *out, int64_t gap, const factor *in, int64_t n, const uint64_t *matrix,
                 int64_t row_step, int64_t term_step, const modulus *m) {
    vec total[GROUP];
    UNROLLED for (int v = 0; v < count; v++) total[v] = splat(0);
    for (int64_t first = 0; first < n; first += TERMS) {
        sum s[GROUP];
        UNROLLED for (int v = 0; v < count; v++) s[v] = start(total[v]);
        for (int64_t k = first; k < first + TERMS && k < n; k++)
            UNROLLED for (int v = 0; v < count; v++)
                s[v] = mac(s[v], in[k], prepare(splat(matrix[v * row_step + k * term_step])));
        UNROLLED for (int v = 0; v < count; v++) total[v] = reduce(s[v], m);
    }
    UNROLLED for (int v = 0; v < count; v++) store(out + v * gap, total[v]);
}

// Multiplies along an axis by an n×n matrix, or by its transpose.
KERNEL void mix(uint64_t p, const shape *g, uint64_t *data, int64_t n, int64_t step, const uint64_t *matrix, int transposed) {
    const modulus m = modulus_of(splat(p));
    const int64_t gap = step * g->stride, row_step = transposed ? 1 : n, term_step = transposed ? n : 1;
    factor in[MAX_AXIS];
    for (int64_t block = 0; block < g->rows; block += n * step)
        for (int64_t row = block; row < block + step; row++)
            for (int64_t at = 0; at < g->width; at += LANES) {
                uint64_t *x = data + row * g->stride + at;
                int64_t i = 0;
                for (int64_t k = 0; k < n; k++) in[k] = prepare(load(x + k * gap));
                for (; i + GROUP <= n; i += GROUP)
                    mix_rows(GROUP, x + i * gap, gap, in, n, matrix + i * row_step, row_step, term_step, &m);
                for (; i < n; i++) mix_rows(1, x + i * gap, gap, in, n, matrix + i * row_step, row_step, term_step, &m);
            }
}

enum { MAX_BUTTERFLIES = 3 };

OP void butterflies(int axes, const shape *g, uint64_t *data, int64_t step, const modulus *m) {
    const int n = 1 << axes;
    const int64_t gap = step * g->stride;
    for (int64_t block = 0; block < g->rows; block += n * step)
        for (int64_t row = block; row < block + step; row++)
            for (int64_t at = 0; at < g->width; at += LANES) {
                uint64_t *x = data + row * g->stride + at;
                vec v[1 << MAX_BUTTERFLIES];
                UNROLLED for (int i = 0; i < n; i++) v[i] = load(x + i * gap);
                UNROLLED for (int axis = 0; axis < axes; axis++)
                    UNROLLED for (int i = 0; i < n; i++) {
                        if (i >> axis & 1) continue;
                        const vec a = v[i], b = v[i + (1 << axis)];
                        v[i] = add(a, b, m), v[i + (1 << axis)] = sub(a, b, m);
                    }
                UNROLLED for (int i = 0; i < n; i++) store(x + i * gap, v[i]);
            }
}

// Maps (x, y) to (x + y, x − y) along consecutive axes of two values, several of them in each pass.
KERNEL void butterfly(uint64_t p, const shape *grid, uint64_t *data, int64_t axes, int64_t step) {
    const modulus m = modulus_of(splat(p));
    const shape g = *grid;
    for (; axes >= MAX_BUTTERFLIES; axes -= MAX_BUTTERFLIES, step <<= MAX_BUTTERFLIES) butterflies(MAX_BUTTERFLIES, &g, data, step, &m);
    if (axes == 2) butterflies(2, &g, data, step, &m);
    if (axes == 1) butterflies(1, &g, data, step, &m);
}

// Multiplies each row by its own factor.
KERNEL void scale(uint64_t p, const shape *grid, uint64_t *data, const uint64_t *factors) {
    const modulus m = modulus_of(splat(p));
    const shape g = *grid;
    for (int64_t row = 0; row < g.rows; row++, data += g.stride) {
        const vec c = splat(factors[row]);
        for (int64_t at = 0; at < g.width; at += LANES) store(data + at, mul(load(data + at), c, &m));
    }
}

// Transposes a grid, padding and all: each grid has storage for as many rows as the other is wide.
KERNEL void transpose(const shape *to, uint64_t *dst, const shape *from, const uint64_t *src) {
    const shape t = *to, f = *from;
    for (int64_t i = 0; i < t.width; i += BATCH)
        for (int64_t j = 0; j < f.width; j += LANES)
            for (int64_t row = i; row < i + BATCH; row += LANES)
                flip_tile(dst + j * t.stride + row, t.stride, src + row * f.stride + j, f.stride);
}
