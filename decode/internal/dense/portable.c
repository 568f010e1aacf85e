// Two doubles at a time, which every 64-bit CPU can do.
#define TARGET
#define KERNELS rm_dense_portable
#define OP static inline __attribute__((always_inline))
enum { LANES = 2 };

typedef double vec __attribute__((vector_size(16)));

OP vec fused(vec a, vec b, vec c) { return a * b + c; }
OP vec root(vec a) { return (vec){__builtin_sqrt(a[0]), __builtin_sqrt(a[1])}; }

#include "kernels.h"
