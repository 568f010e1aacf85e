package search

import (
	"context"
	"math"
	"math/big"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/rankrm/rankrm/decode/internal/dense"
)

// anchor splits a word exactly, as the codeword of a message plus a rest. Doubles see only the rest, so once that is
// about as small as the error, the length of the message costs no precision.
type anchor struct {
	message, rest []element
	// The rest's matrix is x·2^exponent, and the largest entry of x is near 1.
	x        *mat.Dense
	exponent int
}

const (
	// stride is the number of bits of a message that one least-squares solution is trusted to give.
	stride = 44
	// A rest longer than this many bits is halved, so that a long message does not take quadratic time.
	longRest = 1024
	// slack is how many times larger than the error the rest may stay.
	slack = 64
)

func (a *attempt) anchorAt(message, rest []element) anchor {
	rest = a.view.reduce(rest)
	exponent := magnitude(rest)
	return anchor{message, rest, a.view.matrix(rest, exponent), exponent}
}

// moved returns the anchor whose message is larger by step·2^shift.
func (a *attempt) moved(from anchor, step []element, shift int) anchor {
	f := a.field
	return a.anchorAt(combine(from.message, shifted(f, step, shift), f.Add), combine(from.rest, shifted(f, a.encode(step), shift), f.Sub))
}

// messageOf returns the coordinates of the message that has the given unknowns.
func (a *attempt) messageOf(z []float64) []float64 {
	n := a.field.Degree()
	return dense.Mul(mat.NewDense(len(z)/n, n, z), a.embedding.units).RawMatrix().Data
}

// movedBy moves an anchor by the leading bits of a codeword. With whole set it prefers a step of integers, which is
// cheaper to encode.
func (a *attempt) movedBy(from anchor, z []float64, whole bool) anchor {
	step := a.messageOf(z)
	_, top := math.Frexp(largest(step))
	shift := from.exponent + top - stride
	if whole && shift < 0 && shift+stride > 4 {
		shift = 0
	}
	for i, x := range step {
		step[i] = math.Ldexp(x, from.exponent-shift)
	}
	return a.moved(from, rounded(a.field, step), shift)
}

// approach moves an anchor towards the codeword nearest to its word, until the rest is within the slack of their distance,
// or below 2^floor. It returns the unknowns of what is left to go. The normal matrix is that of the plain norm.
func (a *attempt) approach(ctx context.Context, f frame, at anchor, floor int) (anchor, []float64, error) {
	for {
		if err := ctx.Err(); err != nil {
			return at, nil, err
		}
		x := f.of(at.x)
		z := f.adjoint(x)
		a.normal.Solve(z)
		if !(largest(a.messageOf(z)) < math.MaxFloat64) {
			return at, nil, dense.ErrSingular
		}
		if at.exponent <= floor || norm(x) <= slack*norm(f.less(x, z)) {
			return at, z, nil
		}
		next := anchor{}
		if drop := at.exponent / 2; at.exponent > longRest {
			top, _, err := a.approach(ctx, f, a.anchorAt(make([]element, len(at.message)), floors(a.field, at.rest, drop)), longRest/8)
			if err != nil {
				return at, nil, err
			}
			next = a.moved(at, top.message, drop)
		} else {
			next = a.movedBy(at, z, true)
		}
		if next.exponent >= at.exponent {
			return at, z, nil
		}
		at = next
	}
}

func norm(x *mat.Dense) float64 { return floats.Norm(x.RawMatrix().Data, 2) }

// offsets returns scale·message as whole + the offsets, where message is the anchor's plus that of z.
func (a *attempt) offsets(at anchor, z []float64, scale *big.Int) (whole []element, offsets []float64) {
	f, message := a.field, at.message
	if scale.BitLen() > 1 {
		message = scaled(f, message, new(big.Rat).SetInt(scale))
	}
	whole = floors(f, message, 0)
	offsets = coordinates(f, combine(message, whole, f.Sub), 0)
	for i, x := range a.messageOf(z) {
		offsets[i] += timesScale(x, scale, at.exponent)
	}
	return whole, offsets
}
