package modvec

// #include "dispatch.h"
import "C"

import (
	"math/big"
	"math/bits"

	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/arith/simd"
)

// treeBits is, for each level of the kernels, the size from which FLINT's remainder trees beat the
// quadratic product of digits and powers. BenchmarkReduce measures both.
var treeBits = [...]int{simd.Portable: 1 << 16, simd.AVX2: 1 << 18, simd.AVX512: 1 << 21}

// Integers is a matrix of integers of any size, ready to be reduced modulo many primes.
type Integers struct {
	Level      simd.Level
	rows, cols int
	bits       int
	small      []int64    // the entries, if all of them fit
	large      []*big.Int // otherwise
	digits     []uint64   // for each entry a sign, then its digits; empty until needed
	powers     []uint64

	primes   []uint64
	residues []uint64 // for each batch of primes, for each entry, Batch residues; empty until needed
}

// Set makes z the numerators of the vectors, cut into rows of cols. An empty vector is a row of zeros.
func (z *Integers) Set(cols int, vectors ...rational.Vector) {
	z.cols, z.small, z.large, z.digits = cols, z.small[:0], z.large[:0], z.digits[:0]
	if rational.AllSmall(vectors) {
		for _, v := range vectors {
			if z.small = append(z.small, v.Small...); v.Len() == 0 {
				z.small = append(z.small, make([]int64, cols)...)
			}
		}
		z.rows = len(z.small) / cols
		z.bits = bits.Len64(uint64(C.rm_magnitude(C.int(z.Level), signed(z.small), C.int64_t(len(z.small)))))
		return
	}
	for _, v := range vectors {
		if v.Len() == 0 {
			v.Small = make([]int64, cols)
		}
		num, _ := v.Ints()
		z.large = append(z.large, num...)
	}
	z.rows, z.bits = len(z.large)/cols, 0
	for _, x := range z.large {
		z.bits = max(z.bits, x.BitLen())
	}
}

// Size returns the numbers of rows and columns.
func (z *Integers) Size() (rows, cols int) { return z.rows, z.cols }

// Bits returns the bit length of the largest entry.
func (z *Integers) Bits() int { return z.bits }

// Ints returns the entries, row by row, which the caller must not change.
func (z *Integers) Ints() []*big.Int {
	if len(z.large) > 0 {
		return z.large
	}
	num, _ := rational.Vector{Small: z.small}.Ints()
	return num
}

// Use announces the distinct primes by which z is about to be reduced, and keeps the slice.
func (z *Integers) Use(primes []uint64) { z.primes, z.residues = primes, z.residues[:0] }

// Load sets g to the residues modulo the i-th prime in use.
func (z *Integers) Load(g *Grid, i int) {
	p := z.primes[i]
	g.Reset(Modulus(p), z.rows, z.cols)
	if len(z.large) == 0 {
		C.rm_reduce_words(C.int(z.Level), C.uint64_t(p), g.shape, words(g.data), signed(z.small), C.int64_t(z.cols), flag(z.below(p)))
		return
	}
	batch := z.batch(i / Batch)[i%Batch:]
	for r := range z.rows {
		row := g.Row(r)
		for j := range row {
			row[j] = batch[(r*z.cols+j)*Batch]
		}
	}
}

// below reports whether every entry is a word of magnitude below p.
func (z *Integers) below(p uint64) bool { return len(z.large) == 0 && z.bits < bits.Len64(p) }

// batch returns Batch residues for each entry, modulo the b-th batch of the primes in use.
func (z *Integers) batch(b int) []uint64 {
	size := z.rows * z.cols * Batch
	if len(z.residues) == 0 {
		z.residues = resize(z.residues, pad(len(z.primes))/Batch*size)
		if z.bits >= treeBits[z.Level] && len(z.primes)*C.DIGIT_BITS >= treeBits[z.Level] {
			z.reduceByTree()
		} else {
			z.reduceByDigits()
		}
	}
	return z.residues[b*size:][:size]
}

// batchPrimes returns the b-th batch of the primes in use, filled up with copies of its first.
func (z *Integers) batchPrimes(b int) (primes [Batch]uint64, count int) {
	count = copy(primes[:], z.primes[b*Batch:])
	for l := count; l < Batch; l++ {
		primes[l] = primes[0]
	}
	return primes, count
}

func (z *Integers) reduceByDigits() {
	count, n := z.rows*z.cols, z.bits/C.DIGIT_BITS+1
	if len(z.digits) == 0 {
		z.digits = resize(z.digits, count*(n+1))
		for i, x := range z.small {
			cutDigits(z.digits[i*(n+1):][:n+1], x < 0, []big.Word{big.Word(max(x, -x))})
		}
		for i, x := range z.large {
			cutDigits(z.digits[i*(n+1):][:n+1], x.Sign() < 0, x.Bits())
		}
	}
	z.powers = resize(z.powers, (n+1)*Batch)
	for b := range pad(len(z.primes)) / Batch {
		primes, _ := z.batchPrimes(b)
		copy(z.powers, primes[:])
		C.rm_reduce_digits(C.int(z.Level), words(z.powers), words(z.residues[b*count*Batch:]), words(z.digits),
			C.int64_t(count), C.int64_t(n), words(z.powers[Batch:]))
	}
}

func cutDigits(dst []uint64, negative bool, limbs []big.Word) {
	limb := func(i int) uint64 {
		if i < len(limbs) {
			return uint64(limbs[i])
		}
		return 0
	}
	dst[0] = uint64(flag(negative))
	for k := range dst[1:] {
		i, shift := k*C.DIGIT_BITS/64, uint(k*C.DIGIT_BITS%64)
		dst[1+k] = (limb(i)>>shift | limb(i+1)<<(64-shift)) & (1<<C.DIGIT_BITS - 1)
	}
}

func (z *Integers) reduceByTree() {
	remainders, err := cflint.Remainders(z.large, z.primes)
	if err != nil {
		panic("residue: the primes in use are not distinct primes: " + err.Error())
	}
	count := len(z.large)
	for e := range count {
		for i := range pad(len(z.primes)) {
			from := i
			if i >= len(z.primes) {
				from = i / Batch * Batch
			}
			z.residues[(i/Batch*count+e)*Batch+i%Batch] = remainders[e*len(z.primes)+from]
		}
	}
}
