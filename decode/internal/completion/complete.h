// Completes a matrix T of low rank whose entries at (h, h + g) are unknown, for some elements g of a
// group. docs/decoder.md explains the method, under "Completing one matrix", and
// plain_test.go has it in a few lines of Go.
//
//   1. find_block grows an invertible block A of known entries, until it seems to have T's whole rank.
//   2. complete_lines finds the unknown entries in the rows and columns that pass through A.
//   3. fill_unknowns reads every other unknown as row·A⁻¹·column.
//
// Rows and columns play the same part, so both are called lines, and each kind is a side. The strip of
// a line is its entries that face A: for a row, those in A's columns.
//
// T may have a border: more rows and columns, from number n on, which are known in full. They are all put
// into A.
//
// No step divides. A⁻¹ is kept times a factor δ, each strip times a scale of its own, and step 3 removes
// them all with one inversion.
#include "../../../internal/arith/modvec/operations.h"
#include "job.h"

enum { ROWS, COLUMNS };

// What is true of a line.
enum { IN_BLOCK = 1, WEIGHED = 2 };

typedef struct {
    uint64_t *strips;    // for each line, room words
    uint64_t *weights;   // for each line, strip·δA⁻¹: the line as a combination of those through A
    uint64_t *inverse;   // δA⁻¹, or its transpose: row q, prepared, is what entry q of a strip adds to the weights
    uint64_t *scales;    // for each line, the factor on its strip and weights
    int64_t *offsets;    // an entry of T is at its row's offset plus its column's
    int64_t *block;      // the offsets of the lines through A
    int64_t *unknowns;   // for each line, how many entries of its strip are unknown
    uint16_t *gaps;      // for each line, room places: those of its unknown entries
    int64_t *flags;
    int64_t *complete;   // the lines outside A whose strips are known, completed of them
    int64_t completed;
} side;

typedef struct {
    completion job;
    side sides[2];
    const uint16_t *sums, *negatives, *by_degree, *is_monomial, *monomials;
    uint64_t *matrix;
    uint64_t delta;
    montgomery single;
    modulus modulus;
    uint64_t *system; // room rows of room words
    int64_t *starts;  // for sorting the lines by their numbers of unknowns
    int64_t *pending; // the lines still to complete, each as 2·line + side
} completer;

// Returns the i-th line of a side. Rows go by rising degree and columns by falling degree, so that the
// first ones of each meet in entries of high degree, which are known.
OP int64_t line_at(const completer *c, int s, int64_t i) {
    return s == ROWS ? c->by_degree[i] : c->job.n - 1 - c->by_degree[i];
}

// Reports whether the entry is known where a line of side s crosses a line of the other side. Only
// the second may belong to the border.
OP int is_known(const completer *c, int s, int64_t line, int64_t cross) {
    const int64_t row = s == ROWS ? line : cross, column = s == ROWS ? cross : line;
    return cross >= c->job.n || !c->is_monomial[c->sums[c->negatives[row] * c->job.width + column]];
}

OP uint64_t entry_at(const completer *c, int s, int64_t line, int64_t cross) {
    return c->matrix[c->sides[s].offsets[line] + c->sides[!s].offsets[cross]];
}

OP uint64_t *strip_of(const completer *c, int s, int64_t line) { return c->sides[s].strips + line * c->job.room; }
OP uint64_t *weights_of(const completer *c, int s, int64_t line) { return c->sides[s].weights + line * c->job.room; }
OP uint16_t *gaps_of(const completer *c, int s, int64_t line) { return c->sides[s].gaps + line * c->job.room; }

// Copies a line's strip from T, with zeros for its unknown entries.
OP void read_strip(const completer *c, int s, int64_t line) {
    const uint64_t *entries = c->matrix + c->sides[s].offsets[line];
    const int64_t *block = c->sides[!s].block, rank = c->job.rank, unknowns = c->sides[s].unknowns[line];
    const uint16_t *gaps = gaps_of(c, s, line);
    uint64_t *strip = strip_of(c, s, line);
    for (int64_t q = 0; q < rank; q++) strip[q] = entries[block[q]];
    for (int64_t j = 0; j < unknowns; j++) strip[gaps[j]] = 0;
}

