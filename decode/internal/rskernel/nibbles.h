// A linear map of bytes as two tables, of the images of the 16 low nibbles and of the 16 high ones.
enum { PARTS = 2 };

typedef uint8_t table __attribute__((vector_size(16)));

OP vec part(vec x, int i) { return i ? x >> 4 : x & 15; }

OP table table_of(const uint8_t images[8], int i) {
	table t = {0};
	for (int nibble = 1; nibble < 16; nibble++)
		t[nibble] = t[nibble & (nibble - 1)] ^ images[4 * i + __builtin_ctz((unsigned)nibble)];
	return t;
}
