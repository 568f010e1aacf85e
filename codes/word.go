package codes

import (
	"errors"
	"fmt"
	"slices"

	"github.com/rankrm/rankrm/algebra"
)

// Form says what the elements of a word are.
type Form int

const (
	// Vector is the values at the evaluation points. It is also the matrix form: each element is one
	// column, read as coordinates.
	Vector Form = iota
	// Poly is the N coefficients of the θ-polynomial. Only full-length rank-metric words without
	// erasures have it.
	Poly
)

// String returns the form's key in a file of words.
func (f Form) String() string { return nameOf(f, []string{"vector", "poly"}) }

// Word is a codeword, an error or a received word. Nothing in this module changes a Word that it is given.
type Word[E any] struct {
	Form     Form
	Elements []E
	// The decoder ignores the elements listed in ErasedColumns, and in every element the coordinates
	// over K listed in ErasedRows. Both count from 0, in any order and with repeats allowed. Reed–Solomon
	// codes take columns only.
	ErasedColumns, ErasedRows []int
	// A rank-metric code also takes erased directions, which may depend on each other. For an element u
	// of L in ErasedRowDirections, the decoder ignores any multiple of u by an element of K, added at each
	// position. For a vector v of elements of K in ErasedColumnDirections, it ignores any multiple of v
	// by an element of L. Row i is the i-th element of the basis, and column j the j-th unit vector.
	// For interleaved words, all four refer to the joined matrix. If they are stacked, a row direction is one
	// element for each word, and the directions follow each other in the list.
	ErasedRowDirections    []E
	ErasedColumnDirections [][]E
}

// Check returns nil if w has the length, the field and the kinds of erasure that this code takes, and
// otherwise says what is wrong. To ask whether w is a codeword, use [Code.Contains].
func (c *Code[E]) Check(w Word[E]) error {
	if err := c.made(); err != nil {
		return err
	}
	if err := c.checkForm(w, w.Form); err != nil {
		return err
	}
	if err := c.checkElements(w.Form.String(), w.Elements, c.Length()); err != nil {
		return err
	}
	return c.checkErasures(w)
}

func (w Word[E]) hasErasures() bool {
	return len(w.ErasedColumns)+len(w.ErasedRows)+len(w.ErasedColumnDirections)+len(w.ErasedRowDirections) > 0
}

func (c *Code[E]) checkForm(w Word[E], form Form) error {
	switch {
	case form == Vector:
		return nil
	case form != Poly:
		return fmt.Errorf("unknown form %v", form)
	case c.poly == nil:
		return errors.New("only a full-length rank-metric word has a poly form")
	case w.hasErasures():
		return errors.New("a word with erasures has no poly form")
	}
	return nil
}

func (c *Code[E]) checkElements(what string, elements []E, want int) error {
	if err := c.made(); err != nil {
		return err
	}
	if len(elements) != want {
		return fmt.Errorf("%s has %d elements, the code needs %d", what, len(elements), want)
	}
	// Asking about each number on its own would show in the time of a small word.
	if c.fast.ContainsAll != nil && c.fast.ContainsAll(elements) {
		return nil
	}
	for i, x := range elements {
		if !c.field.Contains(x) {
			return fmt.Errorf("element %d of the %s belongs to another field", i, what)
		}
	}
	return nil
}

// Convert returns w in the given form.
func (c *Code[E]) Convert(w Word[E], form Form) (Word[E], error) {
	if err := c.Check(w); err != nil {
		return Word[E]{}, err
	}
	if err := c.checkForm(w, form); err != nil {
		return Word[E]{}, err
	}
	switch form {
	case w.Form:
		return w, nil
	case Vector:
		return Word[E]{Elements: c.poly.values(w.Elements)}, nil
	default:
		return Word[E]{Form: Poly, Elements: c.poly.coefficients(w.Elements)}, nil
	}
}

// vector returns the elements of a checked word as a vector.
func (c *Code[E]) vector(w Word[E]) []E {
	if w.Form == Poly {
		return c.poly.values(w.Elements)
	}
	return w.Elements
}

// Add returns a + b. What is erased in either is erased in the sum, which is a [Poly] if both are, and
// otherwise a [Vector].
func (c *Code[E]) Add(a, b Word[E]) (Word[E], error) {
	return c.combine(a, b, algebra.Extension[E].Add)
}

// Sub returns a − b, with the form and erasures of [Code.Add].
func (c *Code[E]) Sub(a, b Word[E]) (Word[E], error) {
	return c.combine(a, b, algebra.Extension[E].Sub)
}

func (c *Code[E]) combine(a, b Word[E], operation func(f algebra.Extension[E], x, y E) E) (_ Word[E], err error) {
	form := Vector
	if a.Form == Poly && b.Form == Poly {
		form = Poly
	}
	if a, err = c.Convert(a, form); err != nil {
		return Word[E]{}, fmt.Errorf("the first word: %w", err)
	}
	if b, err = c.Convert(b, form); err != nil {
		return Word[E]{}, fmt.Errorf("the second word: %w", err)
	}
	elements := make([]E, c.Length())
	for j := range elements {
		elements[j] = operation(c.field, a.Elements[j], b.Elements[j])
	}
	return Word[E]{
		Form: form, Elements: elements,
		ErasedColumns:          slices.Concat(a.ErasedColumns, b.ErasedColumns),
		ErasedRows:             slices.Concat(a.ErasedRows, b.ErasedRows),
		ErasedRowDirections:    slices.Concat(a.ErasedRowDirections, b.ErasedRowDirections),
		ErasedColumnDirections: slices.Concat(a.ErasedColumnDirections, b.ErasedColumnDirections),
	}, nil
}