// Sets count vectors of out to Σ factors[q]·rows[q], for prepared rows that are stride apart.
OP void combine_rows(int count, uint64_t *out, const uint64_t *factors, const uint64_t *rows, int64_t stride, int64_t terms,
                     const modulus *m) {
    vec total[GROUP];
    UNROLLED for (int v = 0; v < count; v++) total[v] = splat(0);
    for (int64_t first = 0; first < terms; first += TERMS) {
        const int64_t last = first + TERMS < terms ? first + TERMS : terms;
        sum s[GROUP];
        UNROLLED for (int v = 0; v < count; v++) s[v] = start(total[v]);
        for (int64_t q = first; q < last; q++) {
            const factor f = prepare(splat(factors[q]));
            UNROLLED for (int v = 0; v < count; v++) s[v] = mac(s[v], f, load_factor(rows + q * stride + v * LANES));
        }
        UNROLLED for (int v = 0; v < count; v++) total[v] = reduce(s[v], m);
    }
    UNROLLED for (int v = 0; v < count; v++) store(out + v * LANES, total[v]);
}

// Computes a line's weights from its strip. They are followed by at least one zero.
KERNEL void weigh(const completer *restrict c, int s, int64_t line) {
    const modulus m = c->modulus;
    const int64_t rank = c->job.rank, room = c->job.room;
    const uint64_t *strip = strip_of(c, s, line), *inverse = c->sides[s].inverse;
    uint64_t *out = weights_of(c, s, line);
    int64_t at = 0;
    for (; at + (GROUP - 1) * LANES <= rank; at += GROUP * LANES) combine_rows(GROUP, out + at, strip, inverse + at, room, rank, &m);
    for (; at + LANES <= rank; at += 2 * LANES) combine_rows(2, out + at, strip, inverse + at, room, rank, &m);
    for (; at <= rank; at += LANES) combine_rows(1, out + at, strip, inverse + at, room, rank, &m);
}

// Returns (weights·strip − scale·entry)/R, which is zero if the entry is what the block predicts.
OP uint64_t mismatch(const completer *c, const uint64_t *weights, const uint64_t *strip, uint64_t scale, uint64_t entry) {
    wide total = (wide)scale * (c->job.p - entry);
    for (int64_t q = 0; q < c->job.rank; q++) total += (wide)weights[q] * strip[q];
    return over_r(total, &c->single);
}

// Lists the unknown entries that a new line of A brings into the strips of the other side.
OP void list_unknowns(completer *restrict c, int s, int64_t line) {
    if (line >= c->job.n) return;
    const uint16_t *plus_line = c->sums + line * c->job.width;
    for (int64_t i = 0; i < c->job.monomials; i++) {
        const int64_t cross = plus_line[s == ROWS ? c->monomials[i] : c->negatives[c->monomials[i]]];
        gaps_of(c, !s, cross)[c->sides[!s].unknowns[cross]++] = (uint16_t)c->job.rank;
    }
}

// Adds a row and a column to A. Both have their weights, and pivot is δ times their Schur complement.
//
// With the weights u and v each extended by −δ, the new δA⁻¹ is pivot·δA⁻¹ + u·vᵀ, for δ·pivot as δ.
KERNEL void extend_block(completer *restrict c, int64_t row, int64_t column, uint64_t pivot) {
    const modulus m = c->modulus;
    const int64_t rank = c->job.rank, room = c->job.room, lines[2] = {row, column};
    const factor by_pivot = prepare(splat(pivot));
    for (int s = ROWS; s <= COLUMNS; s++) weights_of(c, s, lines[s])[rank] = c->job.p - c->delta;
    for (int s = ROWS; s <= COLUMNS; s++) {
        side *own = &c->sides[s];
        const uint64_t *u = weights_of(c, !s, lines[!s]), *v = weights_of(c, s, lines[s]);
        for (int64_t at = 0; at < room; at += LANES) store_factor(own->inverse + rank * room + at, splat(0));
        for (int64_t at = 0; at <= rank; at += LANES) {
            const factor by_v = prepare(load(v + at));
            for (int64_t q = 0; q <= rank; q++) {
                uint64_t *x = own->inverse + q * room + at;
                store_factor(x, reduce(mac(mac(start(splat(0)), by_pivot, load_factor(x)), by_v, prepare(splat(u[q]))), &m));
            }
        }
        own->block[rank] = own->offsets[lines[s]], own->flags[lines[s]] = IN_BLOCK;
        list_unknowns(c, s, lines[s]);
    }
    c->delta = over_r((wide)times_r(c->delta, &c->single) * pivot, &c->single);
    c->job.rank++;
}

