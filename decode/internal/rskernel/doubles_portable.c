#define KERNEL rs_doubles_portable
#include "portable.h"

#include "doubles.h"
