#define KERNEL rs_bytes_portable
#define PLANES 1
#include "portable.h"

#include "binary.h"
