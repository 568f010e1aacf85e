// The kernel. An instruction set includes this after defining LANES, TARGET and the name KERNEL.
#include "batch.h"
#include "lanes.h"
#include "propose.h"
#include "prove.h"

// The verdict on a word whose message may be too long for the primes so far.
enum { RETRY = UNSETTLED - 1 };

// One call of the kernel.
typedef struct {
    proposal proposal;
    elimination elimination;
    const plan *plan;
    const term *terms;
    const int64_t *words;
    int64_t *messages, *errors, *ranks;
    // The words of a block, which then make way for their errors; and their messages modulo each prime.
    real *word, *message, *second;
} job;

// Loads the chosen words, and returns the lanes whose entries are within the limit.
STAGE mask load(const job *b, const int64_t *chosen) {
    const int size = b->plan->degree * b->plan->degree;
    const uint64_t limit = b->plan->word_limit;
    const int64_t *words[LANES];
    for (int lane = 0; lane < LANES; lane++) words[lane] = b->words + chosen[lane] * size;
    real *word = b->word;
    bits seen = {0};
    for (int i = 0; i < size; i++) {
        bits x = {0};
        UNROLLED for (int lane = 0; lane < LANES; lane++) x[lane] = (uint64_t)words[lane][i];
        x += limit;
        seen |= x;
        // An integer below 2^52 is the mantissa of its sum with 2^52.
        word[i] = (real)((x & (2 * limit - 1)) | (bits)splat(0x1p52)) - (0x1p52 + (double)limit);
    }
    return (mask)((seen & ~(2 * limit - 1)) == 0);
}

// Stores size numbers for each of the wanted lanes.
STAGE void store(int64_t *dst, const real *x, int size, const int64_t *chosen, mask wanted) {
    for (int lane = 0; lane < LANES; lane++) {
        int64_t *out = dst + chosen[lane] * size;
        const double *in = (const double *)x + lane;
        if (!wanted[lane]) continue;
        UNROLLED for (int i = 0; i < size; i++) out[i] = (int64_t)in[i * LANES];
    }
}

// Turns the words Y into scale·(Y − C), exactly, in the lanes whose message is within the limit.
STAGE void subtract_codewords(const job *b) {
    const plan *p = b->plan;
    const real *message = b->message;
    real *word = b->word;
    const term *t = b->terms;
    for (int i = 0; i < p->degree * p->degree; i++) {
        real sum = p->scale * word[i];
        for (const term *end = b->terms + p->ends[i]; t < end; t++) sum -= t->weight * message[t->coordinate];
        word[i] = sum;
    }
}

// Gives a verdict on each of the chosen words, with messages from so many primes.
STAGE void decode_block(job *b, const int64_t *chosen, int primes) {
    const plan *p = b->plan;
    const int size = p->dimension * p->degree;
    const mask fits = load(b, chosen);

    b->proposal.stalled = (mask){0};
    b->proposal.embedding = &p->embeddings[0];
    const mask too_far = propose(&b->proposal, p, b->word, b->message);
    double limit = p->embeddings[0].prime / 4; // A coordinate past this is more likely a long one's residue.
    if (primes == 2) {
        b->proposal.embedding = &p->embeddings[1];
        propose(&b->proposal, p, b->word, b->second);
        for (int i = 0; i < size; i++) b->message[i] += p->embeddings[0].prime * reduce((b->second[i] - b->message[i]) * p->lifting, b->proposal.m);
        limit *= p->embeddings[1].prime;
    }
    if (limit > p->message_limit) limit = p->message_limit;

    mask hopeful = fits & ~too_far, ranks = {0};
    for (int i = 0; i < size; i++) hopeful &= ~exceeds(b->message[i], limit);
    if (any(hopeful)) {
        subtract_codewords(b);
        store(b->messages, b->message, size, chosen, hopeful);
        if (b->errors) store(b->errors, b->word, p->degree * p->degree, chosen, hopeful);
        ranks = prove_ranks(&b->elimination, p->proof_primes, b->proposal.matrix, hopeful);
    }
    for (int lane = 0; lane < LANES; lane++) {
        int64_t *verdict = b->ranks + chosen[lane];
        if (hopeful[lane] && ranks[lane] <= p->radius) *verdict = ranks[lane];
        else if (!fits[lane]) *verdict = UNSETTLED;
        else if (too_far[lane]) *verdict = TOO_FAR;
        else *verdict = primes == SPLIT_PRIMES || b->proposal.stalled[lane] ? UNSETTLED : RETRY;
    }
}

TARGET void KERNEL(const plan *p, const term *terms, double *scratch, int64_t count, const int64_t *words,
                   int64_t *messages, int64_t *errors, int64_t *ranks) {
    const int n = p->degree, t = p->radius;
    job b = {.plan = p, .terms = terms, .words = words, .messages = messages, .errors = errors, .ranks = ranks};
    b.proposal.n = b.elimination.n = n;
    b.proposal.radius = b.elimination.radius = t;
    b.word = b.elimination.matrix = (real *)(scratch + -(uintptr_t)scratch % sizeof(real) / sizeof(double));
    b.proposal.matrix = b.word + n * n;
    b.message = b.proposal.matrix + n * n;
    b.second = b.message + n * p->dimension;
    b.proposal.residuals = b.second + n * p->dimension;
    b.elimination.left = b.proposal.residuals + n;
    b.elimination.right = b.elimination.left + n * (t + 1);
    b.proposal.factors = b.elimination.right + n * (t + 1);

    for (int64_t i = 0; i < count; i++) ranks[i] = RETRY;
    for (int primes = 1; primes <= SPLIT_PRIMES; primes++) {
        for (int64_t next = 0; next < count;) {
            int64_t chosen[LANES];
            int filled = 0;
            for (; filled < LANES && next < count; next++) {
                if (ranks[next] == RETRY) chosen[filled++] = next;
            }
            if (filled == 0) break;
            for (; filled < LANES; filled++) chosen[filled] = chosen[0];
            decode_block(&b, chosen, primes);
        }
    }
}
