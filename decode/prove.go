package decode

import (
	"context"
	"math/big"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/internal/certify"
	"github.com/rankrm/rankrm/internal/rational"
)

// prover is the part of a session that checks a lifted message over Q.
type prover struct {
	evaluation
	certifier certify.Prover
	vectors   []rational.Vector
}

func newProver(e *modular) prover {
	return prover{evaluation: newEvaluation(e), certifier: certify.Prover{Form: e.form}}
}

// prove computes the codeword C of a message, given as one vector of coordinates, then E = Y − C, and
// then the rank of E, all exactly. It returns errNotFound if that rank is past the limit.
func (s *session) prove(ctx context.Context, message rational.Vector, limit int) (Result[number], error) {
	var result Result[number]
	var err error
	if s.word.Form == codes.Vector {
		result.Codeword.Elements, err = s.evaluate(ctx, s.encoder(), message)
	}
	result.Message = s.cut(message, message.DenominatorIn(&s.scratch[0]))
	if s.word.Form == codes.Poly {
		result.Codeword, err = encodeAs(s.code, result.Message, codes.Poly)
	}
	if err != nil {
		return Result[number]{}, err
	}
	result.Error = withElements(s.word, s.difference(result.Codeword.Elements))

	values := result.Error
	if values.Form == codes.Poly {
		coefficients := rational.Join(coordinates(nil, values.Elements), s.field.Degree())
		if values.Elements, err = s.evaluate(ctx, s.evaluator(), coefficients); err != nil {
			return Result[number]{}, err
		}
	}
	if result.Rank, err = s.weight(ctx, values, limit); err != nil {
		return Result[number]{}, err
	}
	if result.Rank > limit {
		return Result[number]{}, errNotFound
	}
	return result, nil
}

// cut returns the elements whose coordinates are num's numerators over den, in num's storage.
func (s *session) cut(num rational.Vector, den *big.Int) []number {
	s.vectors = rational.Cut(s.vectors[:0], num, den, s.field.Degree())
	return numbers(s.field, s.vectors)
}

// difference returns the word less a codeword.
func (s *session) difference(codeword []number) []number {
	degree := s.field.Degree()
	store := make([]int64, len(codeword)*degree)
	s.vectors = coordinates(s.vectors[:0], codeword)
	for j, c := range s.vectors {
		s.vectors[j] = rational.Difference(store[j*degree:][:degree:degree], s.rows[j], c)
	}
	return numbers(s.field, s.vectors)
}

// weight returns the rank over K of a vector, without its erasures, or more than the limit.
func (s *session) weight(ctx context.Context, e codes.Word[number], limit int) (int, error) {
	kept, erased := unerased(e, s.code.Field().Basis), len(e.ErasedRows)
	// A span of dimension r over K has dimension r·[K:Q] over Q, and is spanned there by the products
	// with a basis of K. The rank over Q of the elements alone says nothing.
	baseDegree := s.field.Degree() / s.field.Group().Order()
	rows := coordinates(s.vectors[:0], kept)
	if baseDegree > 1 {
		rows = s.field.Widen(towerElements(kept))
	}
	rank, err := s.certifier.Rank(ctx, rows, s.field.Degree(), (limit+erased)*baseDegree)
	return (rank+baseDegree-1)/baseDegree - erased, err
}
