package finitefield

import (
	"math/big"
	"math/bits"
	"slices"
	"sync"
	"unsafe"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/cflint"
)

// reference is the back end on fq_nmod, which serves every field. An element is its coefficients, a
// word each, held in a string so that it is an immutable value. Zero is the empty string.
type reference struct {
	algebra.Loops[string]
	fq       *cflint.Fq
	residues *prime
	group    *algebra.Group
	zeros    []uint64
	// frobenius[s] returns the matrix of a ↦ a^(p^s), which acts on columns.
	frobenius []func() algebra.Matrix[uint64]
}

// directDegree is the degree up to which every power of the Frobenius map may have its own matrix.
// Past it they would fill gigabytes, and only the powers of two have one.
const directDegree = 256

func newReference(fq *cflint.Fq, residues *prime, group *algebra.Group) *reference {
	f := &reference{fq: fq, residues: residues, group: group, zeros: make([]uint64, group.Order())}
	f.Scalars = f
	for s := range group.Order() {
		f.frobenius = append(f.frobenius, sync.OnceValue(func() algebra.Matrix[uint64] { return f.frobeniusMatrix(s) }))
	}
	return f
}

func (f *reference) frobeniusMatrix(s int) algebra.Matrix[uint64] {
	m := len(f.zeros)
	x := f.monomial(1)
	if s == 1 {
		x = power(f, x, new(big.Int).SetUint64(f.residues.p))
	} else {
		x = f.Apply(s/2, f.Apply(s-s/2, x))
	}
	images := algebra.NewMatrix[uint64](m, m)
	for i, image := 0, f.One(); i < m; i, image = i+1, f.Mul(image, x) {
		copy(images.Row(i), f.words(image))
	}
	return images.Transpose()
}

// words returns the coefficients of a, which must not be changed.
func (f *reference) words(a string) []uint64 {
	if a == "" {
		return f.zeros
	}
	return wordsOf(a)
}

// build calls fill to write the coefficients of a new element, and returns that element.
func (f *reference) build(fill func(dst []uint64)) string {
	c := make([]uint64, len(f.zeros))
	fill(c)
	if slices.Equal(c, f.zeros) {
		return ""
	}
	return unsafe.String((*byte)(unsafe.Pointer(&c[0])), 8*len(c))
}

func (f *reference) monomial(i int) string { return f.build(func(dst []uint64) { dst[i] = 1 }) }

func (f *reference) FromCoordinates(c []uint64) string {
	return f.build(func(dst []uint64) { copy(dst, c) })
}

func (f *reference) Coordinates(dst []uint64, a string) { copy(dst, f.words(a)) }
func (f *reference) PrimeRank(v []string) int           { return coordinateRank(f.residues, f, v) }
func (f *reference) Group() *algebra.Group              { return f.group }
func (f *reference) One() string                        { return f.monomial(0) }
func (*reference) IsZero(a string) bool                 { return a == "" }

func (f *reference) Add(a, b string) string {
	return f.build(func(dst []uint64) {
		x, y := f.words(a), f.words(b)
		for i := range dst {
			dst[i] = f.residues.Add(x[i], y[i])
		}
	})
}

func (f *reference) Sub(a, b string) string {
	return f.build(func(dst []uint64) {
		x, y := f.words(a), f.words(b)
		for i := range dst {
			dst[i] = f.residues.Sub(x[i], y[i])
		}
	})
}

func (f *reference) Mul(a, b string) string {
	return f.build(func(dst []uint64) { must(f.fq.Mul(dst, f.words(a), f.words(b))) })
}

func (f *reference) Inv(a string) (string, error) {
	if a == "" {
		return "", algebra.ErrNotInvertible
	}
	return f.build(func(dst []uint64) { must(f.fq.Inv(dst, f.words(a))) }), nil
}

func (f *reference) Apply(s int, a string) string {
	for s != 0 && a != "" {
		part := s
		if len(f.zeros) > directDegree {
			part = 1 << bits.TrailingZeros(uint(s))
		}
		matrix, column := f.frobenius[part](), f.words(a)
		s, a = s-part, f.build(func(dst []uint64) {
			for i := range dst {
				dst[i] = f.residues.Dot(matrix.Row(i), column)
			}
		})
	}
	return a
}

func (f *reference) Dot(a, b []string) string {
	x, y := make([]uint64, 0, len(a)*len(f.zeros)), make([]uint64, 0, len(a)*len(f.zeros))
	for i := range a {
		if a[i] != "" && b[i] != "" {
			x, y = append(x, f.words(a[i])...), append(y, f.words(b[i])...)
		}
	}
	return f.build(func(dst []uint64) { must(f.fq.Dot(dst, x, y)) })
}

func (f *reference) SubDots(dst []string, a, b algebra.Matrix[string]) {
	for i := range dst {
		dst[i] = f.Sub(dst[i], f.Dot(a.Row(i), b.Row(i)))
	}
}

// AddRows goes by columns, so that each entry is reduced once.
func (f *reference) AddRows(dst, c []string, m algebra.Matrix[string]) {
	column := make([]string, len(c))
	for j := range dst {
		for i := range column {
			column[i] = m.At(i, j)
		}
		dst[j] = f.Add(dst[j], f.Dot(c, column))
	}
}

// power returns aᵉ, for e ≥ 0.
func power[B any](f algebra.Scalars[B], a B, e *big.Int) B {
	result := f.One()
	for i := e.BitLen() - 1; i >= 0; i-- {
		result = f.Mul(result, result)
		if e.Bit(i) == 1 {
			result = f.Mul(result, a)
		}
	}
	return result
}
