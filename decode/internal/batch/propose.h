// Proposes the messages modulo a split prime. Only a refusal from here is trusted.
//
// V takes an element's coordinates to its N embeddings, which G numbers. A word's matrix M becomes T = V·M·V⁻¹,
// whose entry (h, h + g) is embedding h of the coefficient of g. For each h, the error gives the matrix
//
//     H[v][u] = T[h + v][h + N − 1 − u],
//
// which has the error's rank, and holds the coefficient of N − 1 − (v + u). Its corner A of size t is known. If
// that has the whole rank, every entry is row·A⁻¹·column, for the parts of its row and column that face A.

// The state of one proposal.
typedef struct {
    int n, radius;
    const embedding *embedding;
    modulus m;
    // T, column by column. The error's entries replace the word's as they are found.
    real *matrix;
    // For each h, A = L·D·U: a square with L below its diagonal, D⁻¹ on it and U above. A zero in D has the
    // inverse 0, which serves an error of lower rank.
    real *factors;
    // For each h, what border found.
    real *residuals;
    // The lanes in which a zero pivot had a row that was not zero.
    mask stalled;
} proposal;

// Multiplies count numbers along one digit of their index by a matrix, whose entry (i, j) is at i·down + j·across.
OP void multiply_along(real *x, int count, int size, int stride, const double *matrix, int down, int across, modulus m) {
    for (real *run = x; run < x + count; run += size * stride) {
        for (real *line = run; line < run + stride; line++) {
            real old[MAX_DEGREE];
            old[0] = line[0];
            UNROLLED for (int j = 1; j < size; j++) old[j] = line[j * stride];
            UNROLLED for (int i = 0; i < size; i++) {
                real sum = matrix[i * down] * old[0];
                UNROLLED for (int j = 1; j < size; j++) sum += matrix[i * down + j * across] * old[j];
                line[i * stride] = reduce(sum, m);
            }
        }
    }
}

STAGE void along(real *x, int count, int size, int stride, const double *restrict matrix, int transposed, double p) {
    const modulus m = modulus_of(p);
    WITH_CONSTANT(s, size, multiply_along(x, count, s, stride, matrix, transposed ? 1 : s, transposed ? s : 1, m))
}

OP real *entry(const proposal *s, int v, int u, int h) {
    return s->matrix + s->embedding->row[s->n - 1 - u][h] * s->n + s->embedding->row[v][h];
}

// Sets the first count residuals to the entry of H at a position, less row·A⁻¹·column for the corner A of this size.
// If that is less than the radius, the row and the column extend L and U.
OP void border_of_size(proposal *s, int size, position at, int count) {
    const proposal c = *s;
    const int extends = size < c.radius;
    for (int h = 0; h < count; h++) {
        real *f = c.factors + h * c.radius * c.radius;
        real row[MAX_RADIUS], column[MAX_RADIUS], residual = *entry(&c, at.row, at.column, h);
        UNROLLED for (int i = 0; i < size; i++) {
            real r = *entry(&c, at.row, i, h), k = *entry(&c, i, at.column, h);
            UNROLLED for (int j = 0; j < i; j++) r -= row[j] * f[j * c.radius + i], k -= f[i * c.radius + j] * column[j];
            row[i] = reduce(r, c.m), column[i] = reduce(k, c.m);
            const real inverse = f[i * c.radius + i], multiplier = reduce(row[i] * inverse, c.m);
            residual -= multiplier * column[i];
            if (extends) f[size * c.radius + i] = multiplier, f[i * c.radius + size] = reduce(column[i] * inverse, c.m);
            if (h == 0) s->stalled |= ~nonzero(inverse) & nonzero(column[i]);
        }
        c.residuals[h] = reduce(residual, c.m);
    }
}

STAGE void border(proposal *s, int size, position at, int count) {
    WITH_CONSTANT(constant, size, border_of_size(s, constant, at, count))
}

// Returns x^(p − 2), the inverse of x.
OP real invert(real x, double p, modulus m) {
    real power = x;
    for (int exponent = (int)p - 2; exponent >>= 1;) {
        x = reduce(x * x, m);
        if (exponent & 1) power = reduce(power * x, m);
    }
    return power;
}

// Puts the inverses of the residuals at place i of each D⁻¹, by one inversion of their product. That is taken as a
// tree, whose node x is the product of the nodes 2x and 2x + 1, so that few steps wait for each other.
STAGE void invert_pivots(proposal *s, int i) {
    const int n = s->n;
    const modulus m = s->m;
    real tree[2 * MAX_DEGREE];
    for (int h = 0; h < n; h++) tree[n + h] = where(nonzero(s->residuals[h]), s->residuals[h], splat(1));
    for (int x = n - 1; x > 0; x--) tree[x] = reduce(tree[2 * x] * tree[2 * x + 1], m);
    tree[1] = invert(tree[1], s->embedding->prime, m);
    for (int x = 1; x < n; x++) {
        const real left = tree[2 * x], right = tree[2 * x + 1];
        tree[2 * x] = reduce(tree[x] * right, m), tree[2 * x + 1] = reduce(tree[x] * left, m);
    }
    for (int h = 0; h < n; h++) s->factors[(h * s->radius + i) * s->radius + i] = where(nonzero(s->residuals[h]), tree[n + h], splat(0));
}

// Sets message to its coordinates modulo the prime. It returns the lanes that are proved too far: in them a known
// block of size t + 1 is invertible modulo the prime, and so over L.
STAGE mask propose(proposal *s, const plan *p, const real *word, real *message) {
    const embedding *e = s->embedding;
    const int n = s->n, t = s->radius;
    const modulus m = s->m = modulus_of(e->prime);
    real *matrix = s->matrix;
    for (int i = 0; i < n * n; i++) matrix[i] = reduce(word[i], m);
    for (const axis *a = e->axes; a < e->axes + e->axis_count; a++) {
        along(matrix, n * n, a->size, a->stride, e->matrices + a->forward, 0, e->prime);
        along(matrix, n * n, a->size, a->stride * n, e->matrices + a->inverse, 1, e->prime);
    }

    mask too_far = (mask){0} - p->refutes;
    for (int i = 0; i < t + p->refutes; i++) {
        border(s, i, (position){i, i}, i < t ? n : 1);
        too_far &= nonzero(s->residuals[0]);
        if (i < t) invert_pivots(s, i);
    }

    // The residual of the word's entry is the codeword's. Each coefficient may need the greater ones.
    for (int i = p->dimension - 1; i >= 0; i--) {
        const position at = p->unknowns[i];
        border(s, t, at, n);
        for (int h = 0; h < n; h++) {
            real *x = entry(s, at.row, at.column, h);
            message[i * n + e->row[at.row][h]] = s->residuals[h];
            *x = reduce(*x - s->residuals[h], m);
        }
    }
    for (const axis *a = e->axes; a < e->axes + e->axis_count; a++) {
        along(message, p->dimension * n, a->size, a->stride, e->matrices + a->inverse, 0, e->prime);
    }
    return too_far;
}
