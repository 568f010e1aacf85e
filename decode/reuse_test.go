package decode

import (
	"context"
	"errors"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
)

// survivesEarlyExits leaves one decoder in every way that it can be left early, and after each requires
// it to decode an unrelated word. A decoder keeps its scratch space, so anything left dirty would show.
func survivesEarlyExits[E any](t *testing.T, code *codes.Code[E], options ...Option) {
	r := newRig(t, code, Auto)
	d := New(code, options...)
	r.decoders[0] = d
	word := func(weight int) (codes.Word[E], []E) {
		message, columns := r.message(), 0
		if weight <= code.Radius() && r.rng.IntN(3) == 0 {
			columns = r.rng.IntN(code.Distance() - 2*weight)
		}
		channel := codes.Channel{Rank: weight, Shape: allShapes[r.rng.IntN(4)], Bits: []int{1, 8, 70}[r.rng.IntN(3)]}
		w, err := code.Erase(r.rng, r.corrupt(message, channel), 0, columns)
		require.NoError(t, err)
		if poly, err := code.Convert(w, codes.Poly); err == nil && r.rng.IntN(3) == 0 {
			w = poly
		}
		return w, message
	}
	for round := range 24 {
		w, _ := word(min(code.Length(), r.rng.IntN(code.Radius()+4)))
		ctx := t.Context()
		if round%2 == 0 {
			ctx = expiring{ctx, new(r.rng.IntN(2 << r.rng.IntN(6)))}
		}
		var err error
		if round%3 == 0 {
			_, err = d.Explain(ctx, w)
		} else {
			_, err = d.Decode(ctx, w)
		}
		if _, refused := errors.AsType[*TooFarError](err); err != nil && !refused {
			require.ErrorIs(t, err, context.Canceled)
		}
		r.recovers(word(r.rng.IntN(code.Radius() + 1)))
	}
}

func TestDecodersSurviveEarlyExits(t *testing.T) {
	cyclic, bytes := numberField(t, "Q(zeta7)"), finiteField(t, "GF(256)")
	for _, engine := range []Engine{Auto, Exact} {
		t.Run(engine.String(), func(t *testing.T) {
			survivesEarlyExits(t, reedMullerOver(t, degree8, 0), WithEngine(engine))
			survivesEarlyExits(t, randomGabidulin(t, cyclic, 6, 2), WithEngine(engine))
			survivesEarlyExits(t, reedSolomonOn(t, cyclic, cyclic.Basis(), 2), WithEngine(engine))
			survivesEarlyExits(t, randomGabidulin(t, finiteField(t, "GF(2^13)"), 11, 4), WithEngine(engine))
			survivesEarlyExits(t, reedSolomonOn(t, bytes, primitivePowers(t, bytes, 40), 25), WithEngine(engine))
		})
	}
	survivesEarlyExits(t, reedMullerOver(t, degree32, 1), WithBeyond())
	survivesEarlyExits(t, reedMullerOver(t, "kummer", 1))
}
