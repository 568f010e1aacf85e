package modular

import (
	"context"
	"math/big"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/engine"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/coding"
	"github.com/rankrm/rankrm/internal/numberfield"
)

// prover is the part of a session that checks a lifted message over Q.
type prover struct {
	evaluation
	ranker  *numberfield.Ranker
	vectors []rational.Vector
	// Room for the codeword and the error, and for the values of an error that is a θ-polynomial.
	codeword, difference, values room
}

// room is the storage of one word.
type room struct {
	coordinates []int64
	elements    []number
}

// prepare returns r, with new storage if its last word was handed to the user.
func (s *session) prepare(r *room) *room {
	if n := s.code.Length(); !s.messageOnly || r.elements == nil {
		*r = room{coordinates: make([]int64, n*s.field.Degree()), elements: make([]number, n)}
	}
	return r
}

func newProver(e *modular) prover {
	return prover{evaluation: newEvaluation(e), ranker: numberfield.NewRanker(e.form)}
}

// prove computes the codeword C of a message, given as one vector of coordinates, then E = Y − C, and
// then the rank of E, all exactly. It returns ErrNotFound if that rank is past the limit.
func (s *session) prove(ctx context.Context, message rational.Vector, limit int) (engine.Result[number], error) {
	var result engine.Result[number]
	var err error
	if s.word.Form == codes.Vector {
		result.Codeword.Elements, err = s.evaluate(ctx, s.prepare(&s.codeword), s.encoder(), message)
	}
	result.Message = s.cut(make([]number, len(s.monomials)), message, message.DenominatorIn(&s.scratch[0]))
	if s.word.Form == codes.Poly {
		result.Codeword, err = engine.EncodeAs(s.code, result.Message, codes.Poly)
	}
	if err != nil {
		return engine.Result[number]{}, err
	}
	result.Error = engine.WithElements(s.word, s.subtract(s.prepare(&s.difference), result.Codeword.Elements))

	values := result.Error
	if values.Form == codes.Poly {
		coefficients := rational.Join(coordinates(nil, values.Elements), s.field.Degree())
		if values.Elements, err = s.evaluate(ctx, s.prepare(&s.values), s.evaluator(), coefficients); err != nil {
			return engine.Result[number]{}, err
		}
	}
	if result.Rank, err = s.weight(ctx, values, limit); err != nil {
		return engine.Result[number]{}, err
	}
	if result.Rank > limit {
		return engine.Result[number]{}, solver.ErrNotFound
	}
	return result, nil
}

// cut fills dst with the elements whose coordinates are num's numerators over den, in num's storage.
func (s *session) cut(dst []number, num rational.Vector, den *big.Int) []number {
	s.vectors = rational.Cut(s.vectors[:0], num, den, s.field.Degree())
	for i := range s.vectors {
		dst[i] = number(s.field.Element(s.vectors[i]))
	}
	return dst
}

// subtract returns the word less a codeword.
func (s *session) subtract(dst *room, codeword []number) []number {
	degree := s.field.Degree()
	for j := range codeword {
		store := dst.coordinates[j*degree:][:degree:degree]
		dst.elements[j] = number(s.field.Element(rational.Difference(store, s.rows[j], numberfield.Element(codeword[j]).Vector())))
	}
	return dst.elements
}

// weight returns the rank over K of a vector, without its erasures, or more than the limit.
func (s *session) weight(ctx context.Context, e codes.Word[number], limit int) (int, error) {
	kept, rows := coding.DeleteErased(e.Elements, e.ErasedColumns, e.ErasedRows, s.code.Field().Basis)
	rank, err := s.field.ProveRank(ctx, s.ranker, numberfield.Inside(kept), limit+rows)
	return rank - rows, err
}
