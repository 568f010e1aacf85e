package modvec

// #cgo noescape rm_reduce_limbs
// #cgo nocallback rm_reduce_limbs
// #include "limbs.h"
import "C"

import (
	"math/big"
	"math/bits"
	"unsafe"

	"github.com/rankrm/rankrm/internal/arith/rational"
)

// MaxFlatPrimes is the most primes that [Images.Flat] takes.
const MaxFlatPrimes = rational.MaxFlatBits / C.DIGIT_BITS

func limbs(v []big.Word) *C.uint64_t { return (*C.uint64_t)(unsafe.Pointer(unsafe.SliceData(v))) }

// load sets g to the residues of some integers modulo p, cols to a row.
func (g *Grid) load(p Modulus, f rational.Flat, cols int) {
	g.Reset(p, f.Len()/cols, cols)
	var weights [rational.MaxFlatBits/64 + 2]uint64
	width, base := f.Width(), -uint64(p)%uint64(p)
	weights[0] = p.Mul(base, base)
	for k := range width {
		weights[k+1] = p.Mul(weights[k], base)
	}
	weights[width] = p.Neg(weights[width])
	C.rm_reduce_limbs(C.uint64_t(p), g.shape, words(g.data), limbs(f.Limbs), C.int64_t(width), words(weights[:]))
}

// Flat returns the integers of least magnitude with these images. They are in small, which has a word for each,
// if their width is 1, and otherwise in the storage of long.
func (m *Images) Flat(small []int64, long *rational.Flat) rational.Flat {
	if _, ok := m.words(small); ok {
		return rational.FlatWords(small)
	}
	m.lift(long, 1)
	return *long
}

// lift is Flat in dst. It gives up if a magnitude is past about the given share of the product of the primes.
func (m *Images) lift(dst *rational.Flat, share float64) bool {
	n, product := len(m.Primes), big.NewInt(1)
	var prime, cofactor big.Int
	for _, p := range m.Primes {
		product.Mul(product, prime.SetUint64(p))
	}
	dst.Reset(m.Len(), max(64, product.BitLen()))
	width := dst.Width()
	primes, table := make([]C.crt_prime, n), make([]uint64, width*(n+1)+n)
	setColumn := func(i int, x *big.Int) {
		for k, limb := range x.Bits() {
			table[k*(n+1)+i] = uint64(limb)
		}
	}
	for i, p := range m.Primes {
		setColumn(i, cofactor.Quo(product, prime.SetUint64(p)))
		inverse := Modulus(p).Inv(Modulus(p).Int(&cofactor))
		quotient, _ := bits.Div64(inverse, 0, p)
		primes[i] = C.crt_prime{p: C.uint64_t(p), inverse: C.uint64_t(inverse), quotient: C.uint64_t(quotient), reciprocal: C.double(1 / float64(p))}
	}
	cofactor.Lsh(big.NewInt(1), uint(64*width))
	setColumn(n, cofactor.Sub(&cofactor, product))
	return C.rm_lift_limbs(limbs(dst.Limbs), C.int64_t(m.Len()), C.int64_t(width), words(m.Residues), &primes[0], C.int64_t(n),
		words(table), C.double(share), words(table[width*(n+1):])) != 0
}
