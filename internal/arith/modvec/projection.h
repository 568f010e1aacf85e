// The distance of some integer vectors from the span of others, modulo LANES primes at once. See
// Projector in projection.go for the formula and its names G, W, H and F.

// A matrix of prepared factors, with entry (i, k) at data[i·row + k·term].
typedef struct {
    const factor *data;
    int64_t row, term;
} factors;

// Sets out[v] to Σ a(v, k)·b(v, k) over from ≤ k < to, for GROUP rows v.
OP void inner_products(vec *out, factors a, factors b, int64_t from, int64_t to, const modulus *m) {
    UNROLLED for (int v = 0; v < GROUP; v++) out[v] = splat(0);
    for (; from < to; from += TERMS) {
        const int64_t last = from + TERMS < to ? from + TERMS : to;
        sum s[GROUP];
        UNROLLED for (int v = 0; v < GROUP; v++) s[v] = start(out[v]);
        for (int64_t k = from; k < last; k++)
            UNROLLED for (int v = 0; v < GROUP; v++) s[v] = mac(s[v], a.data[v * a.row + k * a.term], b.data[v * b.row + k * b.term]);
        UNROLLED for (int v = 0; v < GROUP; v++) out[v] = reduce(s[v], m);
    }
}

// One vector, as every row of a matrix.
OP factors repeated(const factor *x) { return (factors){x, 0, 1}; }

OP vec inner_product(const factor *a, const factor *b, int64_t n, const modulus *m) {
    vec total = splat(0);
    for (int64_t first = 0; first < n; first += TERMS) {
        sum s = start(total);
        for (int64_t k = first; k < n && k < first + TERMS; k++) s = mac(s, a[k], b[k]);
        total = reduce(s, m);
    }
    return total;
}

OP int64_t whole_groups(int64_t n) { return (n + GROUP - 1) / GROUP * GROUP; }

// F, W and H are far shorter than the determinant that they make up. So they are computed modulo a few
// base primes pᵢ, with product M, and kept as digits: x = Σ yᵢ·M/pᵢ − α·M, where yᵢ = x·(M/pᵢ)⁻¹ mod pᵢ.
// A group of GROUP numbers has, for each i, its GROUP digits yᵢ, and then its GROUP values of α.
//
// One list has a group for F, and then the rows of W, which begin with those of G. H is twice as long, and has a
// list and base primes of its own: for each k, the groups of row k up to its diagonal. Its entries are doubled
// below the diagonal, and zero above it.

// Writes a group's digits for the primes in the lanes, and returns the next group.
OP uint64_t *store_digits(uint64_t *group, const vec *x, vec inverse, int64_t first, int64_t bases, const modulus *m) {
    uint64_t y[GROUP][LANES];
    UNROLLED for (int v = 0; v < GROUP; v++) store(y[v], mul(x[v], inverse, m));
    for (int64_t lane = 0; lane < LANES && first + lane < bases; lane++)
        UNROLLED for (int v = 0; v < GROUP; v++) group[(first + lane) * GROUP + v] = y[v][lane];
    return group + (bases + 1) * GROUP;
}

// Computes the digits of F and W from the rows of a matrix, for LANES base primes, from number job->first on.
// inverses lists every (M/pᵢ)⁻¹. scratch has room for job->rank + GROUP rows.
KERNEL void products(const projection *job, const uint64_t *primes, const uint64_t *inverses, const int32_t *order,
                     const int64_t *words, const uint64_t *residues, uint64_t *digits, uint64_t *scratch) {
    const modulus m = modulus_of(load(primes + job->first));
    const vec inverse = load(inverses + job->first);
    const int64_t cols = job->cols, stride = whole_groups(job->count), bases = job->bases[0];
    const source s = {words, residues ? residues + job->first % BATCH : NULL, cols, (int64_t)1 << SQUARE_BITS};
    factor *band = (factor *)scratch, *basis = band + GROUP * cols;
    const factors rows = {band, 1, GROUP};
    vec squares[GROUP], out[GROUP];
    for (int v = 0; v < GROUP; v++) squares[v] = splat(0);
    for (int64_t k = 0; k < job->rank; k++)
        for (int64_t c = 0; c < cols; c++) basis[k * cols + c] = prepare(entry(&s, order[k], c, &m));
    for (int64_t j = 0; j < job->count; j += GROUP) {
        for (int v = 0; v < GROUP; v++)
            for (int64_t c = 0; c < cols; c++) band[c * GROUP + v] = prepare(j + v < job->count ? entry(&s, order[j + v], c, &m) : splat(0));
        inner_products(out, rows, rows, 0, cols, &m);
        for (int v = 0; v < GROUP; v++)
            if (j + v >= job->rank) squares[0] = add(squares[0], out[v], &m);
        for (int64_t k = 0; k < job->rank; k++) {
            inner_products(out, repeated(basis + k * cols), rows, 0, cols, &m);
            store_digits(digits + (GROUP + k * stride + j) * (bases + 1), out, inverse, job->first, bases, &m);
        }
    }
    store_digits(digits, squares, inverse, job->first, bases, &m);
}

