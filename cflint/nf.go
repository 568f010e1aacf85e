package cflint

// #include "nf.h"
import "C"

import (
	"errors"
	"math/big"
	"runtime"
	"slices"
	"unsafe"
)

// NumberField is Q[x]/(f), as FLINT's nf. It is immutable and safe for concurrent use, and the
// collector frees it.
type NumberField struct {
	nf     *C.nf_struct
	degree int
}

// NewNumberField returns the field of a polynomial, constant term first. The caller vouches that it
// is irreducible; if it is not, inverses are meaningless. On FLINT 2 it fails if the library Antic
// cannot be loaded.
func NewNumberField(f []*big.Int) (*NumberField, error) {
	p, err := packModulus(f)
	if err != nil {
		return nil, err
	}
	if err := loadAntic(); err != nil {
		return nil, err
	}
	// In degree 2 a zero divisor would be divided by its norm, which aborts.
	if len(f) == 3 {
		if irreducible, _ := Irreducible(f); !irreducible {
			return nil, errors.New("cflint: the polynomial is reducible")
		}
	}
	field := &NumberField{C.rm_nf_new(p.c(), C.slong(len(f)-1)), len(f) - 1}
	runtime.AddCleanup(field, func(nf *C.nf_struct) { C.rm_nf_free(nf) }, field.nf)
	return field, nil
}

// LinearMap is a square rational matrix. It is immutable and safe for concurrent use, and the
// collector frees it.
type LinearMap struct {
	c      *C.rm_map
	degree int
}

// NewLinearMap returns the map that takes the i-th basis vector to images[i].
func NewLinearMap(images []Rationals) (*LinearMap, error) {
	p, err := packRationals(len(images), images)
	if err != nil || len(images) == 0 {
		return nil, errShape
	}
	m := &LinearMap{C.rm_map_new(p.c(), C.slong(len(images))), len(images)}
	runtime.AddCleanup(m, func(c *C.rm_map) { C.rm_map_free(c) }, m.c)
	return m, nil
}

func packRationals(n int, vectors []Rationals) (packed, error) {
	rows := make([][]*big.Int, len(vectors))
	for i, v := range vectors {
		if v.Den == nil || v.Den.Sign() <= 0 {
			return nil, errors.New("cflint: a denominator is not positive")
		}
		rows[i] = append(slices.Clip(v.Num), v.Den)
	}
	return packRows(n+1, rows...)
}

// Slot names an element in an [Arena]. Zero is always SlotZero, and takes no storage.
type Slot uint32

// The slots that every arena starts with.
const (
	SlotZero Slot = C.RM_ZERO
	SlotOne  Slot = C.RM_ONE
)

// Arena holds elements of a number field, as nf_elem in the power basis, until it is closed. An
// element never changes. An Arena serves one goroutine at a time.
type Arena struct {
	c       *C.rm_arena
	field   *NumberField
	cleanup runtime.Cleanup
}

var errArena = errors.New("cflint: the arena is closed, or an operand does not belong to it")

// NewArena returns an arena that holds 0 and 1. The collector cannot see how large it grows, so close it.
func (f *NumberField) NewArena() (*Arena, error) {
	if f == nil || f.nf == nil {
		return nil, errors.New("cflint: the number field was not made by NewNumberField")
	}
	a := &Arena{c: C.rm_arena_new(f.nf, C.slong(f.degree)), field: f}
	a.cleanup = runtime.AddCleanup(a, func(c *C.rm_arena) {
		C.rm_arena_free(c)
		runtime.KeepAlive(f)
	}, a.c)
	return a, nil
}

// Close frees every element. Later calls on the arena fail.
func (a *Arena) Close() {
	if a.c != nil {
		a.cleanup.Stop()
		C.rm_arena_free(a.c)
		a.c = nil
	}
}

// Len returns the number of elements held.
func (a *Arena) Len() int {
	if a.c == nil {
		return 0
	}
	defer runtime.KeepAlive(a)
	return int(a.c.count)
}

// holds reports whether the arena is open and has the slots.
func (a *Arena) holds(slots ...Slot) bool {
	return a.c != nil && (len(slots) == 0 || int(slices.Max(slots)) < a.Len())
}

func (a *Arena) takes(m *LinearMap, slots ...Slot) bool {
	return a.holds(slots...) && m != nil && m.degree == a.field.degree
}

func slotArray(v []Slot) *C.uint32_t { return (*C.uint32_t)(unsafe.SliceData(v)) }

// Load adds the elements whose coordinates are the images of the vectors under m.
func (a *Arena) Load(vectors []Rationals, m *LinearMap) ([]Slot, error) {
	if !a.takes(m) {
		return nil, errArena
	}
	p, err := packRationals(m.degree, vectors)
	if err != nil {
		return nil, err
	}
	slots := make([]Slot, len(vectors))
	C.rm_arena_load(a.c, slotArray(slots), p.c(), C.slong(len(slots)), m.c)
	a.keepAlive(m)
	return slots, nil
}

// Store returns the images under m of the elements' coordinates, not in lowest terms.
func (a *Arena) Store(slots []Slot, m *LinearMap) ([]Rationals, error) {
	if !a.takes(m, slots...) {
		return nil, errArena
	}
	size := (m.degree + 1) * len(slots)
	out := newFmpzs(size)
	defer freeFmpzs(out, size)
	C.rm_arena_store(a.c, out, slotArray(slots), C.slong(len(slots)), m.c)
	a.keepAlive(m)
	return rationals(getFmpzs(out, size), m.degree), nil
}

// Apply returns the element whose coordinates are the image of x's under m.
func (a *Arena) Apply(m *LinearMap, x Slot) (Slot, error) {
	if !a.takes(m, x) {
		return 0, errArena
	}
	defer a.keepAlive(m)
	return Slot(C.rm_arena_apply(a.c, C.uint32_t(x), m.c)), nil
}

// Inv returns 1/x.
func (a *Arena) Inv(x Slot) (Slot, error) {
	if !a.holds(x) {
		return 0, errArena
	}
	if x == SlotZero {
		return 0, errors.New("cflint: zero has no inverse")
	}
	defer a.keepAlive(nil)
	return Slot(C.rm_arena_inv(a.c, C.uint32_t(x))), nil
}

// AddDots cuts factors into one equal run for each sum, and adds to the sum, or subtracts, the
// products of the run's consecutive pairs. Each sum is reduced and brought to lowest terms once.
func (a *Arena) AddDots(sums, factors []Slot, subtract bool) error {
	if !a.holds(sums...) || !a.holds(factors...) {
		return errArena
	}
	length := len(factors) / max(2*len(sums), 1)
	if 2*length*len(sums) != len(factors) {
		return errShape
	}
	var sign C.int
	if subtract {
		sign = 1
	}
	C.rm_arena_dots(a.c, slotArray(sums), C.slong(len(sums)), slotArray(factors), C.slong(length), sign)
	a.keepAlive(nil)
	return nil
}

// keepAlive holds off the cleanups until a call into C has returned.
func (a *Arena) keepAlive(m *LinearMap) {
	runtime.KeepAlive(a)
	runtime.KeepAlive(m)
}
