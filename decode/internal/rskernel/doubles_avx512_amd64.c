#define KERNEL rs_doubles_avx512
#include "avx512.h"

#include "doubles.h"
