#define KERNEL rs_pairs_avx512
#define PLANES 2
#include "avx512.h"

#include "binary.h"
