package format

import (
	"fmt"
	"slices"

	"github.com/rankrm/rankrm/codes"
)

// summaryKeys are what rankrm info --json prints beside the keys of a code file, so that its output can
// serve as one. They choose nothing.
var summaryKeys = []string{"degree", "type", "distance", "radius", "reach", "monomials", "kernel"}

// isSummary reports whether a key describes the code, and does not choose it.
func (d *description) isSummary(key string) bool {
	follows := d.family == codes.ReedMuller && d.has("order") && (key == "length" || key == "dimension")
	return follows || slices.Contains(summaryKeys, key)
}

// checkSummary compares the sizes that the file states with those of its code, so that an edit to one of
// them is never lost in silence.
func checkSummary[E Element](d *description, code *codes.Code[E], degree int) error {
	sizes := map[string]int{
		"degree": degree, "length": code.Length(), "dimension": code.Dimension(), "distance": code.Distance(), "radius": code.Radius(),
	}
	for _, key := range slices.Concat(codeKeys, summaryKeys) {
		size, known := sizes[key]
		if !known || !d.has(key) {
			continue
		}
		d.at = d.starts[key]
		stated, err := d.integer()
		if err != nil {
			return within(key, err)
		}
		if stated != size {
			return fmt.Errorf("%q is %d, but the other keys make it %d: correct it, or leave it out", key, stated, size)
		}
	}
	return nil
}
