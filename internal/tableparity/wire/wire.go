// Package wire writes and reads what a parity file is made of: its records, in frames with checksums,
// and within a record counts, integers and strings of bytes. Counts and integers are the varints of
// package encoding/binary, with no bound on an integer's length.
package wire

import (
	"encoding/binary"
	"errors"
	"math"
	"math/big"
	"math/bits"

	"github.com/rankrm/rankrm/internal/arith/rational"
)

// ErrMalformed is the error for bytes that do not hold the values expected of them.
var ErrMalformed = errors.New("its contents are malformed")

// AppendCount writes a number that is not negative.
func AppendCount(dst []byte, n int) []byte { return binary.AppendUvarint(dst, uint64(n)) }

// AppendBytes writes a string, after its length.
func AppendBytes(dst, text []byte) []byte { return append(AppendCount(dst, len(text)), text...) }

var one = big.NewInt(1)

// AppendBig writes 2x, or −2x − 1 if x is negative, seven bits to a byte and lowest first.
func AppendBig(dst []byte, x *big.Int) []byte {
	if x.IsInt64() {
		return binary.AppendVarint(dst, x.Int64())
	}
	z := new(big.Int).Lsh(x, 1)
	if x.Sign() < 0 {
		z.Sub(z.Neg(z), one)
	}
	words := z.Bits()
	for at, end := 0, z.BitLen(); at < end; at += 7 {
		i, shift := at/bits.UintSize, at%bits.UintSize
		group := words[i] >> shift
		if i+1 < len(words) {
			group |= words[i+1] << (bits.UintSize - shift)
		}
		dst = append(dst, byte(group)|0x80)
	}
	dst[len(dst)-1] &^= 0x80
	return dst
}

// AppendVector writes the denominator of v, and then its numerators.
func AppendVector(dst []byte, v rational.Vector) []byte {
	if v.IsSmall() {
		dst = binary.AppendVarint(dst, v.Den)
		for _, x := range v.Small {
			dst = binary.AppendVarint(dst, x)
		}
		return dst
	}
	dst = AppendBig(dst, v.BigDen)
	for _, x := range v.Big {
		dst = AppendBig(dst, x)
	}
	return dst
}

// Reader reads values in turn. After a failure every method returns a harmless value, so a caller
// may read a whole record and then ask [Reader.Close] once.
type Reader struct {
	rest   []byte
	failed bool
}

// NewReader returns a reader whose strings share data's storage.
func NewReader(data []byte) *Reader { return &Reader{rest: data} }

// Require fails the reader unless a condition holds. It reports whether the reader is still sound.
func (r *Reader) Require(condition bool) bool {
	if !condition {
		r.rest, r.failed = nil, true
	}
	return !r.failed
}

// Len returns the number of bytes left.
func (r *Reader) Len() int { return len(r.rest) }

// Close returns [ErrMalformed] if reading has failed, or has left bytes over.
func (r *Reader) Close() error {
	if !r.Require(len(r.rest) == 0) {
		return ErrMalformed
	}
	return nil
}

// Count reads a number from 0 to most.
func (r *Reader) Count(most int) int {
	n, size := binary.Uvarint(r.rest)
	if !r.Require(size > 0 && n <= uint64(most)) {
		return 0
	}
	r.rest = r.rest[size:]
	return int(n)
}

// Take reads the next n bytes.
func (r *Reader) Take(n int) (taken []byte) {
	if r.Require(n <= len(r.rest)) {
		taken, r.rest = r.rest[:n:n], r.rest[n:]
	}
	return taken
}

// Bytes reads a string.
func (r *Reader) Bytes() []byte { return r.Take(r.Count(math.MaxInt)) }

// Big reads an integer.
func (r *Reader) Big() *big.Int {
	size := 1
	for size <= len(r.rest) && r.rest[size-1] >= 0x80 {
		size++
	}
	words := make([]big.Word, 7*size/bits.UintSize+2)
	for k, b := range r.Take(size) {
		i, shift, group := 7*k/bits.UintSize, 7*k%bits.UintSize, big.Word(b&0x7f)
		words[i] |= group << shift
		words[i+1] |= group >> (bits.UintSize - shift)
	}
	negative := words[0]&1 == 1
	z := new(big.Int).SetBits(words)
	z.Rsh(z, 1)
	if negative {
		z.Not(z)
	}
	return z
}

// Denominator reads a positive integer.
func (r *Reader) Denominator() *big.Int {
	if den := r.Big(); r.Require(den.Sign() > 0) {
		return den
	}
	return big.NewInt(1)
}

// Vector reads a vector of n entries.
func (r *Reader) Vector(n int) rational.Vector {
	den, small := r.Denominator(), make([]int64, 0, n)
	for len(small) < n && den.IsInt64() {
		x, size := binary.Varint(r.rest)
		if size <= 0 {
			break
		}
		small, r.rest = append(small, x), r.rest[size:]
	}
	if len(small) == n {
		return rational.FromInt64(small, den.Int64())
	}
	num, _ := rational.Vector{Small: small}.Ints()
	for len(num) < n {
		num = append(num, r.Big())
	}
	return rational.FromBig(num, den)
}
