package engine

import (
	"context"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/coding/skewring"
)

// moved is the engine of a monomial code on other points than the field's basis. A word is a K-linear map of L, whose
// rank does not depend on the points, so it is decoded as a word of the code on that basis.
//
// The dual of a monomial code has the high monomials, so its words are transposed too. The transpose of Σ e_g·g, for
// the trace form, is Σ g⁻¹(e_g)·g⁻¹. Composed with the top monomial τ, it has the coefficient g⁻¹(e_g) at τ − g.
type moved[E any] struct {
	code, plainCode *codes.Code[E]
	plain           Engine[E]
	transposed      bool
}

func newMoved[E any](code *codes.Code[E], newPlain NewPlain[E]) (Engine[E], error) {
	e, monomials := moved[E]{code: code, transposed: FamilyOf[E](code.Family()).Transposed}, code.Monomials()
	switch {
	case e.transposed:
		monomials = skewring.Reflect(code.Field().Group(), monomials)
	case len(code.Basis()) != code.Length():
		return newPlain(code, false)
	}
	var err error
	if e.plainCode, err = codes.NewMonomial(code.Field(), monomials); err != nil {
		return nil, err
	}
	if e.plain, err = newPlain(e.plainCode, false); err != nil {
		return nil, err
	}
	return e, nil
}

// move returns the word of the plain code.
func (e moved[E]) move(w codes.Word[E]) (codes.Word[E], error) {
	f, group := e.code.Field(), e.code.Field().Group()
	top := group.Order() - 1
	image, err := e.code.Convert(codes.Word[E]{Form: w.Form, Elements: w.Elements}, codes.Poly)
	if err != nil {
		return w, err
	}
	if e.transposed {
		coefficients := make([]E, group.Order())
		for g, x := range image.Elements {
			coefficients[top-g] = f.Apply(group.Neg(g), x)
		}
		image.Elements = coefficients
	}
	if solver.Erased(&w) == 0 {
		return image, nil
	}
	if image, err = e.plainCode.Convert(image, codes.Vector); err != nil {
		return w, err
	}
	// An error x ↦ u·Tr(v·x) has the row u and the column v. Transposed, it is v·Tr(τ⁻¹(u)·x).
	rows := solver.Erasures(w).RowElements(f.Basis)
	columns, err := e.columnElements(w)
	if err != nil {
		return w, err
	}
	if e.transposed {
		f.ApplyEach(rows, group.Neg(top), rows)
		rows, columns = columns, rows
	}
	image.ErasedRowDirections = rows
	for _, v := range columns {
		traces, err := e.plainCode.Convert(codes.Word[E]{Form: codes.Poly, Elements: algebra.Moore(f, []E{v}).Data}, codes.Vector)
		if err != nil {
			return w, err
		}
		image.ErasedColumnDirections = append(image.ErasedColumnDirections, traces.Elements)
	}
	return image, nil
}

// columnElements returns the v for each erased column, whose values at the points are those of Tr(v·x) = Σ g(v)·g(x).
func (e moved[E]) columnElements(w codes.Word[E]) (elements []E, err error) {
	var directions [][]E
	for _, j := range w.ErasedColumns {
		unit := make([]E, e.code.Length())
		unit[j] = e.code.Field().One()
		directions = append(directions, unit)
	}
	for _, direction := range append(directions, w.ErasedColumnDirections...) {
		trace, err := e.code.Convert(codes.Word[E]{Elements: direction}, codes.Poly)
		if err != nil {
			return nil, err
		}
		elements = append(elements, trace.Elements[0])
	}
	return elements, nil
}

func (e moved[E]) Attempt(ctx context.Context, w codes.Word[E], m solver.Method, limit int) (Result[E], error) {
	image, err := e.move(w)
	if err != nil {
		return Result[E]{}, err
	}
	found, err := e.plain.Attempt(ctx, image, m, limit)
	if err != nil {
		return Result[E]{}, err
	}
	message := found.Message
	if e.transposed {
		message = make([]E, len(message))
		for i, g := range e.code.Monomials() {
			message[i] = e.code.Field().Apply(g, found.Message[len(message)-1-i])
		}
	}
	return Verify(e.code, w, message, limit)
}

func (e moved[E]) Explain(ctx context.Context, w codes.Word[E], observer solver.Observer) error {
	image, err := e.move(w)
	if err != nil {
		return err
	}
	return e.plain.Explain(ctx, image, observer)
}
