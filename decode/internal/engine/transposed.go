package engine

import (
	"context"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/coding/skewring"
)

// transposed is the engine of the dual of a monomial code, whose monomials are the high ones.
//
// The transpose of the map Σ e_g·g, for the trace form, is Σ g⁻¹(e_g)·g⁻¹. Composed with the top monomial τ, it
// has the coefficient g⁻¹(e_g) at τ − g, and the same rank. That takes the code to a monomial one.
type transposed[E any] struct {
	code, plainCode *codes.Code[E]
	plain           Engine[E]
}

func newTransposed[E any](code *codes.Code[E], newPlain NewPlain[E]) (Engine[E], error) {
	plainCode, err := codes.NewMonomial(code.Field(), skewring.Reflect(code.Field().Group(), code.Monomials()))
	if err != nil {
		return nil, err
	}
	plain, err := newPlain(plainCode, false)
	if err != nil {
		return nil, err
	}
	return transposed[E]{code, plainCode, plain}, nil
}

// transpose returns the word of the monomial code. Erased rows and erased columns change places.
func (t transposed[E]) transpose(w codes.Word[E]) (codes.Word[E], error) {
	f, group := t.code.Field(), t.code.Field().Group()
	top := group.Order() - 1
	poly, err := t.code.Convert(codes.Word[E]{Form: w.Form, Elements: w.Elements}, codes.Poly)
	if err != nil {
		return w, err
	}
	image := codes.Word[E]{Form: codes.Poly, Elements: make([]E, group.Order())}
	for g, x := range poly.Elements {
		image.Elements[top-g] = f.Apply(group.Neg(g), x)
	}
	if solver.Erased(&w) == 0 {
		return image, nil
	}
	if image, err = t.plainCode.Convert(image, codes.Vector); err != nil {
		return w, err
	}
	// The map u·Tr(v·x) becomes v·Tr(u·τ(x)). The points are the dual basis, so their dual is the basis.
	marks := solver.Erasures(w)
	image.ErasedRowDirections = marks.ColumnElements(f, f.Basis)
	for _, u := range marks.RowElements(f.Basis) {
		trace := algebra.Moore(f, []E{f.Apply(group.Neg(top), u)}).Data
		direction, err := t.plainCode.Convert(codes.Word[E]{Form: codes.Poly, Elements: trace}, codes.Vector)
		if err != nil {
			return w, err
		}
		image.ErasedColumnDirections = append(image.ErasedColumnDirections, direction.Elements)
	}
	return image, nil
}

func (t transposed[E]) Attempt(ctx context.Context, w codes.Word[E], m solver.Method, limit int) (Result[E], error) {
	image, err := t.transpose(w)
	if err != nil {
		return Result[E]{}, err
	}
	found, err := t.plain.Attempt(ctx, image, m, limit)
	if err != nil {
		return Result[E]{}, err
	}
	message := make([]E, len(found.Message))
	for i, g := range t.code.Monomials() {
		message[i] = t.code.Field().Apply(g, found.Message[len(message)-1-i])
	}
	return Verify(t.code, w, message, limit)
}

func (t transposed[E]) Explain(ctx context.Context, w codes.Word[E], observer solver.Observer) error {
	image, err := t.transpose(w)
	if err != nil {
		return err
	}
	return t.plain.Explain(ctx, image, observer)
}
