package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/format"
	"github.com/rankrm/rankrm/internal/cli/footprint"
	"github.com/rankrm/rankrm/internal/cli/simulate"
	"github.com/rankrm/rankrm/internal/codefile"
	"github.com/rankrm/rankrm/internal/inner"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/pipeline"
	"github.com/rankrm/rankrm/numfield"
)

// task has a method for each command that needs a code. Their work is generic in the type of the field's
// elements, which is known only once the code is read, and this interface hides that type from the flags.
type task interface {
	info(asJSON bool)
	encode(ctx context.Context, o encodeOptions) error
	corrupt(ctx context.Context, channel codes.Channel, noise simulate.Noise, erased simulate.Erased) error
	rank(ctx context.Context, onlyField, support bool) error
	syndrome(ctx context.Context) error
	generator(ctx context.Context) error
	parityCheck(ctx context.Context) error
	decode(ctx context.Context, o decodeOptions) error
	simulate(ctx context.Context, o simulateOptions) error
	explain(ctx context.Context, o explainOptions) error
}

// coded is a run of the command together with its code. It implements task.
type coded[E format.Element] struct {
	*app
	code  *codes.Code[E]
	sizes *footprint.Code[E]
}

func newCoded[E format.Element](a *app, code *codes.Code[E]) coded[E] {
	sizes := footprint.Of(code)
	a.wordBytes = sizes.Word()
	return coded[E]{a, code, sizes}
}

func (c coded[E]) decoder(ctx context.Context, options ...decode.Option) (*decode.Decoder[E], error) {
	return newDecoder(ctx, c.app, c.code, options...)
}

// newDecoder returns the decoder that the flags ask for, with more options.
func newDecoder[E any](ctx context.Context, a *app, code *codes.Code[E], options ...decode.Option) (*decode.Decoder[E], error) {
	options = append(options, decode.WithEngine(a.engine), decode.WithAlgorithm(a.algorithm))
	if a.beyond {
		options = append(options, decode.WithBeyond())
	}
	return pipeline.Await(ctx, func() (*decode.Decoder[E], error) {
		d := decode.New(code, options...)
		return d, d.Err()
	})
}

// flagName returns the name of a key's flag.
func flagName(key codefile.Key) string { return strings.ReplaceAll(key.Name, "_", "-") }

// withCode gives a command the flags that name a code, and has it run on that code.
func (a *app) withCode(c *cobra.Command, run func(ctx context.Context, t task) error) *cobra.Command {
	flags := c.Flags()
	flags.SortFlags = false
	c.SetUsageFunc(usage)
	flags.StringP("code", "c", "", "CODE as a `file`; or else give its keys as the next flags")
	must(c.MarkFlagFilename("code", "json"))
	for _, key := range codefile.Keys {
		switch name := flagName(key); {
		case key.Usage == "":
		case key.Kind == codefile.Switch:
			flags.Bool(name, false, key.Usage)
		default:
			flags.String(name, "", key.Usage)
			complete(c, name, key.Examples...)
		}
	}
	a.outputFlag(c)
	count := cobra.ArbitraryArgs
	if strings.Contains(c.Use, "[FILE]") {
		count = cobra.MaximumNArgs(1)
	} else if !strings.Contains(c.Use, "FILE") {
		count, c.ValidArgsFunction = noArguments, cobra.NoFileCompletions
	}
	c.Args = cobra.MatchAll(codeNeedsFlag, count)
	c.RunE = func(c *cobra.Command, args []string) error {
		load, err := codeSource(flags, c.Annotations[needsNoDimension] != "")
		if err != nil {
			return err
		}
		a.started, a.files = true, args
		code, err := pipeline.Await(c.Context(), load)
		if err != nil {
			return err
		}
		a.warnOfTrivialGroup(code.Number)
		return a.toOutput(append([]string{flags.Lookup("code").Value.String()}, args...), func() error {
			if code.Number != nil {
				return run(c.Context(), newCoded(a, code.Number))
			}
			return run(c.Context(), newCoded(a, code.Finite))
		})
	}
	return c
}

// warnOfTrivialGroup warns of a rank-metric code on a number field that was given no automorphisms.
func (a *app) warnOfTrivialGroup(code *codes.Code[numfield.Element]) {
	if code == nil || a.needsNoGroup || code.Metric() == codes.HammingMetric {
		return
	}
	f, ok := inner.Field[*numberfield.Field](code.Field())
	if ok && f.CheckGroup() != nil {
		a.note("warning: %v", f.CheckGroup())
	}
}

// codeNeedsFlag refuses a call whose first argument looks like a code file that lacks its --code.
func codeNeedsFlag(c *cobra.Command, args []string) error {
	if len(args) == 0 || c.Flags().Changed("code") || c.Flags().Changed("field") || len(args) == 1 && !strings.HasSuffix(args[0], ".json") {
		return nil
	}
	return fmt.Errorf("a code file needs its flag: did you mean --code %s?", args[0])
}

func noArguments(c *cobra.Command, args []string) error {
	if len(args) > 0 {
		return fmt.Errorf("%s takes only flags, not %q", c.Name(), args[0])
	}
	return nil
}

// codeSource returns the function that builds the code. Flags are written out as a code file, so
// that they mean just what its keys do. If any dimension will do, they need not give one.
func codeSource(flags *pflag.FlagSet, anyDimension bool) (func() (format.Code, error), error) {
	var members []string
	for _, key := range codefile.Keys {
		name := flagName(key)
		if key.Usage != "" && flags.Changed(name) {
			members = append(members, fmt.Sprintf("%q:%s", key.Name, flagJSON(key, flags.Lookup(name).Value.String())))
		}
	}
	file := flags.Lookup("code")
	switch {
	case file.Changed && len(members) > 0:
		return nil, errors.New("give the code either as --code or as --field and its other keys, not both")
	case file.Changed:
		return func() (format.Code, error) { return format.LoadCode(file.Value.String()) }, nil
	case len(members) == 0:
		return nil, errors.New("name a code, with --code FILE or with flags such as --field 'Q(sqrt2,sqrt3,sqrt5)' --order 1")
	case anyDimension && !slices.ContainsFunc([]string{"order", "dimension", "distance", "monomials", "dual"}, flags.Changed):
		members = append(members, leastDimension(flags.Lookup("family").Value.String()))
	}
	return func() (format.Code, error) {
		return format.ReadCode(strings.NewReader("{" + strings.Join(members, ",") + "}"))
	}, nil
}

// needsNoDimension annotates a command whose work does not depend on which words are codewords.
const needsNoDimension = "needs no dimension"

// leastDimension returns a member of a code file that completes a code of the named family.
func leastDimension(family string) string {
	family = strings.ToLower(family)
	switch {
	case family == "" || strings.Contains(family, "muller"):
		return `"order":0`
	case strings.Contains(family, "monomial"):
		return `"monomials":["1"]`
	}
	return `"dimension":1`
}

// flagJSON returns the value of a flag as the JSON value of its key.
func flagJSON(key codefile.Key, text string) string {
	text = strings.TrimSpace(text)
	// Anything but JSON is left to the reader of pasted lists, or of names.
	if strings.HasPrefix(text, "{") || strings.HasPrefix(text, "[") && (key.Kind != codefile.List || json.Valid([]byte(text))) {
		return text
	}
	return compactJSON(text)
}

// compactJSON encodes a value made of strings and integers, which cannot fail.
func compactJSON[T any](v T) string {
	text, err := json.Marshal(v)
	must(err)
	return string(text)
}
