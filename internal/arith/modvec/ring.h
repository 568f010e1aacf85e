// Arithmetic on the elements of an arena. Row g of shifts says which lane each lane of g(x) comes from.

// Returns the lanes of h, writing them to *spare and advancing it if they must be permuted first.
OP const uint64_t *resolve(const arena *r, const uint64_t *slots, const uint16_t *shifts, handle h, uint64_t **spare) {
    const uint64_t *x = slots + h.slot * r->stride;
    if (h.g == 0) return x;
    uint64_t *moved = *spare;
    const uint16_t *index = shifts + h.g * r->width;
    const int64_t width = r->width;
    const int blockwise = (int)r->blockwise;
    for (int64_t at = 0; at < width; at += LANES) store(moved + at, gather(x, index + at, blockwise));
    *spare += r->stride;
    return moved;
}

// One row of combine: base ± Σ a[k]·b[k].
typedef struct {
    const uint64_t *base, **a, **b;
    const uint16_t *index;
    int64_t terms;
    int blockwise, subtract;
} row_sum;

// Computes count vectors of a row from the lane at on, and reports whether any lane is non-zero.
OP unsigned combine_lanes(int count, uint64_t *out, const row_sum *s, int64_t at, const modulus *m) {
    vec total[GROUP];
    if (s->terms == 1) {
        UNROLLED for (int v = 0; v < count; v++)
            total[v] = mul(load(s->a[0] + at + v * LANES), load(s->b[0] + at + v * LANES), m);
    } else {
        sum products[GROUP];
        UNROLLED for (int v = 0; v < count; v++) products[v] = start(splat(0));
        dots(count, products, s->a, at, LANES, s->b, at, LANES, s->terms, m);
        UNROLLED for (int v = 0; v < count; v++) total[v] = reduce(products[v], m);
    }
    vec any = splat(0);
    UNROLLED for (int v = 0; v < count; v++) {
        const int64_t lane = at + v * LANES;
        vec base = s->index ? gather(s->base, s->index + lane, s->blockwise) : load(s->base + lane);
        total[v] = s->subtract ? sub(base, total[v], m) : add(base, total[v], m);
        store(out + lane, total[v]);
        any |= total[v];
    }
    return nonzero(any);
}

// Sets each dst[i] to a sum of products, added to it or subtracted from it. A result that is not
// zero takes the next free slot. spare has room for 2·terms slots and as many pointers.
KERNEL void combine(arena *r, uint64_t *slots, const uint16_t *shifts, const sums *shape, handle *dst,
                    const handle *a, const handle *b, uint64_t *spare) {
    const modulus m = modulus_of(splat(r->p));
    const sums s = *shape;
    const int64_t width = r->width;
    const uint64_t **factors = (const uint64_t **)(spare + 2 * s.terms * r->stride);
    for (int64_t i = 0; i < s.rows; i++) {
        const handle base = s.accumulate ? dst[i] : (handle){0, 0};
        row_sum row = {
            slots + base.slot * r->stride, factors, factors + s.terms,
            base.g ? shifts + base.g * width : NULL, 0, (int)r->blockwise, (int)s.subtract,
        };
        uint64_t *unused = spare;
        for (int64_t k = 0; k < s.terms; k++) {
            const handle x = a[i * s.a_row + k * s.a_term], y = b[i * s.b_row + k * s.b_term];
            if (x.slot == 0 || y.slot == 0) continue;
            row.a[row.terms] = resolve(r, slots, shifts, x, &unused);
            row.b[row.terms++] = resolve(r, slots, shifts, y, &unused);
        }
        if (row.terms == 0) {
            dst[i] = base;
            continue;
        }
        uint64_t *out = slots + r->next * r->stride;
        unsigned any = 0;
        int64_t at = 0;
        if (r->probe) {
            if (!combine_lanes(1, out, &row, 0, &m)) at = width;
            else if (width % (GROUP * LANES)) at = LANES, any = 1;
        }
        for (; at + GROUP * LANES <= width; at += GROUP * LANES) any |= combine_lanes(GROUP, out, &row, at, &m);
        for (; at < width; at += LANES) any |= combine_lanes(1, out, &row, at, &m);
        dst[i] = (handle){any ? (uint32_t)r->next++ : 0, 0};
    }
}

// Writes 1/h to the next free slot. Returns 0 if some lane of h is zero.
KERNEL int invert(const arena *r, uint64_t *slots, const uint16_t *shifts, handle h, uint64_t *spare) {
    const modulus m = modulus_of(splat(r->p));
    const uint64_t *x = resolve(r, slots, shifts, h, &spare);
    const montgomery single = montgomery_of(r->p);
    return invert_row(slots + r->next * r->stride, x, r->width, &m, &single);
}
