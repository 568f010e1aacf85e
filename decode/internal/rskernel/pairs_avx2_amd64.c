#define KERNEL rs_pairs_avx2
#define PLANES 2
#include "avx2.h"

#include "binary.h"
