// The rank of an integer matrix modulo LANES primes at once. Every entry is one vec.
//
// Rows are taken one at a time, and columns are swapped so that pivot q is in column q. All lanes
// share the pivots: a lane in which a pivot is zero is dead, and says nothing from then on.

typedef struct {
    uint64_t *rows;  // the basis so far, each row with a 1 at its pivot; then the row at hand
    int64_t cols, rank;
    int32_t *columns; // the column of the matrix that is in each place
    int64_t reduced; // the first rows are zero at each other's pivots too
    // The multiples to subtract: their number, their factors and their rows.
    int64_t terms;
    uint64_t *factors;
    const uint64_t **factor_at, **row_at;
} echelon;

OP uint64_t *echelon_row(const echelon *e, int64_t q) { return e->rows + q * e->cols * LANES; }

// Arranges to subtract c times row q.
OP void subtract_later(echelon *e, vec c, int64_t q, const modulus *m) {
    if (!nonzero(c)) return;
    uint64_t *factor_at = e->factors + e->terms * LANES;
    store(factor_at, sub(splat(0), c, m));
    e->factor_at[e->terms] = factor_at;
    e->row_at[e->terms++] = echelon_row(e, q);
}

OP void subtract_columns(int count, const echelon *e, uint64_t *row, int64_t j, const modulus *m) {
    if (e->terms == 0) return;
    sum total[GROUP];
    UNROLLED for (int v = 0; v < count; v++) total[v] = start(load(row + (j + v) * LANES));
    dots(count, total, e->factor_at, 0, 0, e->row_at, j * LANES, LANES, e->terms, m);
    UNROLLED for (int v = 0; v < count; v++) store(row + (j + v) * LANES, reduce(total[v], m));
}

// Subtracts the multiples from a row, in the columns that have no pivot.
KERNEL void subtract_now(const echelon *basis, uint64_t *row, const modulus *modulus_at) {
    const echelon e = *basis;
    const modulus m = *modulus_at;
    int64_t j = e.rank;
    for (; j + GROUP <= e.cols; j += GROUP) subtract_columns(GROUP, &e, row, j, &m);
    for (; j < e.cols; j++) subtract_columns(1, &e, row, j, &m);
}

// Clears each pivot's column in the other rows. A row's entries at the pivots are then its factors.
KERNEL void back_substitute(echelon *e, const modulus *m) {
    for (int64_t s = e->rank - 2; s >= 0; s--) {
        uint64_t *row = echelon_row(e, s);
        e->terms = 0;
        for (int64_t q = s + 1; q < e->rank; q++) {
            subtract_later(e, load(row + q * LANES), q, m);
            store(row + q * LANES, splat(0));
        }
        subtract_now(e, row, m);
    }
    e->reduced = e->rank;
}

// Makes the row at hand, whose first live entry is in column j, part of the basis.
KERNEL void keep_row(echelon *e, int64_t j, const modulus *m) {
    int32_t *columns = e->columns;
    const int64_t q = e->rank++;
    const int32_t column = columns[j];
    columns[j] = columns[q], columns[q] = column;
    for (int64_t s = 0; s <= q; s++) {
        uint64_t *row = echelon_row(e, s);
        const vec x = load(row + j * LANES);
        store(row + j * LANES, load(row + q * LANES));
        store(row + q * LANES, x);
    }
    uint64_t *row = echelon_row(e, q);
    const vec inverse = invert_lanes(load(row + q * LANES), m);
    for (int64_t k = 0; k < q; k++) store(row + k * LANES, splat(0));
    for (int64_t k = q; k < e->cols; k++) store(row + k * LANES, mul(load(row + k * LANES), inverse, m));
}

// Returns the lanes in which some row of a band has a remainder in count columns from j on.
OP unsigned band_remainder(int count, const echelon *e, const source *s, int64_t top, int64_t rows, int64_t j, const modulus *m) {
    vec any = splat(0);
    for (int64_t r = 0; r < rows; r++) {
        sum total[GROUP];
        UNROLLED for (int v = 0; v < count; v++) total[v] = start(entry(s, top + r, e->columns[j + v], m));
        dots(count, total, e->factor_at, r * e->rank * LANES, 0, e->row_at, j * LANES, LANES, e->rank, m);
        UNROLLED for (int v = 0; v < count; v++) any |= excess(total[v], m);
    }
    return nonzero(any);
}

