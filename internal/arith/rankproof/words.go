package rankproof

/*
#cgo CFLAGS: -O3
#cgo noescape rank_in_words
#cgo nocallback rank_in_words
#include <stdint.h>

// A remainder is a sum of at most MAX_RANK + 1 products of a word and a minor, so it is at most 2^126.
enum { MAX_RANK = 7, MINOR_BITS = 60, MAX_COLS = 64 };

typedef __int128 wide;

// With A the pivot columns of the basis rows R, det is ±det A and rows is det·A⁻¹·R. Every entry is a minor.
typedef struct {
	int64_t det, rows[MAX_RANK][MAX_COLS];
	int pivots[MAX_RANK];
} basis;

static inline int fits(int64_t x) { return -((int64_t)1 << MINOR_BITS) < x && x < (int64_t)1 << MINOR_BITS; }

// Returns det times what is left of x[j] when the basis is taken out of the row x.
static inline __attribute__((always_inline)) wide left_over(const basis *b, int rank, const int64_t *x, int j) {
	wide sum = (wide)b->det * x[j];
	for (int k = 0; k < rank; k++)
		sum -= (wide)x[b->pivots[k]] * b->rows[k][j];
	return sum;
}

static inline __attribute__((always_inline)) int spans_at(const basis *b, int rank, const int64_t *x, int cols) {
	for (int j = 0; j < cols; j++)
		if (left_over(b, rank, x, j) != 0) return 0;
	return 1;
}

// A constant rank lets the compiler keep the row's factors in registers.
static inline int spans(const basis *b, int rank, const int64_t *x, int cols) {
	switch (rank) {
	case 1: return spans_at(b, 1, x, cols);
	case 2: return spans_at(b, 2, x, cols);
	case 3: return spans_at(b, 3, x, cols);
	default: return spans_at(b, rank, x, cols);
	}
}

// Returns 1/odd modulo 2^64. The first guess is right to 5 bits, which each of Newton's steps doubles.
static inline uint64_t word_inverse(uint64_t odd) {
	uint64_t inverse = 3 * odd ^ 2;
	for (int step = 0; step < 4; step++) inverse *= 2 - odd * inverse;
	return inverse;
}

// Adds a row from outside the span, or returns 0 if a minor is too long. Sylvester's identity makes each
// division exact, so it is done modulo 2^64. Multiplying back shows whether that was the whole quotient.
static int extend(basis *b, int rank, const int64_t *x, int cols) {
	const int twos = __builtin_ctzll((uint64_t)b->det);
	const uint64_t inverse = word_inverse((uint64_t)(b->det >> twos));
	int64_t *row = b->rows[rank];
	int pivot = 0;
	for (int j = 0; j < cols; j++) {
		const wide minor = left_over(b, rank, x, j);
		row[j] = (int64_t)minor;
		if (row[j] != minor || !fits(row[j])) return 0;
		if (row[j] != 0) pivot = j;
	}
	for (int k = 0; k < rank; k++) {
		const int64_t above = b->rows[k][pivot];
		for (int j = 0; j < cols; j++) {
			const wide multiple = (wide)row[pivot] * b->rows[k][j] - (wide)above * row[j];
			const int64_t minor = (int64_t)((uint64_t)(multiple >> twos) * inverse);
			if (!fits(minor) || (wide)minor * b->det != multiple) return 0;
			b->rows[k][j] = minor;
		}
	}
	b->det = row[pivot], b->pivots[rank] = pivot;
	return 1;
}

// Returns the rank, or limit + 1 if that is less, or −1 if it does not fit in words.
static int rank_in_words(const int64_t *x, int rows, int cols, int limit) {
	basis b;
	int rank = 0;
	b.det = 1;
	for (int i = 0; i < rows; i++, x += cols) {
		if (spans(&b, rank, x, cols)) continue;
		if (rank == limit) return limit + 1;
		if (rank == MAX_RANK || !extend(&b, rank++, x, cols)) return -1;
	}
	return rank;
}
*/
import "C"

// maxWordProducts bounds the size of a matrix times limit + 1, up to which elimination in machine words
// is worth trying. BenchmarkProofs sets it.
const maxWordProducts = 1 << 12

// inWords finds the rank of a small matrix by Bareiss's fraction-free elimination, in exact integers. It
// proves nothing if the minors outgrow machine words.
func inWords(entries []int64, cols, limit int) (rank int, proved bool) {
	limit = min(limit, cols)
	if len(entries) == 0 || cols > C.MAX_COLS || len(entries)*(limit+1) > maxWordProducts {
		return 0, false
	}
	rank = int(C.rank_in_words((*C.int64_t)(&entries[0]), C.int(len(entries)/cols), C.int(cols), C.int(limit)))
	return rank, rank >= 0
}