// Sets the weights of the digits: each M/pᵢ, and then −M. spare has room for a vector for each base prime.
OP void weigh_bases(factor *weights, const uint64_t *primes, int64_t bases, uint64_t *spare, const modulus *m) {
    loose before = loosen(splat(1)), after = before;
    for (int64_t i = 0; i < bases; i++) {
        store(spare + i * LANES, tighten(before, m));
        before = loose_mul(before, loosen(lift(splat(primes[i]) - m->p, m)), m);
    }
    weights[bases] = prepare(sub(splat(0), tighten(before, m), m));
    for (int64_t i = bases - 1; i >= 0; i--) {
        weights[i] = prepare(tighten(loose_mul(loosen(load(spare + i * LANES)), after, m), m));
        after = loose_mul(after, loosen(lift(splat(primes[i]) - m->p, m)), m);
    }
}

// F and W modulo the primes in the lanes: from the doubles that guess left, or from prepared digits with their weights.
typedef struct {
    const projection *job;
    const int32_t *order;
    const uint64_t *data;
    const factor *weights;
} gram;

// scratch has room for 2·(job->bases[0] + 1) vectors.
OP gram gram_of(const projection *job, const uint64_t *primes, const int32_t *order, const uint64_t *data, uint64_t *scratch, const modulus *m) {
    if (!job->guessed) weigh_bases((factor *)scratch, primes, job->bases[0], scratch + (job->bases[0] + 1) * LANES, m);
    return (gram){job, order, data, (const factor *)scratch};
}

// Sets GROUP entries of a row, from column j on, to those of row k of W. Past the last column they are zero.
OP void gram_group(factor *row, const gram *w, int64_t k, int64_t j, const modulus *m) {
    const projection *job = w->job;
    vec x[GROUP];
    if (job->guessed) {
        const double *exact = (const double *)w->data + (1 + k) * ((job->cols + PANEL - 1) / PANEL * PANEL);
        UNROLLED for (int v = 0; v < GROUP; v++) x[v] = lift(splat(j + v < job->count ? (uint64_t)(int64_t)exact[w->order[j + v]] : 0), m);
    } else {
        weigh_digits(x, w->data + (GROUP + k * whole_groups(job->count) + j) * (job->bases[0] + 1), 1, w->weights, job->bases[0] + 1, m);
    }
    UNROLLED for (int v = 0; v < GROUP; v++) row[j + v] = prepare(x[v]);
}

// Returns F.
OP vec gram_squares(const gram *w, const modulus *m) {
    const projection *job = w->job;
    vec x[GROUP];
    if (job->guessed) {
        x[0] = splat(0);
        for (int64_t j = job->rank; j < job->count; j++) x[0] = add(x[0], splat((uint64_t)(int64_t)((const double *)w->data)[w->order[j]]), m);
    } else {
        weigh_digits(x, w->data, 1, w->weights, job->bases[0] + 1, m);
    }
    return x[0];
}

