#define KERNEL rs_bytes_avx2
#define PLANES 1
#include "avx2.h"

#include "binary.h"
