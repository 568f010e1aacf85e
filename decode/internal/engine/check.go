package engine

import (
	"errors"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/coding/skewring"
)

// conclude turns what a solver returned, in exact arithmetic, into the outcome of an attempt. There
// the failure of a complete method is a proof.
func conclude[E any](code *codes.Code[E], w codes.Word[E], m solver.Method, limit int, message []E, err error) (Result[E], error) {
	var result Result[E]
	if err == nil {
		result, err = Verify(code, w, message, limit)
	}
	if errors.Is(err, solver.ErrNotFound) && m.Complete() {
		err = solver.ErrTooFar
	}
	return result, err
}

// Verify encodes a message and measures its distance from w. It returns ErrNotFound past the limit.
func Verify[E any](code *codes.Code[E], w codes.Word[E], message []E, limit int) (Result[E], error) {
	codeword, err := EncodeAs(code, message, w.Form)
	if err != nil {
		return Result[E]{}, err
	}
	e := Subtract(code.Field(), w, codeword)
	rank, err := code.Weight(e)
	if err != nil {
		return Result[E]{}, err
	}
	if rank > limit {
		return Result[E]{}, solver.ErrNotFound
	}
	return Result[E]{Message: message, Codeword: codeword, Error: e, Rank: rank}, nil
}

// EncodeAs returns the codeword of a message in the given form.
func EncodeAs[E any](code *codes.Code[E], message []E, form codes.Form) (codes.Word[E], error) {
	if form == codes.Vector {
		return code.Encode(message)
	}
	return codes.Word[E]{Form: codes.Poly, Elements: skewring.Scatter(make([]E, code.Length()), code.Monomials(), message)}, nil
}

// Subtract returns w − codeword, with w's erasure marks.
func Subtract[E any](f algebra.Field[E], w, codeword codes.Word[E]) codes.Word[E] {
	w.Elements = slices.Clone(w.Elements)
	f.AddScaled(w.Elements, algebra.Neg(f, f.One()), codeword.Elements)
	return w
}
