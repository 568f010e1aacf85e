package gf2

import "math/bits"

// frobeniusTable returns the matrix of a ↦ a^(2^s), for s > 0, laid out for the kernel in use.
func (f *Packed[E]) frobeniusTable(s int) []uint64 {
	var x E
	x[0] = 2
	for range s {
		x = f.Mul(x, x)
	}
	images := make([]E, 64*len(x))
	images[0] = f.One()
	for i := 1; i < f.group.Order(); i++ {
		images[i] = f.Mul(images[i-1], x)
	}
	if f.variant == avx512 {
		return blockTable(images)
	}
	return nibbleTable(images)
}

// nibbleTable lists, for each nibble of an element, the images of its 16 values.
func nibbleTable[E Words](images []E) []uint64 {
	words := len(images[0])
	table := make([]uint64, 4*len(images)*words)
	for nibble := range len(images) / 4 {
		entries := table[16*nibble*words:]
		for value := uint(1); value < 16; value++ {
			image, rest := images[4*nibble+bits.TrailingZeros(value)], int(value&(value-1))
			for w := range words {
				entries[int(value)*words+w] = entries[rest*words+w] ^ image[w]
			}
		}
	}
	return table
}

// blockColumn returns the block of 8×8 bits with one given column, in GFNI's layout: byte 7 − i is row i.
func blockColumn(entries byte, column int) (block uint64) {
	for row := range 8 {
		block |= uint64(entries>>row&1) << (8*(7-row) + column)
	}
	return block
}

// blockTable cuts the matrix into blocks.
// Entry [w][turn][v][b] takes byte (b + turn) mod 8 of word w to byte b of word v.
func blockTable[E Words](images []E) []uint64 {
	words := len(images[0])
	table := make([]uint64, 64*words*words)
	for column, image := range images {
		w, from := column/64, column/8%8
		for to := range 8 * words {
			v, b := to/8, to%8
			turn := (from - b + 8) % 8
			table[((w*8+turn)*words+v)*8+b] |= blockColumn(byte(image[v]>>(8*b)), column%8)
		}
	}
	return table
}