// Computes the digits of H for LANES base primes, from number job->first on. inverses lists every (M/pᵢ)⁻¹.
KERNEL void moments(const projection *job, const uint64_t *primes, const uint64_t *inverses, const int32_t *order, const uint64_t *w_data,
                    uint64_t *digits, uint64_t *scratch) {
    const modulus m = modulus_of(load(primes + job->first));
    const vec inverse = load(inverses + job->first);
    const int64_t rank = job->rank, stride = whole_groups(job->count);
    const gram source = gram_of(job, primes, order, w_data, scratch + whole_groups(rank) * stride * LANES, &m);
    factor *w = (factor *)scratch;
    for (int64_t k = 0; k < rank; k++)
        for (int64_t j = rank / GROUP * GROUP; j < stride; j += GROUP) gram_group(w + k * stride, &source, k, j, &m);
    for (int64_t j = rank * stride; j < whole_groups(rank) * stride; j++) w[j] = prepare(splat(0));

    for (int64_t k = 0; k < rank; k++) {
        for (int64_t i = 0; i <= k; i += GROUP) {
            vec x[GROUP];
            inner_products(x, repeated(w + k * stride), (factors){w + i * stride, stride, 1}, rank, job->count, &m);
            UNROLLED for (int v = 0; v < GROUP; v++) x[v] = i + v < k ? add(x[v], x[v], &m) : i + v == k ? x[v] : splat(0);
            digits = store_digits(digits, x, inverse, job->first, job->bases[1], &m);
        }
    }
}

// Computes the distance modulo LANES primes, from number job->first on. It sets job->live to the lanes
// in which G is shown to be invertible, and job->apart to those of them where the distance is not zero.
//
// This is Gram–Schmidt without division. Row uₖ of a triangular matrix is orthogonal under G to the
// earlier ones, and dₖ = uₖ·G·uₖᵀ. Then tr(G⁻¹H) = Σ uₖ·H·uₖᵀ / dₖ, and the sum is kept over the
// common denominator P = ∏ dₖ.
KERNEL void distance(projection *job, const uint64_t *primes, const int32_t *order, const uint64_t *w_data, const uint64_t *digits, uint64_t *scratch) {
    const modulus m = modulus_of(load(primes + job->first));
    const int64_t rank = job->rank, side = whole_groups(rank), length = job->bases[1] + 1;
    factor *u = (factor *)scratch, *h = u + side * side, *g = h + side * side, *t = g + side, *weights = t + side;
    uint64_t *cofactors = (uint64_t *)(weights + length); // −P/dⱼ for each row j so far
    weigh_bases(weights, primes, job->bases[1], cofactors, &m);
    const gram w = gram_of(job, primes, order, w_data, cofactors + side * LANES, &m);
    for (int64_t i = 0; i < 2 * side * side; i++) u[i] = prepare(splat(0));
    for (int64_t j = 0; j < side; j++) store(cofactors + j * LANES, splat(0));

    vec x[GROUP];
    vec numerator = gram_squares(&w, &m), denominator = splat(1);
    for (int64_t k = 0; k < rank; k++) {
        factor *row = u + k * side;
        for (int64_t i = 0; i <= k; i += GROUP) {
            gram_group(g, &w, k, i, &m);
            weigh_digits(x, digits, 1, weights, length, &m), digits += length * GROUP;
            UNROLLED for (int v = 0; v < GROUP; v++) h[k * side + i + v] = prepare(x[v]);
        }
        // uₖ = P·eₖ − Σ (P/dⱼ)·(uⱼ·G·eₖᵀ)·uⱼ, for the unit vector eₖ.
        for (int64_t j = 0; j < k; j += GROUP) {
            inner_products(x, repeated(g), (factors){u + j * side, side, 1}, 0, j + GROUP, &m);
            UNROLLED for (int v = 0; v < GROUP; v++) t[j + v] = prepare(mul(x[v], load(cofactors + (j + v) * LANES), &m));
        }
        for (int64_t i = 0; i < k; i += GROUP) {
            inner_products(x, repeated(t), (factors){u + i, 1, side}, i, k, &m);
            UNROLLED for (int v = 0; v < GROUP; v++) row[i + v] = prepare(x[v]);
        }
        row[k] = prepare(denominator);
        const vec d = mul(denominator, inner_product(row, g, k + 1, &m), &m);

        for (int64_t i = 0; i <= k; i += GROUP) {
            inner_products(x, repeated(row), (factors){h + i * side, side, 1}, 0, i + GROUP, &m);
            UNROLLED for (int v = 0; v < GROUP; v++) t[i + v] = prepare(x[v]);
        }
        numerator = sub(mul(numerator, d, &m), mul(inner_product(row, t, k + 1, &m), denominator, &m), &m);
        for (int64_t j = 0; j < k; j++) store(cofactors + j * LANES, mul(load(cofactors + j * LANES), d, &m));
        store(cofactors + k * LANES, sub(splat(0), denominator, &m));
        denominator = mul(denominator, d, &m);
    }
    job->live = nonzero(denominator), job->apart = nonzero(numerator) & job->live;
}
