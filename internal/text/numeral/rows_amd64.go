package numeral

/*
#cgo CFLAGS: -O2
#cgo noescape numeral_scan_rows
#cgo nocallback numeral_scan_rows
#include <stddef.h>
#include <stdint.h>
size_t numeral_scan_rows(int64_t *dst, const uint8_t *text, size_t length, size_t rows, size_t columns);
*/
import "C"

import "github.com/rankrm/rankrm/internal/arith/simd"

// margin is how far numeral_scan_rows may read before and after its text.
const margin = 96

// scanRows returns the length of the matrix that starts text, and appends its entries; or else 0.
func (l *List) scanRows(text []byte, rows, columns int) int {
	if level, _ := simd.Chosen(); level < simd.AVX2 {
		return 0
	}
	// An entry has at most a space, a sign, 16 digits and a comma.
	text = text[:min(len(text), rows*(19*columns+4)+2)]
	if len(l.padded) < len(text)+2*margin {
		l.padded = make([]byte, len(text)+len(text)/8+2*margin)
	}
	clear(l.padded[margin+copy(l.padded[margin:], text):][:margin])
	start := l.Len()
	dst := l.Extend(rows * columns)
	n := int(C.numeral_scan_rows((*C.int64_t)(&dst[0]), (*C.uint8_t)(&l.padded[margin]), C.size_t(len(text)), C.size_t(rows), C.size_t(columns)))
	if n == 0 {
		l.num = l.num[:start]
	}
	return n
}
