// Encodes or decodes with libfec, for the tests of the standards.
//
// Usage: libfec encode|decode SYMSIZE GFPOLY FCR PRIM N K
// It reads messages or words as decimal symbols, and writes one codeword on each line. In a word, −1 is erased.
#include <fec.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv) {
	if (argc != 8)
		return 2;
	int encoding = strcmp(argv[1], "encode") == 0, bits = atoi(argv[2]), n = atoi(argv[6]), k = atoi(argv[7]);
	int pad = (1 << bits) - 1 - n;
	void *code = init_rs_int(bits, atoi(argv[3]), atoi(argv[4]), atoi(argv[5]), n - k, 0);
	if (!code)
		return 2;
	// The code is shortened here, by leading zeros, so that positions mean the same in every release of libfec.
	unsigned word[pad + n];
	for (int erased[pad + n];;) {
		int erasures = 0;
		memset(word, 0, sizeof word);
		for (int j = pad, symbol; j < pad + (encoding ? k : n); j++) {
			if (scanf("%d", &symbol) != 1)
				return j != pad;
			if (symbol < 0)
				erased[erasures++] = j;
			else
				word[j] = (unsigned)symbol;
		}
		if (encoding)
			encode_rs_int(code, word, word + pad + k);
		else if (decode_rs_int(code, word, erased, erasures) < 0)
			return 1;
		for (int j = pad; j < pad + n; j++)
			printf("%u%c", word[j], j + 1 < pad + n ? ' ' : '\n');
	}
}
