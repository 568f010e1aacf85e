// The kernels of package dense. The level is numbered as package simd numbers it.
#include <stdint.h>

// A matrix whose entry (i, j) is data[i·down + j·right].
typedef struct { int64_t down, right; } steps;

typedef struct {
    // c += scale·a·b, where a is m×k, b is k×n, and c's rows are contiguous.
    void (*add_product)(int64_t m, int64_t n, int64_t k, double scale, const double *a, steps sa, const double *b, steps sb, double *c, int64_t c_down);
    // One sweep of Jacobi's method on n rows. See sweep in dense.go.
    double (*sweep)(double *rows, int64_t n, int64_t inner, int64_t width, double *norms, double tolerance);
} dense_kernels;

extern const dense_kernels rm_dense_portable, rm_dense_avx2, rm_dense_avx512;

static inline const dense_kernels *dense_for(int level) {
#ifdef __x86_64__
    if (level == 1) return &rm_dense_avx2;
    if (level == 2) return &rm_dense_avx512;
#endif
    (void)level;
    return &rm_dense_portable;
}

static inline void rm_add_product(int level, int64_t m, int64_t n, int64_t k, double scale, const double *a, steps sa, const double *b, steps sb,
                                  double *c, int64_t c_down) {
    dense_for(level)->add_product(m, n, k, scale, a, sa, b, sb, c, c_down);
}

static inline double rm_sweep(int level, double *rows, int64_t n, int64_t inner, int64_t width, double *norms, double tolerance) {
    return dense_for(level)->sweep(rows, n, inner, width, norms, tolerance);
}
