package engine

import (
	"context"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/coding/polyring"
)

// conventional is the engine of a code that has multipliers or is systematic. It divides a word by the
// multipliers, which changes no weight, and hands it to the engine of the plain code on the same points.
type conventional[E any] struct {
	code                  *codes.Code[E]
	plain                 Engine[E]
	multipliers, inverses []E // nil if there are none
}

// withConventions returns the reduction of a family whose plain codes newCode makes.
func withConventions[E any](newCode newOptimal[E]) func(*codes.Code[E], NewPlain[E]) (Engine[E], error) {
	return func(code *codes.Code[E], newPlain NewPlain[E]) (Engine[E], error) {
		return newConventional(code, newCode, newPlain)
	}
}

type newOptimal[E any] = func(field algebra.Extension[E], points []E, dimension int) (*codes.Code[E], error)

func newConventional[E any](code *codes.Code[E], newCode newOptimal[E], newPlain NewPlain[E]) (Engine[E], error) {
	c := conventional[E]{code: code, multipliers: code.Multipliers()}
	if _, systematic := code.MessageStart(); !systematic && c.multipliers == nil {
		return newPlain(code, false)
	}
	plain, err := newCode(code.Field(), code.Points(), code.Dimension())
	if err != nil {
		return nil, err
	}
	if c.inverses, err = polyring.Inverses(code.Field(), c.multipliers); err != nil {
		return nil, err
	}
	if c.plain, err = newPlain(plain, true); err != nil {
		return nil, err
	}
	return c, nil
}

func (c conventional[E]) scale(w codes.Word[E], factors []E) codes.Word[E] {
	if c.multipliers != nil {
		w.Elements = polyring.Times(c.code.Field(), w.Elements, factors)
	}
	return w
}

func (c conventional[E]) Attempt(ctx context.Context, w codes.Word[E], m solver.Method, limit int) (Result[E], error) {
	r, err := c.plain.Attempt(ctx, c.scale(w, c.inverses), m, limit)
	if err != nil {
		return Result[E]{}, err
	}
	r.Codeword, r.Error = c.scale(r.Codeword, c.multipliers), c.scale(r.Error, c.multipliers)
	if start, systematic := c.code.MessageStart(); systematic {
		vector, err := c.code.Convert(r.Codeword, codes.Vector)
		if err != nil {
			return Result[E]{}, err
		}
		r.Message = slices.Clone(vector.Elements[start : start+len(r.Message)])
	}
	return r, nil
}

func (c conventional[E]) Explain(ctx context.Context, w codes.Word[E], observer solver.Observer) error {
	return c.plain.Explain(ctx, c.scale(w, c.inverses), observer)
}
