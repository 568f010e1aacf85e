// Package phrase words the parts of messages that recur: counts, and names that may be misspelt.
package phrase

import (
	"fmt"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/rankrm/rankrm/internal/text/expr"
)

// Unknown returns the error for a name that is none of the known ones. It offers the nearest, if one
// is near, and otherwise lists them all.
func Unknown(kind, name string, known []string) error {
	best, least := "", 3
	for _, k := range known {
		distance := least
		if len(name) >= 3 && strings.HasPrefix(k, strings.ToLower(name)) {
			distance = 1
		} else if len(name) < len(k)+least {
			distance = levenshtein.ComputeDistance(strings.ToLower(name), k)
		}
		if distance < min(least, len(k)) {
			best, least = k, distance
		}
	}
	if best != "" {
		return fmt.Errorf("unknown %s %s: did you mean %q?", kind, expr.Quote(name), best) //nolint:revive,staticcheck // It is a question.
	}
	return fmt.Errorf("unknown %s %s: the choices are %s", kind, expr.Quote(name), strings.Join(known, ", "))
}

// Count returns a count with its noun, such as "1 word" or "2 words".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
