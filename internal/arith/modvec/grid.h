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

// Sets n outputs, gap words apart, to a matrix times n inputs, which are pitch words apart and may be the same.
OP void mix_column(uint64_t *out, int64_t gap, const uint64_t *x, int64_t pitch, factor *in, int64_t n, const uint64_t *matrix,
                   int64_t row_step, int64_t term_step, const modulus *m) {
    int64_t i = 0;
    for (int64_t k = 0; k < n; k++) in[k] = prepare(load(x + k * pitch));
    for (; i + GROUP <= n; i += GROUP) mix_rows(GROUP, out + i * gap, gap, in, n, matrix + i * row_step, row_step, term_step, m);
    if (n - i == 3) mix_rows(3, out + i * gap, gap, in, n, matrix + i * row_step, row_step, term_step, m);
    else if (n - i == 2) mix_rows(2, out + i * gap, gap, in, n, matrix + i * row_step, row_step, term_step, m);
    else if (n - i == 1) mix_rows(1, out + i * gap, gap, in, n, matrix + i * row_step, row_step, term_step, m);
}

// The largest size for which mix_short's inputs stay in registers.
enum { SHORT_AXIS = 7 };

// The same for count columns, with a constant n and a matrix that is stored row by row.
OP void mix_short(int n, int64_t count, uint64_t *out, int64_t gap, const uint64_t *x, int64_t pitch, int64_t x_step,
                  const uint64_t *matrix, const modulus *m) {
    for (int64_t column = 0; column < count; column++, out += LANES, x += x_step) {
        factor in[SHORT_AXIS];
        sum s[SHORT_AXIS];
        UNROLLED for (int k = 0; k < n; k++) in[k] = prepare(load(x + k * pitch));
        UNROLLED for (int first = 0; first < n; first += GROUP) {
            const int last = first + GROUP < n ? first + GROUP : n;
            UNROLLED for (int i = first; i < last; i++) s[i] = start(splat(0));
            UNROLLED for (int k = 0; k < n; k++)
                UNROLLED for (int i = first; i < last; i++) s[i] = mac(s[i], in[k], (factor)splat(matrix[i * n + k]));
            UNROLLED for (int i = first; i < last; i++) store(out + i * gap, reduce(s[i], m));
        }
    }
}

// Does mix_column for count columns, whose outputs are adjacent and whose inputs are x_step words apart.
KERNEL void mix_columns(int64_t n, int64_t count, uint64_t *out, int64_t gap, const uint64_t *x, int64_t pitch, int64_t x_step,
                        const uint64_t *matrix, const modulus *modulus_at) {
    const modulus m = *modulus_at;
    factor in[MAX_AXIS];
    switch (n) {
    case 3: mix_short(3, count, out, gap, x, pitch, x_step, matrix, &m); break;
    case 4: mix_short(4, count, out, gap, x, pitch, x_step, matrix, &m); break;
    case 5: mix_short(5, count, out, gap, x, pitch, x_step, matrix, &m); break;
    case 7: mix_short(7, count, out, gap, x, pitch, x_step, matrix, &m); break;
    default:
        for (int64_t column = 0; column < count; column++) mix_column(out + column * LANES, gap, x + column * x_step, pitch, in, n, matrix, n, 1, &m);
    }
}

// Turns n residues into prepared factors, in place. They are padded to whole vectors.
KERNEL void prepare_all(uint64_t *x, int64_t n) {
    for (int64_t at = 0; at < n; at += LANES) store_factor(x + at, load(x + at));
}

// Multiplies along an axis by an n×n matrix, or by its transpose. spare has room for n² words, padded.
KERNEL void mix(uint64_t p, const shape *grid, uint64_t *data, int64_t n, int64_t step, const uint64_t *matrix, int transposed,
                uint64_t *spare) {
    const modulus m = modulus_of(splat(p));
    const shape g = *grid;
    const int64_t gap = step * g.stride, row_step = transposed ? 1 : n, term_step = transposed ? n : 1;
    for (int64_t i = 0; i < n; i++)
        for (int64_t k = 0; k < n; k++) spare[i * n + k] = matrix[i * row_step + k * term_step];
    prepare_all(spare, n * n);
    for (int64_t block = 0; block < g.rows; block += n * step)
        for (uint64_t *x = data + block * g.stride; x < data + block * g.stride + gap; x += g.stride)
            mix_columns(n, (g.cols + LANES - 1) / LANES, x, gap, x, gap, LANES, spare, &m);
}

// Goes between the bases 1, ζ, …, ζⁿ⁻¹ and ζⁿ, ζ, …, ζⁿ⁻¹, where 1 + ζ + … + ζⁿ = 0. The matrix is its own inverse.
OP void trade_one(uint64_t *x, int64_t gap, int64_t n, int transposed, const modulus *m) {
    vec first = load(x);
    if (transposed) for (int64_t i = 1; i < n; i++) first = add(first, load(x + i * gap), m);
    else for (int64_t i = 1; i < n; i++) store(x + i * gap, sub(load(x + i * gap), first, m));
    store(x, sub(splat(0), first, m));
}

// Multiplies along an axis by the Vandermonde matrix of roots of unity, or by its inverse, as rader.go lays them out.
// With n = a·b, the transform takes a polynomial modulo zⁿ − 1 to its remainders modulo each zᵇ − ρ^f. There a
// product is a Toeplitz matrix. spare has room for 2n vectors and the tables.
KERNEL void rader(uint64_t p, const shape *grid, uint64_t *data, int64_t n, int64_t a, int64_t step, const uint64_t *table,
                  int to_lanes, int transposed, uint64_t *spare) {
    const modulus m = modulus_of(splat(p));
    const shape g = *grid;
    const int64_t b = n / a, gap = step * g.stride, size = a * a + a * (2 * b - 1);
    const int64_t *from = (const int64_t *)table + (to_lanes ? 0 : 2 * n), *to = from + n;
    uint64_t *u = spare, *v = u + n * LANES, *fourier = v + n * LANES, *diagonals = fourier + a * a + b - 1;
    factor in[MAX_AXIS / 2];
    memcpy(fourier, table + 4 * n, (size_t)size * sizeof *table);
    prepare_all(fourier, size);
    for (int64_t block = 0; block < g.rows; block += n * step)
        for (int64_t row = block; row < block + step; row++)
            for (uint64_t *x = data + row * g.stride, *end = x + g.cols; x < end; x += LANES) {
                if (to_lanes) trade_one(x, gap, n, transposed, &m);
                for (int64_t k = 0; k < n; k++) store(u + k * LANES, load(x + from[k] * gap));
                mix_columns(a, b, v, b * LANES, u, LANES, a * LANES, fourier, &m);
                for (int64_t f = 0; f < a; f++)
                    mix_column(u + f * LANES, a * LANES, v + f * b * LANES, LANES, in, b, diagonals + f * (2 * b - 1), 1, -1, &m);
                mix_columns(a, b, v, b * LANES, u, LANES, a * LANES, fourier, &m);
                for (int64_t k = 0; k < n; k++) store(x + to[k] * gap, load(v + k * LANES));
                if (!to_lanes) trade_one(x, gap, n, transposed, &m);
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
