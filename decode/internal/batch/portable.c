// Two words at a time, with the instructions that every CPU of an architecture has: SSE2 or NEON.
#define LANES 2
#define TARGET
#define KERNEL rm_batch_portable
#include "kernel.h"
