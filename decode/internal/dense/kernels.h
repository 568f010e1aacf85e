// The kernels, written once for vectors of LANES doubles. The including file defines LANES, TARGET, KERNELS,
// the type vec, fused(a, b, c) = a·b + c, and the square root.
#include <math.h>
#include <string.h>

#include "dense.h"

// A tile of the product, TALL×WIDE, stays in registers. Its factors are packed DEEP terms at a time.
enum { TALL = 6, WIDE = 2 * LANES, DEEP = 128, BAND = 16 * TALL };

OP vec load(const double *x) { vec v; memcpy(&v, x, sizeof v); return v; }
OP void store(double *x, vec v) { memcpy(x, &v, sizeof v); }
OP vec splat(double x) { return x - (vec){0}; }
OP int64_t least(int64_t a, int64_t b) { return a < b ? a : b; }

// pack copies depth runs of count entries, and pads each with zeros to the given width.
OP void pack(double *dst, int64_t width, const double *src, int64_t count, int64_t along, int64_t depth, int64_t across) {
    for (int64_t l = 0; l < depth; l++, dst += width, src += across) {
        if (along == 1 && count == width) memcpy(dst, src, (size_t)width * sizeof *dst);
        else for (int64_t i = 0; i < width; i++) dst[i] = i < count ? src[i * along] : 0;
    }
}

OP void add_tile(double *c, int64_t c_down, int64_t rows, int64_t cols, double scale, const double *a, const double *b, int64_t depth) {
    vec sums[TALL][2] = {0};
    for (int64_t l = 0; l < depth; l++, a += TALL, b += WIDE) {
        const vec left = load(b), right = load(b + LANES);
#pragma GCC unroll 6
        for (int i = 0; i < TALL; i++) {
            sums[i][0] = fused(splat(a[i]), left, sums[i][0]);
            sums[i][1] = fused(splat(a[i]), right, sums[i][1]);
        }
    }
#pragma GCC unroll 6
    for (int i = 0; i < TALL; i++) {
        if (i >= rows) break;
        double *row = c + i * c_down;
        if (cols == WIDE) {
            store(row, fused(splat(scale), sums[i][0], load(row)));
            store(row + LANES, fused(splat(scale), sums[i][1], load(row + LANES)));
            continue;
        }
        double edge[WIDE];
        store(edge, sums[i][0]);
        store(edge + LANES, sums[i][1]);
        for (int64_t j = 0; j < cols; j++) row[j] += scale * edge[j];
    }
}

static TARGET void add_product(int64_t m, int64_t n, int64_t k, double scale, const double *a, steps sa, const double *b, steps sb, double *c,
                               int64_t c_down) {
    _Alignas(64) double band[BAND * DEEP], panel[WIDE * DEEP];
    for (int64_t l = 0; l < k; l += DEEP) {
        const int64_t depth = least(DEEP, k - l);
        for (int64_t top = 0; top < m; top += BAND) {
            const int64_t rows = least(BAND, m - top);
            for (int64_t i = 0; i < rows; i += TALL)
                pack(band + i * depth, TALL, a + (top + i) * sa.down + l * sa.right, least(TALL, rows - i), sa.down, depth, sa.right);
            for (int64_t j = 0; j < n; j += WIDE) {
                pack(panel, WIDE, b + l * sb.down + j * sb.right, least(WIDE, n - j), sb.right, depth, sb.down);
                for (int64_t i = 0; i < rows; i += TALL)
                    add_tile(c + (top + i) * c_down + j, c_down, rows - i, least(WIDE, n - j), scale, band + i * depth, panel, depth);
            }
        }
    }
}

// dot takes a multiple of 2·LANES entries.
OP double dot(const double *x, const double *y, int64_t n) {
    vec even = {0}, odd = {0};
    for (int64_t i = 0; i < n; i += 2 * LANES) {
        even = fused(load(x + i), load(y + i), even);
        odd = fused(load(x + i + LANES), load(y + i + LANES), odd);
    }
    even += odd;
    double sum = 0;
    for (int i = 0; i < LANES; i++) sum += even[i];
    return sum;
}

// A round of the sweep takes so many disjoint pairs of rows at once, so that their square roots overlap.
enum { PAIRS = 8 };

static TARGET double sweep(double *rows, int64_t n, int64_t inner, int64_t width, double *norms, double tolerance) {
    double worst = 0;
    for (int64_t i = 0; i < n; i++) norms[i] = dot(rows + i * width, rows + i * width, inner);
    // The pairs (i, j) with one sum i + j are disjoint, and rising sums are equivalent to the order by rows.
    for (int64_t sum = 1; sum < 2 * n - 2; sum++) {
        for (int64_t next = sum < n ? 0 : sum - n + 1; 2 * next < sum;) {
            int64_t first[PAIRS], count = 0;
            double product[PAIRS] = {0}, gap[PAIRS] = {0}, cosine[PAIRS], tangent[PAIRS];
            for (; count < PAIRS && 2 * next < sum; next++) {
                const double a = norms[next], b = norms[sum - next];
                const double p = dot(rows + next * width, rows + (sum - next) * width, inner);
                if (p * p <= tolerance * tolerance * a * b) continue;
                if (p * p > worst * a * b) worst = p * p / (a * b);
                first[count] = next, product[count] = a < b ? -2 * p : 2 * p, gap[count] = fabs(a - b), count++;
            }
            if (count == 0) continue;
            for (int q = 0; q < count; q += LANES) {
                const vec p = load(product + q), g = load(gap + q), t = p / (g + root(g * g + p * p) + 0x1p-1000);
                store(tangent + q, t);
                store(cosine + q, 1 / root(1 + t * t));
            }
            for (int64_t q = 0; q < count; q++) {
                double *x = rows + first[q] * width, *y = rows + (sum - first[q]) * width;
                const vec c = splat(cosine[q]), s = splat(cosine[q] * tangent[q]);
                for (int64_t i = 0; i < width; i += LANES) {
                    const vec u = load(x + i), v = load(y + i);
                    store(x + i, fused(s, v, c * u));
                    store(y + i, fused(-s, u, c * v));
                }
                // The longer row grows by what the shorter one loses.
                double *a = norms + first[q], *b = norms + sum - first[q];
                const double moved = (*a < *b ? -0.5 : 0.5) * tangent[q] * product[q];
                *a = fabs(*a + moved), *b = fabs(*b - moved);
            }
        }
    }
    return sqrt(worst);
}

const dense_kernels KERNELS = {add_product, sweep};
