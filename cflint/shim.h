// The one place that knows which FLINT this is.
#ifndef RANKRM_SHIM_H
#define RANKRM_SHIM_H

#include <gmp.h> // FLINT 3.2 wants it first.

#include <flint/flint.h>

static inline const char *rm_flint_version(void) { return flint_version; }
static inline const char *rm_gmp_version(void) { return gmp_version; }

#endif
