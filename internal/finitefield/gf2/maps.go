package gf2

import "math/bits"

// tableBudget is the memory, in bytes, past which only the powers of two get a table. Up to degree 512
// it is never passed. At degree 1024, a table for each element of the group would take 512 MiB.
const tableBudget = 64 << 20

// frobenius returns the table of a ↦ a^(2^s), for s > 0, or nil if the map must be composed of others.
func (f *Packed[E]) frobenius(s int) []uint64 {
	if table := f.tables[s].Load(); table != nil {
		return *table
	}
	if s&(s-1) != 0 && f.tableBytes.Load() >= tableBudget {
		return nil
	}
	table := f.frobeniusTable(s)
	if f.tables[s].CompareAndSwap(nil, &table) {
		f.tableBytes.Add(8 * int64(len(table)))
	}
	return table
}

// frobeniusTable returns the matrix of a ↦ a^(2^s), laid out for the kernel in use.
func (f *Packed[E]) frobeniusTable(s int) []uint64 {
	var x E
	x[0] = 2
	for range s {
		x = f.Mul(x, x)
	}
	images := make([]E, 64*len(x))
	images[0] = f.One()
	for done, degree := 1, f.group.Order(); done < degree; done, x = 2*done, f.Mul(x, x) {
		next := images[done:min(2*done, degree)]
		f.Scale(next, x, images[:len(next)])
	}
	if f.variant == avx512 && len(x) <= shortWords {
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
