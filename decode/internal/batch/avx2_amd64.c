// Four words at a time.
#define LANES 4
#define TARGET __attribute__((target("avx2,fma")))
#define KERNEL rm_batch_avx2
#include "kernel.h"
