#include "../../../internal/arith/modvec/avx512.h"

#define COMPLETE rm_complete_avx512
#include "complete.h"