// Reports whether a line could join A: it is outside, and its strip is known.
OP int is_free(const completer *c, int s, int64_t line) { return !(c->sides[s].flags[line] | c->sides[s].unknowns[line]); }

// Returns the first i, from the given one on, whose line is free, or n.
OP int64_t next_free(const completer *c, int s, int64_t i) {
    while (i < c->job.n && !is_free(c, s, line_at(c, s, i))) i++;
    return i;
}

// Gives a free line its strip and weights.
OP void examine(const completer *c, int s, int64_t line) {
    read_strip(c, s, line);
    weigh(c, s, line);
}

// Adds an examined line and a free line that crosses it in a known entry to A, if that leaves A
// invertible. At the limit it only counts them in the rank.
KERNEL int try_pivot(completer *restrict c, int s, int64_t line, int64_t cross) {
    read_strip(c, !s, cross);
    const uint64_t miss = mismatch(c, weights_of(c, s, line), strip_of(c, !s, cross), c->delta, entry_at(c, s, line, cross));
    if (miss == 0) return 0;
    if (c->job.rank == c->job.limit) {
        c->job.rank++;
        return 1;
    }
    weigh(c, !s, cross);
    extend_block(c, s == ROWS ? line : cross, s == ROWS ? cross : line, times_r(c->job.p - miss, &c->single));
    return 1;
}

// Tries a free line against the first free lines that cross it, up to a number of them.
KERNEL int try_line(completer *restrict c, int s, int64_t line, int64_t tries) {
    examine(c, s, line);
    for (int64_t i = next_free(c, !s, 0); i < c->job.n && tries-- > 0; i = next_free(c, !s, i + 1)) {
        const int64_t cross = line_at(c, !s, i);
        if (is_known(c, !s, cross, line) && try_pivot(c, s, line, cross)) return 1;
    }
    return 0;
}

// Step 1. Returns 0 if a line of the border finds no pivot.
KERNEL int find_block(completer *restrict c) {
    const int64_t n = c->job.n, limit = c->job.limit;
    for (int s = ROWS; s <= COLUMNS; s++)
        for (int64_t line = n; line < n + c->job.border[s]; line++)
            if (!try_line(c, s, line, n)) return 0;

    // Pair the rows and the columns in their order: a block that is its own mirror image leaves the most
    // lines free. At the limit, one more pair exposes most matrices of a larger rank.
    for (int64_t i = next_free(c, ROWS, 0), j = next_free(c, COLUMNS, 0); i < n && j < n;
         i = next_free(c, ROWS, i + 1), j = next_free(c, COLUMNS, j + 1)) {
        const int64_t row = line_at(c, ROWS, i), column = line_at(c, COLUMNS, j), last = c->job.rank == limit;
        if (!is_known(c, ROWS, row, column)) continue;
        examine(c, ROWS, row);
        try_pivot(c, ROWS, row, column);
        if (last) return 1;
    }

    // Pivots that the pairs have missed lie among the first free lines, if anywhere.
    for (int64_t i = next_free(c, ROWS, 0), misses = 0; i < n && misses <= limit && c->job.rank < limit; i = next_free(c, ROWS, i + 1))
        misses += !try_line(c, ROWS, line_at(c, ROWS, i), limit + 1);
    return 1;
}

