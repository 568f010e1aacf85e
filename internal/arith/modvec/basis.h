// Changes of basis, each as one call that strings kernels together. basis.go describes them.
#include <string.h>

#include "dispatch.h"

// Which of V, V⁻¹ and their transposes to multiply by.
enum { INVERSE = 1, TRANSPOSED = 2 };

// A basis is a list of words: this head, the place of each lane, and then the axes. An axis is a head
// and two tables of the given length, for V and for V⁻¹: n scales for a butterfly, or n² matrix entries,
// or those of rader.go if it has the length of a Fourier transform.
typedef struct { uint64_t p; int64_t size, axes; } basis_head;
typedef struct { int64_t n, step, length, fourier; } axis_head;

static inline const int64_t *places(const basis_head *v) { return (const int64_t *)(v + 1); }

// Multiplies the first rows of a grid on the left. spare has room for the largest matrix of an axis.
static inline void rm_multiply(int level, const basis_head *v, int direction, shape g, uint64_t *data, uint64_t *spare) {
    const int inverse = (direction & INVERSE) != 0, transposed = (direction & TRANSPOSED) != 0;
    const axis_head *a = (const axis_head *)(places(v) + v->size);
    g.rows = v->size;
    for (int64_t i = 0; i < v->axes; i++) {
        const uint64_t *tables = (const uint64_t *)(a + 1), *table = tables + inverse * a->length;
        if (a->fourier) kernels_for(level)->rader(v->p, &g, data, a->n, a->fourier, a->step, table, inverse == transposed, transposed, spare);
        else if (a->length == a->n) kernels_for(level)->butterfly(v->p, &g, data, a->n, a->step, table, inverse == transposed);
        else kernels_for(level)->mix(v->p, &g, data, a->n, a->step, table, transposed, spare);
        a = (const axis_head *)(tables + 2 * a->length);
    }
}

// Takes Mᵀ in src, which it overwrites, to V·M·V⁻¹ in dst.
static inline void rm_conjugate(int level, const basis_head *v, shape to, uint64_t *dst, shape from, uint64_t *src, uint64_t *spare) {
    rm_multiply(level, v, INVERSE | TRANSPOSED, from, src, spare);
    kernels_for(level)->transpose(&to, dst, &from, src);
    rm_multiply(level, v, 0, to, dst, spare);
}

// Sets dst to Mᵀ, where V·M·V⁻¹ is zero but for the given diagonals, and those hold V times the rows of src.
// upright is the shape of src's transpose. t is scratch space of dst's size, and may be src.
static inline void rm_evaluate(int level, const basis_head *v, const uint16_t *sums, const uint16_t *monomials, shape to, uint64_t *dst,
                               uint64_t *t, shape from, const uint64_t *src, shape upright, uint64_t *spare) {
    const int64_t *place = places(v);
    kernels_for(level)->transpose(&upright, dst, &from, src);
    rm_multiply(level, v, 0, upright, dst, spare);
    memset(t, 0, (size_t)(to.rows * to.stride) * sizeof *t);
    for (int64_t h = 0; h < to.rows; h++) {
        const uint16_t *plus_h = sums + h * to.width;
        const uint64_t *lanes = dst + place[h] * upright.stride;
        uint64_t *row = t + place[h] * to.stride;
        for (int64_t i = 0; i < from.rows; i++) row[place[plus_h[monomials[i]]]] = lanes[i];
    }
    rm_multiply(level, v, INVERSE, to, t, spare);
    kernels_for(level)->transpose(&to, dst, &to, t);
    rm_multiply(level, v, TRANSPOSED, to, dst, spare);
}
