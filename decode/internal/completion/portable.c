#include "../../../internal/arith/modvec/portable.h"

#define COMPLETE rm_complete_portable
#include "complete.h"
