// Package simulate measures how often a decoder recovers random messages from random errors.
package simulate

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/internal/pipeline"
)

// Plan describes an experiment. Its counts do not depend on Jobs, nor those of a rank on the other ranks.
type Plan struct {
	Ranks  []int
	Trials int
	Shape  codes.Shape
	Noise  Noise
	Erased Erased
	// Bits is the size of a message's numbers in an infinite field.
	Bits int
	Seed uint64
	Jobs int
}

// Row counts the outcomes at one rank: the message that was sent, another codeword's, or a refusal.
type Row struct {
	Rank, Sent, Other, Refused int
	// Unproved counts the answers, right or wrong, that rest on an estimate of noise.
	Unproved int
	// Time is the total spent in the decoder.
	Time time.Duration
}

// Trials returns the number of words counted.
func (r Row) Trials() int { return r.Sent + r.Other + r.Refused }

// Rate returns count as a share of the trials, with Wilson's 95% confidence interval.
func (r Row) Rate(count int) (rate, low, high float64) {
	const z = 1.959963984540054
	n, k := float64(r.Trials()), float64(count)
	margin := z * math.Sqrt(k*(n-k)/n+z*z/4)
	return k / n, max(0, min(k/n, (k+z*z/2-margin)/(n+z*z))), min(1, max(k/n, (k+z*z/2+margin)/(n+z*z)))
}

// Word returns the message and the received word of one trial. They are those of the commands encode
// and corrupt for the same seed.
func Word[E any](code *codes.Code[E], plan Plan, trial, rank int) (message []E, received codes.Word[E], err error) {
	if message, err = code.RandomMessage(Generator(plan.Seed, ForMessages, trial, 0), plan.Bits); err != nil {
		return nil, received, err
	}
	if received, err = code.Encode(message); err != nil {
		return nil, received, err
	}
	received, err = Damage(code, received, plan.Seed, trial, codes.Channel{Rank: rank, Shape: plan.Shape}, plan.Noise, plan.Erased)
	return message, received, err
}

// Same reports whether two messages are equal.
func Same[E any](code *codes.Code[E], a, b []E) bool {
	return slices.EqualFunc(a, b, func(x, y E) bool { return algebra.Equal(code.Field(), x, y) })
}

// Run carries out a plan, and calls progress after each batch of trials. It cycles through the ranks, so
// if it is cancelled, the rows that it returns with ctx's error have about the same number of trials.
func Run[E any](ctx context.Context, code *codes.Code[E], decoder *decode.Decoder[E], plan Plan, progress func(trials int)) ([]Row, error) {
	type outcome struct {
		Row
		err error
	}
	attempt := func(ctx context.Context, i int) (o outcome) {
		o.Row, o.err = trial(ctx, code, decoder, plan, i/len(plan.Ranks), plan.Ranks[i%len(plan.Ranks)])
		return o
	}
	// Decode one word first and discard it, so that the times do not include building the decoder's tables.
	if _, err := pipeline.Await(ctx, func() (Row, error) { return trial(ctx, code, decoder, plan, 0, min(1, code.Radius())) }); err != nil {
		return nil, err
	}
	rows, done := make([]Row, len(plan.Ranks)), 0
	for batch := range pipeline.Map(ctx, plan.Jobs, pipeline.Indices(plan.Trials*len(plan.Ranks)), attempt) {
		for _, o := range batch {
			if o.err != nil {
				return nil, o.err
			}
			r := &rows[done%len(rows)]
			*r = Row{o.Rank, r.Sent + o.Sent, r.Other + o.Other, r.Refused + o.Refused, r.Unproved + o.Unproved, r.Time + o.Time}
			done++
		}
		progress(len(batch))
	}
	return rows[:min(done, len(rows))], ctx.Err()
}

func trial[E any](ctx context.Context, code *codes.Code[E], decoder *decode.Decoder[E], plan Plan, index, rank int) (Row, error) {
	message, received, err := Word(code, plan, index, rank)
	if err != nil {
		return Row{}, err
	}
	start := time.Now()
	result, err := decoder.Decode(ctx, received)
	row := Row{Rank: rank, Time: time.Since(start)}
	if result.Unproved {
		row.Unproved = 1
	}
	var tooFar *decode.TooFarError
	switch {
	case errors.As(err, &tooFar):
		row.Refused = 1
	case err != nil:
		return Row{}, err
	case Same(code, result.Message, message):
		row.Sent = 1
	default:
		row.Other = 1
	}
	return row, nil
}
