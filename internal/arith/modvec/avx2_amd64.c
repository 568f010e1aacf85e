#include "avx2.h"

#define KERNELS rm_avx2
#include "kernels.h"
