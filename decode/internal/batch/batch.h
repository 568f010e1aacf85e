// What Go tells the kernels of a code. None of it holds a pointer.
#pragma once
#include <stdint.h>

enum {
    MAX_DEGREE = 40,
    MAX_RADIUS = 15,
    MAX_AXES = 5,
    MAX_LANES = 8,
    // A message is proposed modulo one split prime, or two. Sums of MAX_DEGREE products stay below 2^52.
    SPLIT_PRIMES = 2,
    SPLIT_BITS = 24,
    // The product of the first c primes of a proof is above 2^(PROOF_BITS·c − 1). PROOF_PRIMES of them pass
    // any minor of size MAX_RADIUS + 1 with entries below 2^53.
    PROOF_PRIMES = 40,
    PROOF_BITS = 25,
    // The verdicts that are no rank.
    TOO_FAR = -1,
    UNSETTLED = -4,
};

// A position of the error's matrix H; see propose.h.
typedef struct { uint8_t row, column; } position;

// One Kronecker factor of V, and its inverse. It acts on the digit that has this stride in a coordinate's index.
typedef struct { int32_t size, stride, forward, inverse; } axis;

// The field modulo a split prime.
typedef struct {
    double prime;
    int32_t axis_count;
    axis axes[MAX_AXES];
    // The axes' matrices, row by row, from the offsets forward and inverse.
    double matrices[2 * MAX_DEGREE * MAX_DEGREE];
    // row[g][h] is the row of V for the embedding g + h.
    uint8_t row[MAX_DEGREE][MAX_DEGREE];
} embedding;

// One term of an entry of the codeword: weight times a coordinate of the message.
typedef struct { double weight; int64_t coordinate; } term;

typedef struct {
    int32_t degree, dimension, radius;
    // Whether the corner of H of size radius + 1 is known.
    int32_t refutes;
    // Where each coefficient of the message is read off.
    position unknowns[MAX_DEGREE];
    embedding embeddings[SPLIT_PRIMES];
    // The inverse of the first split prime modulo the second.
    double lifting;
    double proof_primes[PROOF_PRIMES];
    // scale times entry e of a codeword is the sum of the terms from ends[e − 1] to ends[e].
    double scale;
    int32_t ends[MAX_DEGREE * MAX_DEGREE];
    // A word's entries are in [−word_limit, word_limit), a power of 2 with scale·word_limit ≤ 2^51. A message's
    // are at most message_limit, which keeps every sum of terms within 2^52.
    uint64_t word_limit;
    double message_limit;
} plan;

// The scratch space, in vectors. It has room to be aligned.
static inline int64_t scratch_vectors(const plan *p) {
    const int64_t n = p->degree, width = p->radius + 1;
    return 1 + n * (2 * n + 2 * p->dimension + width * width + 2 * width + 1);
}

// Decodes count words, as Decoder.decode says. errors may be null.
typedef void kernel(const plan *p, const term *terms, double *scratch, int64_t count, const int64_t *words,
                    int64_t *messages, int64_t *errors, int64_t *ranks);
kernel rm_batch_portable, rm_batch_avx2, rm_batch_avx512;

// The levels are numbered as package simd numbers them.
static inline void rm_batch(int level, const plan *p, const term *terms, double *scratch, int64_t count,
                            const int64_t *words, int64_t *messages, int64_t *errors, int64_t *ranks) {
    kernel *decode = rm_batch_portable;
#ifdef __x86_64__
    if (level > 0) decode = level == 1 ? rm_batch_avx2 : rm_batch_avx512;
#endif
    (void)level;
    decode(p, terms, scratch, count, words, messages, errors, ranks);
}
