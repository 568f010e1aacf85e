// Eight words at a time.
#define LANES 8
#define TARGET __attribute__((target("avx2,fma,avx512f,avx512dq,avx512vl")))
#define KERNEL rm_batch_avx512
#include "kernel.h"
