// Package libfec times Phil Karn's Reed–Solomon decoder. It loads the library at run time, so that only the
// benchmarks that use it need it (Debian: libfec-dev).
package libfec

/*
#cgo CFLAGS: -O2
#cgo linux LDFLAGS: -ldl
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
	void *(*init)(int bits, int modulus, int first_root, int step, int checks, int padding);
	int (*decode)(void *code, void *word, int *erased, int erasures);
	void (*release)(void *code);
	void *code;
} peer;

// libfec has one set of functions for symbols in bytes, and one for symbols in ints.
static int open_peer(peer *p, int bits, int modulus, int first_root, int n, int k) {
	void *library = dlopen("libfec.so.0", RTLD_LAZY);
	if (!library)
		library = dlopen("libfec.dylib", RTLD_LAZY);
	if (!library)
		return 0;
	p->init = dlsym(library, bits <= 8 ? "init_rs_char" : "init_rs_int");
	p->decode = dlsym(library, bits <= 8 ? "decode_rs_char" : "decode_rs_int");
	p->release = dlsym(library, bits <= 8 ? "free_rs_char" : "free_rs_int");
	if (p->init && p->decode && p->release)
		p->code = p->init(bits, modulus, first_root, 1, n - k, (1 << bits) - 1 - n);
	return p->code != NULL;
}

static void close_peer(peer *p) { p->release(p->code); }

static long correct_all(peer *p, char *corrected, const char *words, size_t count, size_t size) {
	long errors = 0;
	memcpy(corrected, words, count * size);
	for (size_t i = 0; i < count; i++)
		errors += p->decode(p->code, corrected + i * size, NULL, 0);
	return errors;
}
*/
import "C"

import (
	"math/bits"
	"unsafe"
)

// Code is a code whose roots are consecutive powers of x. Its symbols are bytes up to GF(256), and int32s past it.
type Code[S byte | int32] struct {
	peer   C.peer
	length int
}

// Open returns the code over F₂[x] modulo a primitive polynomial, or false if libfec is missing or refuses it.
func Open[S byte | int32](modulus, firstRoot, n, k int) (*Code[S], bool) {
	c, degree := &Code[S]{length: n}, bits.Len(uint(modulus))-1
	if (degree <= 8) != (unsafe.Sizeof(S(0)) == 1) {
		return nil, false
	}
	return c, C.open_peer(&c.peer, C.int(degree), C.int(modulus), C.int(firstRoot), C.int(n), C.int(k)) != 0
}

// Close frees the code.
func (c *Code[S]) Close() { C.close_peer(&c.peer) }

// Correct writes the codewords of words that lie end to end, and returns the number of errors in them all.
func (c *Code[S]) Correct(codewords, words []S) int {
	address := func(v []S) *C.char { return (*C.char)(unsafe.Pointer(&v[:len(words)][0])) }
	size := C.size_t(c.length) * C.size_t(unsafe.Sizeof(words[0]))
	return int(C.correct_all(&c.peer, address(codewords), address(words), C.size_t(len(words)/c.length), size))
}
