#include "../../../internal/arith/modvec/avx2.h"

#define COMPLETE rm_complete_avx2
#include "complete.h"
