#include "portable.h"

#define KERNELS rm_portable
#include "kernels.h"
