package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/rankrm/rankrm/internal/codefile"
)

// The help lists a command's own flags first, and then those that it shares with every command that takes a code.
const (
	ownFlags = iota
	codeFlags
	standardFlags
)

var flagHeadings = []string{ownFlags: "Flags", codeFlags: "CODE", standardFlags: "CODE, for Reed–Solomon codes and their standards"}

func groupOf(name string) int {
	isKey := slices.ContainsFunc(codefile.Keys, func(key codefile.Key) bool { return key.Usage != "" && flagName(key) == name })
	switch {
	case slices.Contains([]string{"alpha", "first-root", "lowest-first", "multipliers"}, name):
		return standardFlags
	case isKey || name == "code":
		return codeFlags
	}
	return ownFlags
}

// groupedFlags returns the help on a command's flags, each group under its heading.
func groupedFlags(c *cobra.Command) string {
	var sections []string
	for group, heading := range flagHeadings {
		members := pflag.NewFlagSet(heading, pflag.ContinueOnError)
		members.SortFlags = false
		c.LocalFlags().VisitAll(func(f *pflag.Flag) {
			if groupOf(f.Name) == group {
				members.AddFlag(f)
			}
		})
		if members.HasAvailableFlags() {
			sections = append(sections, fmt.Sprintf("%s:\n%s", heading, members.FlagUsages()))
		}
	}
	return strings.TrimRight(strings.Join(sections, "\n"), "\n")
}

// usage is the end of the help of a command that takes a code: as Cobra prints it, but with the flags in groups.
func usage(c *cobra.Command) error {
	_, err := fmt.Fprintf(c.OutOrStderr(), "Usage:\n  %s\n\nExamples:\n%s\n\n%s\n", c.UseLine(), c.Example, groupedFlags(c))
	return err
}