// Reports whether some rows all lie in the span of a fully reduced basis, in the live lanes.
KERNEL int in_span(const echelon *basis, const source *matrix, int64_t top, int64_t rows, unsigned alive, const modulus *modulus_at) {
    const echelon e = *basis;
    const source s = *matrix;
    const modulus m = *modulus_at;
    for (int64_t q = 0; q < e.rank; q++) {
        e.factor_at[q] = e.factors + q * LANES, e.row_at[q] = echelon_row(&e, q);
        for (int64_t r = 0; r < rows; r++) store(e.factors + (r * e.rank + q) * LANES, sub(splat(0), entry(&s, top + r, e.columns[q], &m), &m));
    }
    unsigned remainder = 0;
    int64_t j = e.rank;
    for (; j + GROUP <= e.cols && !(remainder & alive); j += GROUP) remainder |= band_remainder(GROUP, &e, &s, top, rows, j, &m);
    for (; j < e.cols && !(remainder & alive); j++) remainder |= band_remainder(1, &e, &s, top, rows, j, &m);
    return !(remainder & alive);
}

// The first rank entries of pivot_rows and columns name a minor that is not zero in the live lanes.
// scratch has room for (limit + 1)·(cols + BAND + 2) vectors.
KERNEL void rank(ranking *job, const int64_t *words, const uint64_t *residues, int32_t *pivot_rows, int32_t *columns, uint64_t *scratch) {
    const modulus m = modulus_of(load(job->primes + job->first));
    const int64_t cols = job->cols, room = job->limit + 1;
    uint64_t *factors = scratch + room * cols * LANES;
    const uint64_t **pointers = (const uint64_t **)(factors + BAND * room * LANES);
    const source s = {words, residues ? residues + job->first : NULL, job->stride, job->narrow};
    echelon e = {scratch, cols, 0, columns, 0, 0, factors, pointers, pointers + room};
    unsigned alive = (1u << (job->count - job->first < LANES ? job->count - job->first : LANES)) - 1;
    int64_t dependent = 0; // rows since the last pivot
    for (int32_t j = 0; j < cols; j++) columns[j] = j;
    job->finished = 1;

    for (int64_t i = 0; i < job->rows && e.rank < cols; i++) {
        const int at_limit = e.rank == job->limit;
        if (job->hasty && at_limit && dependent > 0) {
            job->finished = 0;
            break;
        }
        // Once the rank seems to have settled, reducing the basis pays for itself.
        if (at_limit ? !job->hasty : dependent >= GROUP) {
            const int64_t band = job->rows - i < BAND ? job->rows - i : BAND;
            if (e.reduced < e.rank) back_substitute(&e, &m);
            if (in_span(&e, &s, i, band, alive, &m)) {
                i += band - 1;
                continue;
            }
            dependent = 0;
        }
        uint64_t *row = echelon_row(&e, e.rank);
        for (int64_t j = 0; j < cols; j++) store(row + j * LANES, entry(&s, i, columns[j], &m));
        e.terms = 0;
        for (int64_t q = 0; q < e.rank; q++) {
            if (q >= e.reduced) subtract_columns(1, &e, row, q, &m);
            subtract_later(&e, load(row + q * LANES), q, &m);
        }
        subtract_now(&e, row, &m);

        int64_t j = e.rank;
        while (j < cols && !(nonzero(load(row + j * LANES)) & alive)) j++;
        if (j == cols) {
            dependent++;
            continue;
        }
        alive &= nonzero(load(row + j * LANES));
        if (e.rank == job->limit) {
            e.rank++;
            break;
        }
        pivot_rows[e.rank] = (int32_t)i, dependent = 0;
        keep_row(&e, j, &m);
    }
    job->rank = e.rank, job->alive = alive;
}
