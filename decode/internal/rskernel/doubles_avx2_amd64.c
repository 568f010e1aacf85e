#define KERNEL rs_doubles_avx2
#include "avx2.h"

#include "doubles.h"
