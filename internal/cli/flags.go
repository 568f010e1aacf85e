package cli

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/format"
	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/text/phrase"
)

// options holds the flags that several commands share.
type options struct {
	engine   decode.Engine
	shape    codes.Shape
	elements format.Spelling
	hex      bool
	overBase bool
	// needsNoGroup is set for a run whose result does not depend on the field's automorphisms.
	needsNoGroup bool
	binary       bool
	beyond       bool
	quiet        bool
	jobs         int
	bits         int
	seed         uint64
	// files are the names of the inputs, and output is the value of --output.
	files  []string
	output string
	// allowRefusals makes a word that is too far count as a success in the exit status.
	allowRefusals bool
	algorithm     decode.Algorithm
	searchOptions
}

// maxJobs is far above any machine's cores, and far below what would exhaust its threads.
const maxJobs = 4096

// value is a pflag.Value that hands its text to a parsing function. kind is the word that the help shows for it.
type value struct {
	kind, text string
	parse      func(string) error
}

func (v *value) Type() string   { return v.kind }
func (v *value) String() string { return v.text }

func (v *value) Set(text string) error {
	v.text = text
	return v.parse(text)
}

// pick returns the index of a name among the known ones, in any letter case.
func pick(name string, known []string) (int, error) {
	if i := slices.Index(known, strings.ToLower(strings.TrimSpace(name))); i >= 0 {
		return i, nil
	}
	return 0, phrase.Unknown("value", name, known)
}

// choiceFlag adds a flag with a fixed set of values, which the shell can complete.
func choiceFlag[T any](c *cobra.Command, target *T, name, usage string, choices ...T) {
	var names []string
	for _, choice := range choices {
		names = append(names, fmt.Sprint(choice))
	}
	c.Flags().Var(&value{"name", fmt.Sprint(*target), func(text string) error {
		i, err := pick(text, names)
		*target = choices[i]
		return err
	}}, name, strings.Join(names, "|")+": "+usage)
	complete(c, name, names...)
}

// countFlag adds a flag for an integer in a range. Unlike pflag's, it does not read 010 as eight.
func countFlag(c *cobra.Command, target *int, name, usage string, initial, least, most int) {
	*target = initial
	c.Flags().Var(&value{"int", strconv.Itoa(initial), func(text string) (err error) {
		*target, err = strconv.Atoi(text)
		if err != nil || *target < least {
			return fmt.Errorf("expected an integer, at least %d", least)
		}
		if *target > most {
			return check.Exceeded("it", most)
		}
		return nil
	}}, name, usage)
	complete(c, name)
}

func durationFlag(c *cobra.Command, target *time.Duration, name, usage string) {
	c.Flags().Var(&value{"time", "", func(text string) (err error) {
		if *target, err = time.ParseDuration(text); err != nil {
			*target, err = time.ParseDuration(text + "s")
		}
		if err != nil || *target < 0 {
			return errors.New("expected a time such as 500ms, 2s or 1m")
		}
		return nil
	}}, name, usage)
	complete(c, name)
}

// complete offers the shell these values for a flag, and no file names.
func complete(c *cobra.Command, name string, values ...string) {
	must(c.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)))
}

// must panics on an error that only a bug in this package can cause, such as a misspelt flag name.
func must(err error) {
	if err != nil {
		panic(err)
	}
}

// suggestFlag adds the nearest known flag to the error about an unknown one.
func suggestFlag(c *cobra.Command, err error) error {
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok || unknown.GetSpecifiedShortnames() != "" {
		return err
	}
	var names []string
	c.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, "--"+f.Name) })
	return phrase.Unknown("flag", "--"+unknown.GetSpecifiedName(), names)
}

func (o *options) engineFlag(c *cobra.Command) {
	choiceFlag(c, &o.engine, "engine", "the arithmetic; exact also defaults to the paper's algorithm", decode.Auto, decode.Exact, decode.Modular)
}

func (o *options) algorithmFlag(c *cobra.Command) {
	choiceFlag(c, &o.algorithm, "algorithm", "the paper's elimination, or the same votes with locators, on any engine",
		decode.DefaultAlgorithm, decode.Elimination, decode.Locators)
}

func (o *options) beyondFlag(c *cobra.Command) {
	c.Flags().BoolVar(&o.beyond, "beyond", false, "go on past the radius, up to the reach, where typical errors still decode")
}

func (o *options) allowRefusalsFlag(c *cobra.Command) {
	c.Flags().BoolVar(&o.allowRefusals, "allow-refusals", false, "a word that is too far is a result like any other, with exit status 0")
}

func (o *options) shapeFlag(c *cobra.Command) {
	choiceFlag(c, &o.shape, "shape", "the kind of error", codes.Dense, codes.Sparse, codes.Crisscross, codes.Subfield)
}

func (o *options) elementsFlag(c *cobra.Command) {
	choiceFlag(c, &o.elements, "elements", "how to write elements", format.Coordinates, format.Packed, format.Expression)
}

// wordFlags adds the flags that say how words are read.
func (o *options) wordFlags(c *cobra.Command) {
	c.Flags().BoolVar(&o.overBase, "over-base", false, "read and write matrices over the base field, where that is not the prime field")
	c.Flags().BoolVar(&o.hex, "hex", false, "read and write packed elements in hexadecimal, one word on each line")
}

func (o *options) seedFlag(c *cobra.Command) {
	c.Flags().Uint64Var(&o.seed, "seed", 1, "the same seed gives the same output")
	complete(c, "seed")
}

func (o *options) bitsFlag(c *cobra.Command) {
	countFlag(c, &o.bits, "bits", "size of a random message's coordinates, in a number field", 16, 1, check.MaxEntryBits)
}

// runFlags adds the flags of the commands that work through many words.
func (o *options) runFlags(c *cobra.Command) {
	countFlag(c, &o.jobs, "jobs", "words to work on at once (default one for each core)", 0, 0, maxJobs)
	c.Flags().BoolVarP(&o.quiet, "quiet", "q", false, "show no progress and no closing count")
}
