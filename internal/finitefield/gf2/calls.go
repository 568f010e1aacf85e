package gf2

/*
#cgo CFLAGS: -O2
#include "gf2.h"

#ifdef __x86_64__
#include <cpuid.h>

static const gf2_kernels *const variants[] = {&gf2_portable, &gf2_avx2, &gf2_vpclmul, &gf2_avx512};

static int has_vpclmul(void) {
	unsigned a, b, c, d;
	return __get_cpuid_count(7, 0, &a, &b, &c, &d) && (c & bit_VPCLMULQDQ);
}
#else
#ifdef __aarch64__
static const gf2_kernels *const variants[] = {&gf2_portable, &gf2_pmull};
#else
static const gf2_kernels *const variants[] = {&gf2_portable};
#endif

static int has_vpclmul(void) { return 0; }
#endif

static void dots(int variant, const gf2_field *f, word *dst, size_t rows, size_t cols, const word *a, size_t a_stride,
                 const word *b, size_t b_stride) {
	variants[variant]->dots(f, dst, rows, cols, a, a_stride, b, b_stride);
}

static void combine(int variant, const gf2_field *f, word *dst, const word *start, size_t rows, size_t cols,
                    const word *c, const word *m, size_t stride) {
	variants[variant]->combine(f, dst, start, rows, cols, c, m, stride);
}

static void multiply(int variant, const gf2_field *f, word *dst, const word *a, const word *b, size_t n) {
	variants[variant]->multiply(f, dst, a, b, n);
}

static void square(int variant, const gf2_field *f, word *dst, const word *a, size_t n) {
	variants[variant]->square(f, dst, a, n);
}

static void apply(int variant, const gf2_field *f, word *dst, const word *table, const word *a, size_t n) {
	variants[variant]->map(f, dst, table, a, n);
}

static size_t rank(int variant, const gf2_field *f, word *v, size_t n) { return variants[variant]->rank(f, v, n); }

static int reconstruct(int variant, const gf2_field *f, word *message, size_t k, size_t roots, const word *points,
                       const word *values, size_t n, const word *ignored, size_t ignored_count) {
	return variants[variant]->reconstruct(f, message, k, roots, points, values, n, ignored, ignored_count);
}

#cgo noescape dots
#cgo nocallback dots
#cgo noescape combine
#cgo nocallback combine
#cgo noescape multiply
#cgo nocallback multiply
#cgo noescape square
#cgo nocallback square
#cgo noescape apply
#cgo nocallback apply
#cgo noescape rank
#cgo nocallback rank
#cgo noescape reconstruct
#cgo nocallback reconstruct
*/
import "C"

import (
	"math/big"
	"unsafe"

	"golang.org/x/sys/cpu"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/arith/simd"
)

// variant numbers the sets of C kernels. A CPU that has one has all the earlier ones.
type variant int

const (
	portable variant = iota
	twoLanes         // AVX2 with PCLMULQDQ, or NEON with PMULL
	vpclmul          // AVX2 with VPCLMULQDQ
	avx512
)

// fastest returns the last variant that a level allows on this CPU.
func fastest(level simd.Level) variant {
	switch level = usable(level); {
	case cpu.ARM64.HasPMULL: // arm64 has only the one level.
		return twoLanes
	case level == simd.Portable:
		return portable
	case level == simd.AVX512:
		return avx512
	case C.has_vpclmul() != 0: // Package cpu reports this feature only together with AVX-512.
		return vpclmul
	}
	return twoLanes
}

// kernels calls one variant of the C kernels on one field. It checks every length first: C does not.
type kernels[E Words] struct {
	variant variant
	field   *C.gf2_field
}

func newKernels[E Words](v variant, modulus *big.Int) kernels[E] {
	var e E
	degree := modulus.BitLen() - 1
	words := (degree + 63) / 64
	spare := 64*words - degree
	tail := new(big.Int).SetBit(modulus, degree, 0)
	tail.Lsh(tail, uint(spare))
	field := &C.gf2_field{
		degree: C.size_t(degree), words: C.size_t(words), padded: C.size_t(len(e)),
		spare: C.size_t(spare), tail_words: C.size_t((tail.BitLen() + 63) / 64),
	}
	// Long division gives the reciprocal, one bit at a time.
	remainder := new(big.Int).SetBit(new(big.Int), degree+64*words, 1)
	for i := 64 * words; i >= 0; i-- {
		digit := remainder.Bit(degree + i)
		if digit == 1 {
			remainder.Xor(remainder, new(big.Int).Lsh(modulus, uint(i)))
		}
		if i < 64*words {
			field.reciprocal[i/64] |= C.word(digit) << (i % 64)
			field.tail[i/64] |= C.word(tail.Bit(i)) << (i % 64)
		}
	}
	return kernels[E]{variant: v, field: field}
}

func (k kernels[E]) dots(dst []E, a, b algebra.Matrix[E]) {
	rows, cols := len(dst), a.Cols
	C.dots(C.int(k.variant), k.field, address(dst), C.size_t(rows), C.size_t(cols),
		address(span(a, rows, cols)), C.size_t(a.Stride), address(span(b, rows, cols)), C.size_t(b.Stride))
}

// combine sets dst to start + c·m, where start is nil or dst.
func (k kernels[E]) combine(dst, start, c []E, m algebra.Matrix[E]) {
	rows, cols := len(c), len(dst)
	C.combine(C.int(k.variant), k.field, address(dst), address(start), C.size_t(rows), C.size_t(cols),
		address(c), address(span(m, rows, cols)), C.size_t(m.Stride))
}

func (k kernels[E]) multiply(dst, a, b []E) {
	n := len(dst)
	C.multiply(C.int(k.variant), k.field, address(dst), address(a[:n]), address(b[:n]), C.size_t(n))
}

func (k kernels[E]) square(dst, a []E) {
	n := len(dst)
	C.square(C.int(k.variant), k.field, address(dst), address(a[:n]), C.size_t(n))
}

func (k kernels[E]) apply(dst []E, table []uint64, a []E) {
	n := len(dst)
	C.apply(C.int(k.variant), k.field, address(dst), address(table), address(a[:n]), C.size_t(n))
}

func (k kernels[E]) rank(v []E) int {
	return int(C.rank(C.int(k.variant), k.field, address(v), C.size_t(len(v))))
}

func (k kernels[E]) reconstruct(message []E, roots int, points, values, ignored []E) (rank int, ok bool) {
	n, terms := len(points), len(message)
	if k.field.words > shortWords || roots+n > int(k.field.degree) || terms == 0 || roots < 0 || roots > terms || terms+len(ignored) > roots+n {
		panic("gf2: a reconstruction outside the kernel's sizes")
	}
	rank = int(C.reconstruct(C.int(k.variant), k.field, address(message), C.size_t(terms), C.size_t(roots),
		address(points), address(values[:n]), C.size_t(n), address(ignored), C.size_t(len(ignored))))
	return rank, rank >= 0
}

// span returns the part of m's data that a kernel reads for the given shape.
func span[E any](m algebra.Matrix[E], rows, cols int) []E {
	if rows == 0 || cols == 0 {
		return nil
	}
	if m.Stride < 0 {
		panic("gf2: negative stride")
	}
	return m.Data[:(rows-1)*m.Stride+cols]
}

func address[E any](v []E) *C.word { return (*C.word)(unsafe.Pointer(unsafe.SliceData(v))) }
