package cli

import (
	"context"
	"errors"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/internal/cli/simulate"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/text/numeral"
	"github.com/rankrm/rankrm/internal/text/phrase"
	"github.com/rankrm/rankrm/numfield"
)

var errWrongMessage = errors.New("the decoder returned a wrong message; please report this")

func (a *app) demoCommand() *cobra.Command {
	c := &cobra.Command{
		Use:               "demo",
		Short:             "Repair a damaged 8×8 matrix, measure the speed on 64×64 ones, and search past the radius",
		Example:           "  rankrm demo\n  rankrm demo --seed 2",
		Args:              noArguments,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(c *cobra.Command, _ []string) error {
			a.started = true
			for _, part := range []func(context.Context) error{a.demoRepair, a.demoSpeed, a.demoSearch} {
				if err := part(c.Context()); err != nil {
					return err
				}
			}
			return nil
		},
	}
	a.seedFlag(c)
	return c
}

func firstOrderCode(radicands ...int64) (*codes.Code[numfield.Element], error) {
	field, err := numfield.Multiquadratic(radicands...)
	if err != nil {
		return nil, err
	}
	return codes.NewReedMuller(field, 1)
}

func (a *app) demoRepair(ctx context.Context) error {
	code, err := firstOrderCode(2, 3, 5)
	if err != nil {
		return err
	}
	message, received, err := simulate.Word(code, simulate.Plan{Seed: a.seed, Bits: 3}, 0, code.Radius())
	if err != nil {
		return err
	}
	sent, err := code.Encode(message)
	if err != nil {
		return err
	}
	a.printf("A message is %d numbers of the field Q(√2,√3,√5). With a = √2, b = √3 and c = √5:\n\n", len(message))
	a.printElements(message)
	a.printf("Its codeword, in the rank-metric Reed–Muller code of order 1, is an 8×8 matrix:\n\n")
	a.printMatrix(sent)
	changed := 0
	for j, x := range received.Elements {
		for i := range received.Elements {
			if entry(x, i) != entry(sent.Elements[j], i) {
				changed++
			}
		}
	}
	a.printf("A random error of rank %d changes %d of the 64 entries:\n\n", code.Radius(), changed)
	a.printMatrix(received)
	result, err := decode.New(code).Decode(ctx, received)
	if err != nil {
		return err
	}
	a.printf("From that matrix alone, the decoder finds an error of rank %d and removes it:\n\n", result.Rank)
	a.printMatrix(result.Codeword)
	if !simulate.Same(code, result.Message, message) {
		return errWrongMessage
	}
	a.printf("The message is back, exactly:\n\n")
	a.printElements(result.Message)
	return nil
}

func entry(column numfield.Element, row int) string {
	return string(numeral.AppendEntry(nil, new(numberfield.Element(column).Vector()), row, false))
}

func (a *app) printElements(elements []numfield.Element) {
	for _, x := range elements {
		a.printf("    %v\n", x)
	}
	a.printf("\n")
}

func (a *app) printMatrix(w codes.Word[numfield.Element]) {
	for i := range w.Elements {
		for _, x := range w.Elements {
			a.printf("%8s", entry(x, i))
		}
		a.printf("\n")
	}
	a.printf("\n")
}

func (a *app) demoSpeed(ctx context.Context) error {
	const samples, duration = 16, time.Second
	code, err := firstOrderCode(2, 3, 5, 7, 11, 13)
	if err != nil {
		return err
	}
	a.printf("Now 64×64 matrices over Q(√2,…,√13), each with an error of rank %d and a proof of the answer:\n\n", code.Radius())
	messages, words := make([][]numfield.Element, samples), make([]codes.Word[numfield.Element], samples)
	for i := range words {
		if messages[i], words[i], err = simulate.Word(code, simulate.Plan{Seed: a.seed, Bits: 16}, i, code.Radius()); err != nil {
			return err
		}
	}
	decoder, start, count := decode.New(code), time.Now(), 0
	stream := func(yield func(codes.Word[numfield.Element]) bool) {
		for i := 0; time.Since(start) < duration; i++ {
			if !yield(words[i%samples]) {
				return
			}
		}
	}
	for result, err := range decoder.DecodeAll(ctx, stream) {
		if err != nil {
			return err
		}
		if !simulate.Same(code, result.Message, messages[count%samples]) {
			return errWrongMessage
		}
		count++
	}
	a.printf("    %.0f words per second (%s, %s kernel)\n", float64(count)/time.Since(start).Seconds(), phrase.Count(runtime.GOMAXPROCS(0), "core"), decode.Kernel())
	return nil
}

// demoSearch stays two short of the limit, where the search hardly ever fails.
func (a *app) demoSearch(ctx context.Context) error {
	code, err := firstOrderCode(2, 3, 5, 7, 11, 13)
	if err != nil {
		return err
	}
	rank := decode.Limit(code) - 2
	message, received, err := simulate.Word(code, simulate.Plan{Seed: a.seed, Bits: 16}, 0, rank)
	if err != nil {
		return err
	}
	a.printf("\nThe paper's decoder stops at rank %d. Last, one such matrix with an error of rank %d, for --search:\n\n", code.Radius(), rank)
	start := time.Now()
	result, err := decode.New(code, decode.WithSearch()).Decode(ctx, received)
	if err != nil {
		return err
	}
	if !simulate.Same(code, result.Message, message) {
		return errWrongMessage
	}
	a.printf("    the message is back in %.0f ms, and the error is proved to have rank %d\n", time.Since(start).Seconds()*1e3, result.Rank)
	return nil
}
