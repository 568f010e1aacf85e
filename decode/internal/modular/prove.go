package modular

import (
	"context"
	"math/big"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/engine"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/inner"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/evaluate"
)

// prover is stage 4: it checks a lifted message over Q. It starts again from the word and the message,
// and takes nothing from the earlier stages.
type prover struct {
	*setup
	evaluator *evaluate.Evaluator
	ranker    *numberfield.Ranker
	den       big.Int
	// The codeword, the error, and the values of an error that is a θ-polynomial. They last until the
	// next proof, unless they are handed to the user.
	codeword, difference, values evaluate.Buffer
}

func newProver(s *setup) *prover {
	return &prover{setup: s, evaluator: s.NewEvaluator(), ranker: numberfield.NewRanker(s.Level)}
}

// renew returns b, with new storage if its last contents were handed to the user.
func (p *prover) renew(b *evaluate.Buffer) evaluate.Buffer {
	if !p.messageOnly || b.Elements == nil {
		*b = p.NewBuffer()
	}
	return *b
}

// prove computes the codeword C of a message, given as one vector of coordinates, then E = Y − C, and
// then the rank of E, all exactly. It returns ErrNotFound if that rank is past the limit.
func (p *prover) prove(ctx context.Context, w codes.Word[number], message rational.Vector, limit int) (engine.Result[number], error) {
	var result engine.Result[number]
	var err error
	if w.Form == codes.Vector {
		result.Codeword.Elements, err = p.evaluate(ctx, &p.codeword, p.messagePlan, message)
	}
	terms := make([]numberfield.Element, len(p.monomials))
	result.Message = inner.Slice[number](p.evaluator.Cut(terms, message, message.DenominatorIn(&p.den)))
	if w.Form == codes.Poly {
		result.Codeword, err = engine.EncodeAs(p.code, result.Message, codes.Poly)
	}
	if err != nil {
		return engine.Result[number]{}, err
	}
	result.Error = w
	result.Error.Elements = p.subtract(w.Elements, result.Codeword.Elements)

	values := result.Error
	if values.Form == codes.Poly {
		coefficients := rational.Join(numberfield.AppendVectors(nil, values.Elements), p.Field.Degree())
		if values.Elements, err = p.evaluate(ctx, &p.values, p.polyPlan, coefficients); err != nil {
			return engine.Result[number]{}, err
		}
	}
	if result.Rank, err = p.weight(ctx, values, limit); err != nil {
		return engine.Result[number]{}, err
	}
	if result.Rank > limit {
		return engine.Result[number]{}, solver.ErrNotFound
	}
	return result, nil
}

func (p *prover) evaluate(ctx context.Context, dst *evaluate.Buffer, plan *evaluate.Plan, coefficients rational.Vector) ([]number, error) {
	values, err := p.evaluator.Evaluate(ctx, p.renew(dst), plan, coefficients)
	return inner.Slice[number](values), err
}

// subtract returns a word less a codeword.
func (p *prover) subtract(word, codeword []number) []number {
	dst, degree := p.renew(&p.difference), p.Field.Degree()
	for j := range codeword {
		store := dst.Coordinates[j*degree:][:degree:degree]
		dst.Elements[j] = p.Field.Element(rational.Difference(store, numberfield.Element(word[j]).Vector(), numberfield.Element(codeword[j]).Vector()))
	}
	return inner.Slice[number](dst.Elements)
}

// weight returns the rank over K of a vector, without its erasures, or more than the limit.
func (p *prover) weight(ctx context.Context, e codes.Word[number], limit int) (int, error) {
	erasures := solver.Erasures(e)
	rows, _ := erasures.Counts()
	kept, err := erasures.Delete(p.code.Field(), e.Elements, p.code.Field().Basis)
	if err != nil {
		return 0, err
	}
	rank, err := p.Field.ProveRank(ctx, p.ranker, inner.Slice[numberfield.Element](kept), limit+rows)
	return rank - rows, err
}
