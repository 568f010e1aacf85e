// Linear maps on the rows of a grid of residues. An axis is one digit of the row number: it has n
// values, and rows that differ by 1 in it are step apart.

// Sets count rows to their combinations of the n inputs. The matrix holds prepared factors.
OP void mix_rows(int count, uint64_t *out, int64_t gap, const factor *in, int64_t n, const uint64_t *matrix,
                 int64_t row_step, int64_t term_step, const modulus *m) {
    sum s[GROUP];
    UNROLLED for (int v = 0; v < count; v++) s[v] = start(splat(0));
    for (int64_t first = 0;; first += TERMS) {
        const int64_t last = first + TERMS < n ? first + TERMS : n;
        for (int64_t k = first; k < last; k++)
            UNROLLED for (int v = 0; v < count; v++) s[v] = mac(s[v], in[k], (factor)splat(matrix[v * row_step + k * term_step]));
        if (last == n) break;
        UNROLLED for (int v = 0; v < count; v++) s[v] = start(reduce(s[v], m));
    }
    UNROLLED for (int v = 0; v < count; v++) store(out + v * gap, reduce(s[v], m));
}

// Multiplies along an axis by an n×n matrix, or by its transpose. spare has room for n² words, padded.
KERNEL void mix(uint64_t p, const shape *grid, uint64_t *data, int64_t n, int64_t step, const uint64_t *matrix, int transposed,
                uint64_t *spare) {
    const modulus m = modulus_of(splat(p));
    const shape g = *grid;
    const int64_t gap = step * g.stride, row_step = transposed ? 1 : n, term_step = transposed ? n : 1;
    memcpy(spare, matrix, (size_t)(n * n) * sizeof *matrix);
    for (int64_t at = 0; at < n * n; at += LANES) store_factor(spare + at, load(spare + at));
    factor in[MAX_AXIS];
    for (int64_t block = 0; block < g.rows; block += n * step)
        for (int64_t row = block; row < block + step; row++)
            for (int64_t at = 0; at < g.cols; at += LANES) {
                uint64_t *x = data + row * g.stride + at;
                int64_t i = 0;
                for (int64_t k = 0; k < n; k++) in[k] = prepare(load(x + k * gap));
                for (; i + GROUP <= n; i += GROUP) mix_rows(GROUP, x + i * gap, gap, in, n, spare + i * row_step, row_step, term_step, &m);
                if (n - i == 3) mix_rows(3, x + i * gap, gap, in, n, spare + i * row_step, row_step, term_step, &m);
                else if (n - i == 2) mix_rows(2, x + i * gap, gap, in, n, spare + i * row_step, row_step, term_step, &m);
                else if (n - i == 1) mix_rows(1, x + i * gap, gap, in, n, spare + i * row_step, row_step, term_step, &m);
            }
}

// One pass of a butterfly takes this many bits of its axis, with no reduction between them.
enum { PASS_BITS = 3 };

// The grid holds loose residues between the first pass and the last. At most one pass has scales.
typedef struct {
    int64_t n, step; // the whole axis
    int64_t unit;    // the value of the pass's lowest bit in it
    int first, last, scale_first;
    const uint64_t *scales;
} pass;

// Does a pass for one set of 2^bits rows, which are gap words apart.
OP void butterfly_rows(int bits, uint64_t *rows, int64_t gap, int64_t cols, const loose *scales, const pass *s, const modulus *m) {
    const int n = 1 << bits;
    for (uint64_t *x = rows; x < rows + cols; x += LANES) {
        loose v[1 << PASS_BITS];
        UNROLLED for (int i = 0; i < n; i++) v[i] = (loose)load(x + i * gap);
        if (s->first) UNROLLED for (int i = 0; i < n; i++) v[i] = loosen((vec)v[i]);
        if (s->scales && s->scale_first) UNROLLED for (int i = 0; i < n; i++) v[i] = loose_mul(v[i], scales[i], m);
        UNROLLED for (int bit = 0; bit < bits; bit++)
            UNROLLED for (int i = 0; i < n; i++) {
                if (i >> bit & 1) continue;
                const loose a = v[i], b = v[i + (1 << bit)];
                v[i] = loose_add(a, b, m), v[i + (1 << bit)] = loose_sub(a, b, m);
            }
        if (s->scales && !s->scale_first) UNROLLED for (int i = 0; i < n; i++) v[i] = loose_mul(v[i], scales[i], m);
        else UNROLLED for (int i = 0; i < n; i++) v[i] = settle(v[i], m);
        if (s->last) UNROLLED for (int i = 0; i < n; i++) v[i] = (loose)tighten(v[i], m);
        UNROLLED for (int i = 0; i < n; i++) store(x + i * gap, (vec)v[i]);
    }
}

OP void butterfly_pass(int bits, const shape *g, uint64_t *data, const pass *s, const modulus *m) {
    for (int64_t high = 0; high < s->n; high += s->unit << bits)
        for (int64_t digit = high; digit < high + s->unit; digit++) {
            loose scales[1 << PASS_BITS];
            UNROLLED for (int i = 0; i < 1 << bits; i++)
                scales[i] = s->scales ? settle(loosen(splat(s->scales[digit + i * s->unit])), m) : loosen(splat(1));
            for (int64_t block = digit * s->step; block < g->rows; block += s->n * s->step)
                for (int64_t row = block; row < block + s->step; row++)
                    butterfly_rows(bits, data + row * g->stride, s->unit * s->step * g->stride, g->cols, scales, s, m);
        }
}

// Maps (x, y) to (x + y, x − y) along each bit of an axis of n values. Before that if scale_first is set, and
// otherwise after, it multiplies each value of the axis by its own scale.
KERNEL void butterfly(uint64_t p, const shape *grid, uint64_t *data, int64_t n, int64_t step, const uint64_t *scales, int scale_first) {
    const modulus m = modulus_of(splat(p));
    const shape g = *grid;
    for (int64_t unit = 1; unit < n;) {
        // Four bits go as two and two.
        const int left = __builtin_ctzll((uint64_t)n) - __builtin_ctzll((uint64_t)unit), bits = left == 4 ? 2 : left < PASS_BITS ? left : PASS_BITS;
        const int first = unit == 1, last = bits == left;
        const pass s = {n, step, unit, first, last, scale_first, (scale_first ? first : last) ? scales : NULL};
        if (bits == 3) butterfly_pass(3, &g, data, &s, &m);
        else if (bits == 2) butterfly_pass(2, &g, data, &s, &m);
        else butterfly_pass(1, &g, data, &s, &m);
        unit <<= bits;
    }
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
