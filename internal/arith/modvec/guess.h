// Guesses a basis of the columns of a matrix of short integers, by Cholesky's method with pivoting on
// their Gram matrix, in doubles.
//
// The basis is only a guess, and rounding errors can spoil it. The inner products of its columns with
// all the others are exact: every column has a squared length below 2^SQUARE_BITS, so by the
// Cauchy–Schwarz inequality every product and every partial sum is an integer below that, which a
// double holds. The order of the sums, and whether they are fused, therefore do not matter.

// The compiler's vector type, of at least 128 bits, which every supported CPU has.
enum { REALS = LANES < 2 ? 2 : LANES, SLICE = PANEL / REALS < 8 ? PANEL / REALS : 8 };
typedef double reals __attribute__((vector_size(8 * REALS), aligned(8), may_alias));

// A linear combination of the rows of a panel, which is PANEL columns of a matrix stored row by row.
typedef struct {
    double *factors;
    int64_t *rows, terms;
} combination;

// Sets c to the first rows of one column, each times its scale if there are scales. It omits zeros.
OP void read_column(combination *c, const double *panels, int64_t height, int64_t rows, int64_t column, const double *scales) {
    const double *x = panels + column / PANEL * height * PANEL + column % PANEL;
    int64_t terms = 0;
    for (int64_t i = 0; i < rows; i++) {
        c->factors[terms] = scales ? x[i * PANEL] * scales[i] : x[i * PANEL];
        c->rows[terms] = i * PANEL;
        terms += x[i * PANEL] != 0;
    }
    c->terms = terms;
}

// Sets dst to a combination of the rows of one panel, plus the row initial if there is one.
OP void combine_panel(double *dst, const double *initial, const double *panel, const combination *c) {
    for (int first = 0; first < PANEL; first += SLICE * REALS) {
        reals total[SLICE];
        UNROLLED for (int v = 0; v < SLICE; v++) total[v] = initial ? ((const reals *)(initial + first))[v] : (reals){0};
        for (int64_t k = 0; k < c->terms; k++) {
            const reals *row = (const reals *)(panel + c->rows[k] + first);
            UNROLLED for (int v = 0; v < SLICE; v++) total[v] += c->factors[k] * row[v];
        }
        UNROLLED for (int v = 0; v < SLICE; v++) ((reals *)(dst + first))[v] = total[v];
    }
}

// Copies the rows that are not zero into panels, and sums the squares in each column. It returns the
// number of those rows, or −1 if an entry is too long.
OP int64_t fill_panels(double *restrict panels, double *restrict squares, const int64_t *restrict x, int64_t rows, int64_t cols) {
    const uint64_t bound = (uint64_t)1 << (SQUARE_BITS + 1) / 2;
    int64_t kept = 0;
    for (int64_t i = 0; i < rows; i++, x += cols) {
        uint64_t any = 0, shifted = 0;
        for (int64_t j = 0; j < cols; j++) any |= (uint64_t)x[j], shifted |= (uint64_t)x[j] + bound;
        if (shifted >= 2 * bound) return -1;
        if (!any) continue;
        for (int64_t first = 0; first < cols; first += PANEL) {
            double *row = panels + first * rows + kept * PANEL;
            if (first + PANEL <= cols) {
                for (int j = 0; j < PANEL; j++) row[j] = (int32_t)x[first + j];
            } else {
                UNROLLED for (int v = 0; v < PANEL / REALS; v++) ((reals *)row)[v] = (reals){0};
                for (int64_t j = 0; j < cols - first; j++) row[j] = (int32_t)x[first + j];
            }
            for (int j = 0; j < PANEL; j++) squares[first + j] += row[j] * row[j];
        }
        kept++;
    }
    return kept;
}

// Looks for at most job->rank columns that seem to span the others, and reports whether it found them.
// It then sets job->rank and job->count, and lists in order the columns that are not zero, the basis
// first. Row 0 of products is the squared lengths of all columns, and row 1 + k their inner products
// with basis column k; a row has job->cols entries, padded to whole panels.
KERNEL int guess(projection *job, const int64_t *words, int32_t *order, double *products, double *scratch) {
    const int64_t rows = job->rows, most = job->rank, width = (job->cols + PANEL - 1) / PANEL * PANEL;
    double *panels = scratch, *schur = panels + rows * width; // row k of schur is from the k-th Schur complement
    double *share = schur + most * width;                     // of each squared length, what the basis leaves unexplained
    double *reciprocals = share + width, *scales = reciprocals + width;
    combination column = {scales + most, (int64_t *)(scales + most + rows), 0};
    combination earlier = {(double *)(column.rows + rows), column.rows + rows + most, 0};

    memset(products, 0, (size_t)width * sizeof(double));
    const int64_t kept = fill_panels(panels, products, words, rows, job->cols);
    if (kept < 0) return 0;
    int64_t count = 0;
    for (int32_t j = 0; j < job->cols; j++) {
        // Rounding is monotonic, so a sum of squares that is past the bound is never computed below it.
        if (products[j] >= (double)((int64_t)1 << SQUARE_BITS)) return 0;
        order[count] = j, count += products[j] != 0;
    }
    for (int64_t j = 0; j < width; j++) share[j] = 1, reciprocals[j] = 1 / (products[j] + 0x1p-60);

    for (int64_t k = 0;; k++) {
        int64_t best = -1;
        double largest = 0x1p-40; // a smaller share is taken for a rounding error
        for (int64_t at = k; at < count; at++)
            if (share[order[at]] > largest) best = at, largest = share[order[at]];
        if (best < 0) {
            job->rank = k, job->count = count;
            return 1;
        }
        if (k == most) return 0;
        const int32_t pivot = order[best];
        order[best] = order[k], order[k] = pivot;

        const double scale = scales[k] = -reciprocals[pivot] / largest;
        read_column(&column, panels, rows, kept, pivot, NULL);
        read_column(&earlier, schur, most, k, pivot, scales);
        for (int64_t first = 0; first < width; first += PANEL) {
            double *exact = products + (1 + k) * width + first, *rest = schur + first * most + k * PANEL;
            combine_panel(exact, NULL, panels + first * rows, &column);
            combine_panel(rest, exact, schur + first * most, &earlier);
            UNROLLED for (int v = 0; v < PANEL / REALS; v++) {
                const reals x = ((reals *)rest)[v];
                ((reals *)(share + first))[v] += scale * x * x * ((reals *)(reciprocals + first))[v];
            }
        }
    }
}
