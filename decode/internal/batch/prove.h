// Proves the ranks over Q of integer matrices E, whose entries are at most 2^52 + 2^51.
//
// The greatest rank r modulo some primes is a lower bound, and their product divides every minor of size r + 1. Once
// it passes Hadamard's bound on those minors they are all zero, and the rank is r.

// An entry up to this may stand for its residue. With residues below 2^24, a residual is then at most
// 2^24·2^28 + MAX_RADIUS·2^48, which reduce takes.
#define SHORT_ENTRY 0x1p28

// An elimination down the diagonal, with no division. After some steps the residual is
//
//     scale·E − Σ weights[s]·(column s of left)·(column s of right)ᵀ.
//
// A lane whose pivot is zero takes no more steps: its later weights are 0.
typedef struct {
    modulus m;
    real scale, weights[MAX_RADIUS];
    int n, radius;
    // E, column by column, and room for its residues, or null if its entries are short.
    real *matrix, *residues;
    // n rows of radius + 1 each.
    real *left, *right;
} elimination;

// Puts a line of the residual, from an index on, in column steps of own, and returns the lanes where it is not zero.
// For column j, own is left and other is row j of right. For a row, the two change places.
OP mask residual_after(const elimination *s, int steps, real *own, const real *other, const real *line, int stride, int from) {
    const modulus m = s->m;
    const real scale = s->scale;
    const int n = s->n, width = s->radius + 1;
    real multipliers[MAX_RADIUS];
    UNROLLED for (int k = 0; k < steps; k++) multipliers[k] = reduce(s->weights[k] * other[k], m);
    mask seen = {0};
    for (int i = from; i < n; i++) {
        real *row = own + i * width, sum = scale * line[i * stride];
        UNROLLED for (int k = 0; k < steps; k++) sum -= multipliers[k] * row[k];
        seen |= (mask)(row[steps] = reduce(sum, m));
    }
    return nonzero((real)seen);
}

STAGE mask residual(const elimination *s, int steps, real *own, const real *other, const real *line, int stride, int from) {
    WITH_CONSTANT(constant, steps, return residual_after(s, constant, own, other, line, stride, from))
}

// Takes up to radius steps in the wanted lanes, and returns how many the longest took. Each lane's own count is its
// rank, if its residual is zero.
OP int eliminate(elimination *s, const real *e, mask going, mask *ranks) {
    const int n = s->n, width = s->radius + 1;
    s->scale = splat(1), *ranks = (mask){0};
    for (int k = 0; k < s->radius; k++) {
        residual(s, k, s->left, s->right + k * width, e + k * n, 1, k);
        going &= nonzero(s->left[k * width + k]);
        if (!any(going)) return k;
        residual(s, k, s->right, s->left + k * width, e + k, n, k);
        const real pivot = where(going, s->left[k * width + k], splat(1));
        for (int i = 0; i < k; i++) {
            s->left[i * width + k] = s->right[i * width + k] = splat(0);
            s->weights[i] = reduce(s->weights[i] * pivot, s->m);
        }
        s->weights[k] = where(going, splat(1), splat(0));
        s->scale = reduce(s->scale * pivot, s->m);
        *ranks -= going;
    }
    return s->radius;
}

// Exchanges two rows, or two columns, of one lane's matrix.
OP void exchange(real *a, real *b, int n, int stride, int lane) {
    for (int i = 0; i < n * stride; i += stride) {
        const double x = a[i][lane];
        a[i][lane] = b[i][lane], b[i][lane] = x;
    }
}

// Returns the ranks modulo p in the wanted lanes, with radius + 1 for any that is greater. A lane that stopped
// too soon has an entry of its residual moved to the diagonal, and starts again.
STAGE mask ranks_modulo(elimination *s, double p, mask wanted) {
    const int n = s->n, width = s->radius + 1;
    const modulus m = s->m = modulus_of(p);
    mask found = {0};
    while (any(wanted)) {
        real *e = s->matrix;
        if (s->residues) {
            e = s->residues;
            for (int i = 0; i < n * n; i++) e[i] = reduce(s->matrix[i], m);
        }
        mask ranks, again = {0};
        const int steps = eliminate(s, e, wanted, &ranks);
        int from = steps;
        for (int lane = 0; lane < LANES; lane++) {
            if (wanted[lane] && ranks[lane] < from) from = (int)ranks[lane];
        }
        for (int j = from; j < n; j++) {
            const mask left_over = wanted & residual(s, steps, s->left, s->right + j * width, e + j * n, 1, from);
            if (!any(left_over)) continue;
            for (int lane = 0; lane < LANES; lane++) {
                if (!left_over[lane]) continue;
                const int k = (int)ranks[lane];
                if (k == s->radius) {
                    found[lane] = k + 1;
                    continue;
                }
                int i = k;
                while (s->left[i * width + steps][lane] == 0) i++;
                exchange(s->matrix + i, s->matrix + k, n, n, lane);
                exchange(s->matrix + j * n, s->matrix + k * n, n, 1, lane);
                again[lane] = -1;
            }
            wanted &= ~left_over;
            if (!any(wanted)) break;
        }
        found |= ranks & wanted;
        wanted = again;
    }
    return found;
}

// Returns the ranks in the wanted lanes, with radius + 1 for any that is greater. It reorders rows and columns.
STAGE mask prove_ranks(elimination *s, const double *primes, real *spare, mask wanted) {
    const int n = s->n;
    real longest = {0}; // the greatest squared length of a column
    for (int j = 0; j < n; j++) {
        real length = {0};
        for (int i = 0; i < n; i++) length += s->matrix[j * n + i] * s->matrix[j * n + i];
        longest = where((mask)(length > longest), length, longest);
    }
    longest *= 1 + 0x1p-40; // more than rounding took from it
    s->residues = any(wanted & (mask)(longest > SHORT_ENTRY * SHORT_ENTRY)) ? spare : 0;
    const mask length_bits = (mask)((bits)longest >> 52) - 1022;

    mask ranks = {0};
    for (int count = 1; any(wanted); count++) {
        const mask found = ranks_modulo(s, primes[count - 1], wanted), greater = found > ranks;
        ranks = (found & greater) | (ranks & ~greater);
        // The square of a minor is below 2^(length_bits·(rank + 1)).
        wanted &= (ranks <= s->radius) & (length_bits * (ranks + 1) > 2 * (PROOF_BITS * count - 1));
    }
    return ranks;
}
