package finitefield

import "github.com/rankrm/rankrm/internal/finitefield/gf2"

// Residues reports whether an element is, in memory, one integer that is its residue. If so it returns the
// modulus: a prime, or if binary is set the bits of a polynomial over F₂.
func (x *Extension[B]) Residues() (modulus uint64, binary, ok bool) {
	switch any(x.Backend).(type) {
	case *prime:
		return x.field.residues.p, false, true
	case *gf2.Bytes, *gf2.Packed[[1]uint64], oneWord:
		for i, c := range x.field.modulus {
			modulus |= c << i
		}
		return modulus, true, x.field.degree < 64
	}
	return 0, false, false
}
