// The kernels for NEON with PMULL, which multiplies in vectors of two lanes.
#include <arm_neon.h>

#include "gf2.h"

#ifdef __clang__
#define TARGET __attribute__((target("aes")))
#else
#define TARGET __attribute__((target("+crypto")))
#endif
#include "twolanes.h"

INLINE wide clmul(vec x, vec y) {
	return (wide){(vec)vreinterpretq_u64_p128(vmull_p64((poly64_t)x[0], (poly64_t)y[0])),
	              (vec)vreinterpretq_u64_p128(vmull_high_p64((poly64x2_t)x, (poly64x2_t)y))};
}

#include "kernels.h"
#include "nibbles.h"

const gf2_kernels gf2_pmull = KERNELS(map_nibbles);
