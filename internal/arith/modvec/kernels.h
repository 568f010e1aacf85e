// The kernels, written once for all instruction sets.
#include "operations.h"

#include "grid.h"
#include "guess.h"
#include "integers.h"
#include "projection.h"
#include "rank.h"
#include "ring.h"
#include "roots.h"
#include "words.h"

const kernels KERNELS = {
    LANES, combine, invert, mix, rader, prepare_all, butterfly, scale, transpose, subtract, is_difference, root_values,
    unity_values, reduce_words, reduce_digits, rank, center, magnitude, guess, products, moments, distance,
};
