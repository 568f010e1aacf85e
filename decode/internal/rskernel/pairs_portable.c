#define KERNEL rs_pairs_portable
#define PLANES 2
#include "portable.h"

#include "binary.h"