// Adds an equation in count unknowns, row number solved of the system, to those before it. They read
// scale·xᵢ + Σ row[j]·xⱼ + row[count] = 0, with j from solved on. Returns 0 if it says nothing new about
// the unknowns. This is Gauss–Jordan elimination without division. Each step divides whole equations by R,
// which leaves their solutions alone.
OP int add_equation(completer *restrict c, uint16_t *gaps, int64_t solved, int64_t count, uint64_t *scale) {
    const montgomery d = c->single;
    const int64_t room = c->job.room;
    uint64_t *system = c->system, *fresh = system + solved * room;
    for (int64_t j = solved; solved > 0 && j <= count; j++) {
        wide total = (wide)*scale * fresh[j];
        for (int64_t i = 0; i < solved; i++) total += (wide)(d.p - fresh[i]) * system[i * room + j];
        fresh[j] = over_r(total, &d);
    }
    int64_t next = solved;
    while (next < count && fresh[next] == 0) next++;
    if (next == count) return 0;
    if (next > solved) {
        const uint16_t gap = gaps[next];
        gaps[next] = gaps[solved], gaps[solved] = gap;
        for (uint64_t *row = system; row <= fresh; row += room) {
            const uint64_t x = row[next];
            row[next] = row[solved], row[solved] = x;
        }
    }
    const uint64_t pivot = fresh[solved], old_scale = *scale;
    if (solved == 0) {
        *scale = pivot;
        return 1;
    }
    for (uint64_t *row = system; row < fresh; row += room) {
        const uint64_t multiple = d.p - row[solved];
        for (int64_t j = solved + 1; j <= count; j++) row[j] = over_r((wide)pivot * row[j] + (wide)multiple * fresh[j], &d);
    }
    for (int64_t j = solved + 1; j <= count; j++) fresh[j] = over_r((wide)old_scale * fresh[j], &d);
    *scale = over_r((wide)old_scale * pivot, &d);
    return 1;
}

// Finds the unknown entries of one strip. Each complete line that crosses this one in a known entry
// gives an equation: that entry is the crossing line's weights times this strip. Returns 0 if there are
// too few so far.
KERNEL int complete_line(completer *restrict c, int s, int64_t line) {
    side *own = &c->sides[s], *other = &c->sides[!s];
    const int64_t count = own->unknowns[line], rank = c->job.rank;
    uint64_t *strip = strip_of(c, s, line), scale = 1;
    uint16_t *gaps = gaps_of(c, s, line);
    if (other->completed < count) return 0;

    int64_t solved = 0;
    for (int64_t i = 0; i < other->completed && solved < count; i++) {
        const int64_t cross = other->complete[i];
        if (!is_known(c, s, line, cross)) continue;
        if (!(other->flags[cross] & WEIGHED)) weigh(c, !s, cross);
        other->flags[cross] |= WEIGHED;
        const uint64_t *weights = weights_of(c, !s, cross);
        uint64_t *equation = c->system + solved * c->job.room, any = 0;
        for (int64_t j = 0; j < count; j++) any |= equation[j] = weights[gaps[j]];
        if (any == 0) continue;
        equation[count] = mismatch(c, weights, strip, other->scales[cross], entry_at(c, s, line, cross));
        solved += add_equation(c, gaps, solved, count, &scale);
    }
    if (solved < count) return 0;

    // The constant terms came over R, and so the solutions did.
    const montgomery d = c->single;
    for (int64_t q = 0; q < rank; q++) strip[q] = over_r((wide)strip[q] * scale, &d);
    for (int64_t j = 0; j < count; j++) {
        const uint64_t minus = c->system[j * c->job.room + count];
        strip[gaps[j]] = minus ? c->job.p - minus : 0;
    }
    own->scales[line] = over_r((wide)scale * c->delta, &d);
    own->complete[own->completed++] = line;
    return 1;
}

