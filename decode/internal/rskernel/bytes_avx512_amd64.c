#define KERNEL rs_bytes_avx512
#define PLANES 1
#include "avx512.h"

#include "binary.h"
