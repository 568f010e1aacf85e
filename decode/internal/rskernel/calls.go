package rskernel

/*
#cgo CFLAGS: -O2
#include "rskernel.h"

// kernel returns the kernel for an arithmetic and a level of package simd.
static const rs_kernel *kernel(int arithmetic, int level) {
	static const rs_kernel *const kernels[][4] = {
		{&rs_bytes_portable, &rs_pairs_portable, &rs_doubles_portable, &rs_words},
#ifdef __x86_64__
		{&rs_bytes_avx2, &rs_pairs_avx2, &rs_doubles_avx2, &rs_words},
		{&rs_bytes_avx512, &rs_pairs_avx512, &rs_doubles_avx512, &rs_words},
#endif
	};
	return kernels[level][arithmetic];
}

static size_t field_bytes(const rs_kernel *k, uint64_t modulus) { return k->field_bytes(modulus); }
static void set_field(const rs_kernel *k, rs_code *code) { k->set_field(code); }
static void set_row(const rs_kernel *k, rs_code *code, size_t offset, const char *symbols, int count) { k->set_row(code, offset, symbols, count); }

// Go checks each argument that may hold pointers, at a cost that a short word would feel. So the kernel comes as a number.
static int decode(uintptr_t k, const rs_code *code, const char *word, const int64_t *erased, int erasures, char *message, char *parts) {
	return ((const rs_kernel *)k)->decode(code, word, erased, erasures, message, parts);
}

static void decode_bytes(uintptr_t k, const rs_code *code, const char *words, char *messages, int64_t *weights, size_t count) {
	for (size_t i = 0, n = (size_t)code->n, dimension = n - (size_t)code->r; i < count; i++)
		weights[i] = decode(k, code, words + i * n, NULL, 0, messages + i * dimension, NULL);
}

#cgo noescape decode
#cgo nocallback decode
#cgo noescape decode_bytes
#cgo nocallback decode_bytes
*/
import "C"

import (
	"unsafe"

	"golang.org/x/sys/cpu"

	"github.com/rankrm/rankrm/internal/arith/simd"
)

// arithmetic is a way to compute with symbols.
type arithmetic int

const (
	bytes   arithmetic = iota // GF(2ᵐ) for m ≤ 8
	pairs                     // GF(2ᵐ) for m ≤ 16
	doubles                   // primes below 2²²
	words                     // other primes
)

// alignment is that of the widest vector.
const alignment = 64

// tables is a kernel with the memory of one code, as rskernel.h describes it. Its elements are the kernel's symbols.
type tables[E any] struct {
	kernel *C.rs_kernel
	layout C.rs_code
	size   int
	code   *C.rs_code // the layout and the tables, once they are allocated
}

// layOut places the tables of a code of length n with r checks, but for that of the message.
func layOut[E any](a arithmetic, level simd.Level, modulus uint64, n, r int) *tables[E] {
	if level == simd.AVX512 && !cpu.X86.HasAVX512GFNI { // A virtual machine may hide it.
		level = simd.AVX2
	}
	t := &tables[E]{kernel: C.kernel(C.int(a), C.int(level))}
	var symbol E
	t.place(C.sizeof_rs_code)
	t.layout = C.rs_code{
		modulus: C.uint64_t(modulus), n: C.int(n), r: C.int(r),
		field:  t.place(int(C.field_bytes(t.kernel, C.uint64_t(modulus)))),
		points: t.place(n * int(unsafe.Sizeof(symbol))),
		scales: t.place(n * int(unsafe.Sizeof(symbol))),
		checks: t.place(n * t.rowBytes(r)),
		powers: t.place((r + 1) * t.rowBytes(n)),
	}
	return t
}

// place returns the offset of so many more bytes.
func (t *tables[E]) place(size int) C.size_t {
	offset := t.size
	t.size += (size + alignment - 1) / alignment * alignment
	return C.size_t(offset)
}

func (t *tables[E]) rowBytes(columns int) int {
	lanes := int(t.kernel.lanes)
	return (columns + lanes - 1) / lanes * int(t.kernel.operand_bytes)
}

// allocate makes the memory, and fills in all but the matrices. Either of zero and start may be −1.
func (t *tables[E]) allocate(points, scales []E, zero, start int) {
	memory := unsafe.Pointer(unsafe.SliceData(make([]byte, t.size+alignment)))
	memory = unsafe.Add(memory, -uintptr(memory)%alignment)
	t.code = (*C.rs_code)(memory)
	*t.code = t.layout
	t.code.zero, t.code.start = C.int(zero), C.int(start)
	C.set_field(t.kernel, t.code)
	copy(unsafe.Slice((*E)(unsafe.Add(memory, t.layout.points)), t.layout.n), points)
	copy(unsafe.Slice((*E)(unsafe.Add(memory, t.layout.scales)), t.layout.n), scales)
}

func (t *tables[E]) setRow(matrix C.size_t, i int, row []E) {
	C.set_row(t.kernel, t.code, matrix+C.size_t(i*t.rowBytes(len(row))), address(row), C.int(len(row)))
}

func (t *tables[E]) decode(message, parts, word []E, erased []int) int {
	return int(C.decode(t.number(), t.code, address(word), int64s(erased), C.int(len(erased)), address(message), address(parts)))
}

func (t *tables[E]) decodeBytes(messages []byte, weights []int, words []byte) {
	C.decode_bytes(t.number(), t.code, address(words), address(messages), int64s(weights), C.size_t(len(weights)))
}

func (t *tables[E]) number() C.uintptr_t { return C.uintptr_t(uintptr(unsafe.Pointer(t.kernel))) }

func address[E any](v []E) *C.char { return (*C.char)(unsafe.Pointer(unsafe.SliceData(v))) }
func int64s(v []int) *C.int64_t    { return (*C.int64_t)(unsafe.Pointer(unsafe.SliceData(v))) }
