// Times libfec on Reed–Solomon (255,223) over GF(256), with 16 errors, in the format of Go's benchmarks.
#include <fec.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { LENGTH = 255, DIMENSION = 223, ERRORS = 16, WORDS = 16, DECODES = 50000 };

static double nanoseconds(void) {
	struct timespec now;
	clock_gettime(CLOCK_MONOTONIC, &now);
	return 1e9 * (double)now.tv_sec + (double)now.tv_nsec;
}

int main(void) {
	// The modulus is x⁸ + x⁴ + x³ + x² + 1, and the checks are at α, α², …, α³².
	void *code = init_rs_char(8, 0x11d, 1, 1, LENGTH - DIMENSION, 0);
	if (!code) {
		fputs("libfec refuses the code\n", stderr);
		return 1;
	}
	unsigned char sent[WORDS][LENGTH], received[WORDS][LENGTH], word[LENGTH];
	for (int w = 0; w < WORDS; w++) {
		for (int j = 0; j < DIMENSION; j++)
			sent[w][j] = (unsigned char)rand();
		encode_rs_char(code, sent[w], sent[w] + DIMENSION);
		memcpy(received[w], sent[w], LENGTH);
		for (int errors = 0; errors < ERRORS;) {
			int j = rand() % LENGTH;
			if (received[w][j] == sent[w][j]) {
				received[w][j] ^= (unsigned char)(1 + rand() % 255);
				errors++;
			}
		}
	}

	double start = nanoseconds();
	for (int i = 0; i < DECODES; i++) {
		memcpy(word, received[i % WORDS], LENGTH);
		if (decode_rs_char(code, word, NULL, 0) != ERRORS || memcmp(word, sent[i % WORDS], LENGTH) != 0) {
			fputs("libfec did not correct a word\n", stderr);
			return 1;
		}
	}
	printf("BenchmarkLibfec/code=reed-solomon-255-223 %d %.0f ns/op\n", DECODES, (nanoseconds() - start) / DECODES);
	free_rs_char(code);
	return 0;
}
