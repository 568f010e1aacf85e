package finitefield

import (
	"fmt"
	"slices"

	"github.com/rankrm/rankrm/algebra"
)

// variable is a root of a monic irreducible polynomial.
type variable struct {
	name       string
	synonym    string   // another name that it has in expressions, or ""
	polynomial []uint64 // lowest coefficient first
	stride     int      // its own index in the product basis, if its degree is above 1
}

func (v variable) degree() int { return len(v.polynomial) - 1 }

// power returns the variable's e-th power as the factors of a printed term: none for e = 0, and otherwise one.
func (v variable) power(e int) []string {
	switch e {
	case 0:
		return nil
	case 1:
		return []string{v.name}
	}
	return []string{fmt.Sprint(v.name, "^", e)}
}

// presentation relates the user's variables to the one generator x that back ends know.
//
// Roots of coprime degrees generate their whole field by their sum (Brawley and Carlitz), so x is the
// sum of the variables of degree above 1.
type presentation struct {
	variables []variable
	modulus   []uint64 // of x
	// Row i of toProduct is xⁱ in the product basis, and toPowers is its inverse. Both are empty when
	// the two bases are the same.
	toProduct, toPowers algebra.Matrix[uint64]
}

func newPresentation(residues *prime, variables []variable) presentation {
	s := presentation{variables: variables, modulus: []uint64{0, 1}}
	var proper []variable
	degree := 1
	for i := range variables {
		variables[i].stride = degree
		v := variables[i]
		if v.degree() > 1 {
			proper, s.modulus, degree = append(proper, v), v.polynomial, degree*v.degree()
		}
	}
	if len(proper) < 2 {
		return s
	}

	powers := algebra.NewMatrix[uint64](degree+1, degree)
	powers.Data[0] = 1
	for i := range degree {
		for _, v := range proper {
			v.addMultiple(residues, powers.Row(i+1), powers.Row(i))
		}
	}
	s.toProduct = powers.Slice(0, degree, 0, degree)
	s.toPowers = residues.invert(s.toProduct)
	s.modulus = make([]uint64, degree+1)
	residues.AddRows(s.modulus[:degree], powers.Row(degree), s.toPowers)
	residues.Scale(s.modulus, residues.p-1, s.modulus)
	s.modulus[degree] = 1
	return s
}

// addMultiple adds v·a to dst, both in the product basis.
func (v variable) addMultiple(residues *prime, dst, a []uint64) {
	top := v.degree() - 1
	for i, c := range a {
		if i/v.stride%v.degree() < top {
			dst[i+v.stride] = residues.Add(dst[i+v.stride], c)
			continue
		}
		for e, coefficient := range v.polynomial[:top+1] {
			j := i - (top-e)*v.stride
			dst[j] = residues.Sub(dst[j], residues.Mul(c, coefficient))
		}
	}
}

// invert returns the inverse of an invertible matrix: the kernel of (mᵀ | −1) has the rows of (m⁻¹ | 1).
func (f *prime) invert(m algebra.Matrix[uint64]) algebra.Matrix[uint64] {
	n := m.Rows
	system := algebra.NewMatrix[uint64](n, 2*n)
	for i := range n {
		for j := range n {
			system.Row(i)[j] = m.At(j, i)
		}
		system.Row(i)[n+i] = f.p - 1
	}
	return f.eliminate(system).Kernel().Slice(0, n, 0, n)
}

// changeBasis returns c·m, or c itself if m is empty.
func (f *Field) changeBasis(c []uint64, m algebra.Matrix[uint64]) []uint64 {
	if m.Rows == 0 {
		return c
	}
	return algebra.Product(f.residues, algebra.Repeat(c, 1), m).Data
}

// FromCoordinates returns the element with the given coordinates in the product basis, modulo p.
func (f *Field) FromCoordinates(c []uint64) (Element, error) {
	if len(c) != f.degree {
		return Element{}, fmt.Errorf("an element has %d coordinates, the field needs %d", len(c), f.degree)
	}
	var bound uint64
	for _, x := range c {
		bound |= x
	}
	p := f.residues.p
	if bound >= p {
		c = slices.Clone(c)
		for i, x := range c {
			if x >= p {
				c[i] = x % p
			}
		}
	}
	return f.fromProduct(c), nil
}

func (f *Field) fromProduct(c []uint64) Element {
	return f.fromCoordinates(f.changeBasis(c, f.toPowers))
}

// monomial returns element i of the product basis.
func (f *Field) monomial(i int) Element {
	c := make([]uint64, f.degree)
	c[i] = 1
	return f.fromProduct(c)
}

// value returns the element that v stands for.
func (f *Field) value(v variable) Element {
	if v.degree() == 1 {
		return f.constant(f.residues.Sub(0, v.polynomial[0]))
	}
	return f.monomial(v.stride)
}

// AppendCoordinates appends the coordinates of a in the product basis.
func (f *Field) AppendCoordinates(dst []uint64, a Element) []uint64 {
	start := len(dst)
	dst = slices.Grow(dst, f.degree)[:start+f.degree]
	f.coordinates(dst[start:], a)
	copy(dst[start:], f.changeBasis(dst[start:], f.toProduct))
	return dst
}

// Variables returns the names of the variables.
func (f *Field) Variables() []string {
	names := make([]string, len(f.variables))
	for i, v := range f.variables {
		names[i] = v.name
	}
	return names
}

// Polynomials returns the polynomial of each variable.
func (f *Field) Polynomials() []string {
	texts := make([]string, len(f.variables))
	for i, v := range f.variables {
		texts[i] = formatTerms(v.polynomial, v.power)
	}
	return texts
}

// Automorphisms returns, for each generator of the group, the images of the variables that it moves.
func (f *Field) Automorphisms() []map[string]string {
	generators := make([]map[string]string, len(f.group.Type()))
	for i := range generators {
		generators[i] = map[string]string{}
		for _, v := range f.variables {
			if image := f.Apply(f.group.Generator(i), f.value(v)); image != f.value(v) {
				generators[i][v.name] = image.String()
			}
		}
	}
	return generators
}