// Step 2. It takes the lines with the fewest unknowns first, since each adds equations for the rest. It
// gives up if they run out, or if the systems are so large that the job's budget is exceeded.
//
// From here on the scale of a line includes δ: its strip is scale/δ times the true one.
KERNEL int complete_lines(completer *restrict c) {
    const int64_t n = c->job.n;
    int64_t *starts = c->starts, cost = 0, count = 0;
    for (int64_t u = 0; u <= c->job.rank; u++) starts[u] = 0;
    for (int s = ROWS; s <= COLUMNS; s++)
        for (int64_t line = 0; line < n; line++) {
            const int64_t u = c->sides[s].unknowns[line];
            starts[u]++, cost += u * u * u;
        }
    if (cost > c->job.budget) return 0;
    for (int64_t u = 1; u <= c->job.rank; u++) {
        const int64_t lines = starts[u];
        starts[u] = count, count += lines;
    }
    for (int64_t i = 0; i < n; i++)
        for (int s = ROWS; s <= COLUMNS; s++) {
            side *own = &c->sides[s];
            const int64_t line = line_at(c, s, i);
            read_strip(c, s, line);
            own->scales[line] = c->delta;
            if (own->unknowns[line]) c->pending[starts[own->unknowns[line]]++] = 2 * line + s;
            else if (!own->flags[line]) own->complete[own->completed++] = line;
        }

    // One pass is enough for most matrices. The limit only keeps a failure cheap.
    enum { PASSES = 8 };
    for (int64_t pass = 0, before = count + 1; count > 0 && count < before && pass < PASSES; pass++) {
        before = count, count = 0;
        for (int64_t i = 0; i < before; i++)
            if (!complete_line(c, c->pending[i] & 1, c->pending[i] >> 1)) c->pending[count++] = c->pending[i];
    }
    return count == 0;
}

// Turns a list of room words for each line into rank rows with a lane for each line. It multiplies
// each lane by its factor, and prepares the result.
OP void spread_lines(const completer *c, uint64_t *dst, const uint64_t *src, const uint64_t *factors) {
    const completion job = c->job;
    const modulus m = c->modulus;
    for (int64_t at = 0; at < job.width; at += LANES) {
        const vec by = load(factors + at);
        for (int64_t q = 0; q < job.rank; q += LANES) flip_tile(dst + q * job.stride + at, job.stride, src + at * job.room + q, job.room);
        for (uint64_t *x = dst + at; x < dst + job.rank * job.stride; x += job.stride) store_factor(x, mul(load(x), by, &m));
    }
}

// Sets count vectors of out to Σ left[q][h]·right[q][index[h]], for h from 0 on.
OP void predict(int count, const completion *job, uint64_t *out, const uint64_t *left, const uint64_t *right, const uint16_t *index,
                const modulus *m) {
    vec total[GROUP];
    UNROLLED for (int v = 0; v < count; v++) total[v] = splat(0);
    for (int64_t first = 0; first < job->rank; first += TERMS) {
        const int64_t last = first + TERMS < job->rank ? first + TERMS : job->rank;
        sum s[GROUP];
        UNROLLED for (int v = 0; v < count; v++) s[v] = start(total[v]);
        for (int64_t q = first; q < last; q++)
            UNROLLED for (int v = 0; v < count; v++)
                s[v] = mac(s[v], load_factor(left + q * job->stride + v * LANES),
                           (factor)gather(right + q * job->stride, index + v * LANES, (int)job->blockwise));
        UNROLLED for (int v = 0; v < count; v++) total[v] = reduce(s[v], m);
    }
    UNROLLED for (int v = 0; v < count; v++) store(out + v * LANES, total[v]);
}

