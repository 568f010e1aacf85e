package engine

import (
	"context"
	"slices"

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

// ForConventions returns the engine of any code, given a constructor of engines for plain codes: those
// whose codeword is the values of its message. The constructor is told whether a result needs its codeword
// for the sake of the conventions.
func ForConventions[E any](code *codes.Code[E], newPlain func(plain *codes.Code[E], needsCodeword bool) (Engine[E], error)) (Engine[E], error) {
	c := conventional[E]{code: code, multipliers: code.Multipliers()}
	if _, systematic := code.MessageStart(); !systematic && c.multipliers == nil {
		return newPlain(code, false)
	}
	newCode := codes.NewReedSolomon[E]
	if code.Family() == codes.Gabidulin {
		newCode = codes.NewGabidulin[E]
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
