#include "avx512.h"

#define KERNELS rm_avx512
#include "kernels.h"