// Step 3. It writes each unknown entry into T, and what was there less the new value into changes: in
// the place of its row, and the column of its monomial. spare has 2·width + 2·room·stride words.
KERNEL void fill_unknowns(completer *restrict c, const int64_t *place, uint64_t *changes, uint64_t *spare) {
    const completion job = c->job;
    const modulus m = c->modulus;
    const side *rows = &c->sides[ROWS], *columns = &c->sides[COLUMNS];
    uint64_t *factors = spare, *left = factors + 2 * job.width, *right = left + job.room * job.stride;

    // The two sides' scales lie end to end. A column's strip lacks the δ of its scale.
    for (int64_t line = job.n; line < job.width; line++) rows->scales[line] = columns->scales[line] = 1;
    invert_row(factors, rows->scales, 2 * job.width, &m, &c->single);
    for (uint64_t *x = factors + job.width; x < left; x += LANES) store(x, mul(load(x), splat(c->delta), &m));
    for (int64_t row = 0; row < job.n; row++)
        if (!(rows->flags[row] & WEIGHED)) weigh(c, ROWS, row);
    spread_lines(c, left, rows->weights, factors);
    spread_lines(c, right, columns->strips, factors + job.width);

    uint64_t *values = factors;
    for (int64_t i = 0; i < job.monomials; i++) {
        const uint16_t *plus_monomial = c->sums + c->monomials[i] * job.width;
        int64_t at = 0;
        for (; at + 2 * LANES <= job.width; at += 2 * LANES) predict(2, &job, values + at, left + at, right, plus_monomial + at, &m);
        for (; at < job.width; at += LANES) predict(1, &job, values + at, left + at, right, plus_monomial + at, &m);
        for (int64_t row = 0; row < job.n; row++) {
            uint64_t *entry = c->matrix + rows->offsets[row] + place[plus_monomial[row]];
            const uint64_t change = *entry - values[row];
            changes[place[row] * job.changes_stride + i] = change + (job.p & (uint64_t)((int64_t)change >> 63));
            *entry = values[row];
        }
    }
}

// Returns the next words of a scratch space.
OP uint64_t *take(uint64_t **scratch, int64_t words) { return (*scratch += words) - words; }

// Completes a matrix that has row and column h in place[h], and returns whether it could. It always sets
// the job's rank. job.h describes tables, and Completer.Complete counts the words of scratch.
TARGET int COMPLETE(completion *job, const uint16_t *sums, const uint16_t *tables, const int64_t *place, uint64_t *matrix,
                    uint64_t *changes, uint64_t *scratch) {
    const int64_t n = job->n, width = job->width, span = job->span, room = job->room;
    completer c;
    c.job = *job, c.job.rank = 0, c.matrix = matrix, c.delta = 1;
    c.sums = sums, c.negatives = tables, c.by_degree = tables + n, c.is_monomial = tables + 2 * n, c.monomials = tables + 3 * n;
    c.single = montgomery_of(job->p), c.modulus = modulus_of(splat(job->p));
    for (int s = ROWS; s <= COLUMNS; s++) c.sides[s].scales = take(&scratch, width);
    for (int s = ROWS; s <= COLUMNS; s++) {
        side *own = &c.sides[s];
        own->strips = take(&scratch, span * room), own->weights = take(&scratch, span * room);
        own->inverse = take(&scratch, room * room), own->block = (int64_t *)take(&scratch, room);
        own->offsets = (int64_t *)take(&scratch, span), own->complete = (int64_t *)take(&scratch, span);
        own->unknowns = (int64_t *)take(&scratch, span), own->flags = (int64_t *)take(&scratch, span);
        own->gaps = (uint16_t *)take(&scratch, span * room / 4), own->completed = 0;
        for (int64_t line = 0; line < n + job->border[s]; line++) {
            own->offsets[line] = (line < n ? place[line] : line) * (s == ROWS ? job->stride : 1);
            own->unknowns[line] = own->flags[line] = 0;
        }
    }
    c.system = take(&scratch, room * room), c.starts = (int64_t *)take(&scratch, room), c.pending = (int64_t *)take(&scratch, 2 * width);

    const int found = find_block(&c);
    job->rank = c.job.rank;
    if (!found || c.job.rank > c.job.limit || !complete_lines(&c)) return 0;
    fill_unknowns(&c, place, changes, scratch);
    return 1;
}
