// What Go sees of complete.h.
#include <stdint.h>

// The input and output of a completion. Its tables are −h for each element h of the group, the elements
// by rising degree, whether each is a monomial, and then the monomials.
typedef struct {
    uint64_t p;
    int64_t n, width;         // the order of the group; the same, padded
    int64_t border[2];        // the numbers of rows and of columns past n
    int64_t span, stride;     // the matrix's longer side, padded; words from one row to the next
    int64_t blockwise;        // as modvec's gather takes it
    int64_t monomials;        // their number
    int64_t changes_stride;
    int64_t limit, room;      // the largest rank to look for; limit + 1, padded
    int64_t budget;           // the most that the cubes of the systems' sizes may add up to
    int64_t rank;             // of the known block that was found; at most limit + 1
} completion;

typedef int completer_kernel(completion *job, const uint16_t *sums, const uint16_t *tables, const int64_t *place, uint64_t *matrix,
                             uint64_t *changes, uint64_t *scratch);

extern completer_kernel rm_complete_portable, rm_complete_avx2, rm_complete_avx512;
