package numeral

import (
	"encoding/binary"
	"math/bits"
)

// Scan appends the plain numbers that stand from text[at] on, each followed by a comma or by the
// bracket that closes their list: integers of up to 16 digits, and fractions of them in quotes. It
// stops after that bracket, or before anything else, or once the list has most entries, and returns
// the place.
func (l *List) Scan(text []byte, at, most int) (next int, closed bool) {
	for {
		if at, closed = l.scanIntegers(text, at, most); closed || len(l.num) >= most {
			return at, closed
		}
		x, size := quotedFraction(text[at:])
		if size == 0 {
			return at, false
		}
		l.Add(x)
		if at += size; text[at-1] == ']' {
			return at, true
		}
	}
}

// ScanMatrix appends the entries of the JSON matrix at text[at], and returns the place after it. It is
// several times quicker than [List.Scan], row by row, but reports false and appends nothing unless the CPU
// has AVX2, the matrix has the given shape, and its entries are integers of up to 16 digits.
func (l *List) ScanMatrix(text []byte, at, rows, columns int) (next int, ok bool) {
	n := l.scanRows(text[at:], rows, columns)
	return at + n, n > 0
}

func (l *List) scanIntegers(text []byte, at, most int) (next int, closed bool) {
	num := l.num
	for at+24 <= len(text) && len(num) < most && !closed {
		window, i := (*[24]byte)(text[at:]), 0
		// Over a small field a matrix is single digits: take "d,d,d,d," at once.
		if d := binary.LittleEndian.Uint64(window[:]) ^ 0x2c302c302c302c30; (d|(d+0x0006000600060006))&0xfff0fff0fff0fff0 == 0 {
			num = append(num, int64(d&15), int64(d>>16&15), int64(d>>32&15), int64(d>>48))
			at += 8
			continue
		}
		if x, size := shortInteger(window); size > 0 {
			num = append(num, x)
			at += size
			continue
		}
		if window[0] == ' ' {
			i = 1
		}
		var minus int
		if window[i] == '-' {
			minus = 1
		}
		i += minus
		x, n := eight(window[i:])
		if n == 8 {
			x, n = sixteen(window[i:])
		}
		after := window[i+n]
		if closed = after == ']'; n == 0 || !closed && after != ',' {
			closed = false
			break
		}
		num = append(num, x^int64(-minus)+int64(minus))
		at += i + n + 1
	}
	l.num = num
	return at, closed
}

// shortInteger reads an integer of up to seven digits and its comma, or returns a size of 0. The size
// comes from the comma alone, so the processor can start on the next number before this one is done.
func shortInteger(window *[24]byte) (x int64, size int) {
	commas := binary.LittleEndian.Uint64(window[1:]) ^ 0x2c2c2c2c2c2c2c2c
	size = bits.TrailingZeros64((commas-0x0101010101010101)&^commas&0x8080808080808080)>>3 + 2
	minus := int((uint64(window[0]^'-') - 1) >> 63)
	x, n := eight(window[minus:][:8])
	if uint(n-1) >= 7 || minus+n+1 != size {
		return 0, 0
	}
	return x ^ int64(-minus) + int64(minus), size
}

// quotedFraction reads text such as "-3/4", and the comma or bracket after it. Its size is 0 if the
// text is anything else.
func quotedFraction(text []byte) (x Number, size int) {
	if len(text) < 40 {
		return x, 0
	}
	i, minus := 1, 0
	if text[0] == ' ' {
		i = 2
	}
	if text[i] == '-' {
		minus = 1
	}
	num, n := sixteen(text[i+minus:])
	if text[i-1] != '"' || n == 0 || text[i+minus+n] != '/' {
		return x, 0
	}
	i += minus + n + 1
	den, n := sixteen(text[i:])
	if i += n; den == 0 || text[i] != '"' || text[i+1] != ',' && text[i+1] != ']' {
		return x, 0
	}
	return Number{Num: num ^ int64(-minus) + int64(minus), Den: den}, i + 2
}

func sixteen(text []byte) (int64, int) {
	x, n := eight(text)
	if n < 8 {
		return x, n
	}
	low, more := eight(text[8:])
	return x*powersOfTen[more] + low, 8 + more
}

// eight returns the value and the number of the digits that start text, up to eight of them. It
// works on all eight bytes at once, joining digits into pairs, pairs into fours, and those into one.
func eight(text []byte) (int64, int) {
	x := binary.LittleEndian.Uint64(text) ^ 0x3030303030303030
	n := bits.TrailingZeros64((x+0x7676767676767676|x)&0x8080808080808080) >> 3
	x = x << (64 - 8*uint(n)) * (1 + 10<<8) >> 8 & 0x00ff00ff00ff00ff * (1 + 100<<16) >> 16
	return int64(x & 0x0000ffff0000ffff * (1 + 10000<<32) >> 32), n
}
