package cli

import (
	"cmp"
	"fmt"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/finite"
)

// hintAtConvention leaves any [conventionHint] or [baseFieldHint] for the stream to print.
func (c coded[E]) hintAtConvention(w codes.Word[E]) {
	if code, ok := any(c.code).(*codes.Code[finite.Element]); ok {
		word := any(w).(codes.Word[finite.Element])
		if hint := cmp.Or(conventionHint(code, word), baseFieldHint(code, word)); hint != "" {
			c.hint.Store(&hint)
		}
	}
}

// conventionHint returns advice if a word is no codeword of a Reed–Solomon code on the powers of α, but is
// one under another common convention. Such a word may well lie near a codeword of this code, and would
// then be "corrected" with no other sign of the mistake.
func conventionHint(code *codes.Code[finite.Element], w codes.Word[finite.Element]) string {
	alpha, ok := code.Alpha()
	own, hasRoots := code.Roots()
	if hasRoots {
		alpha = own.Alpha
	} else if !ok || code.Multipliers() != nil {
		return ""
	}
	if contains, _ := code.Contains(w); contains { // The word has been checked.
		return ""
	}
	for _, lowestFirst := range []bool{false, true} {
		for first := range 2 {
			roots := codes.Roots[finite.Element]{Alpha: alpha, First: first, LowestFirst: lowestFirst}
			// One root rules out most conventions, and is quick even for a long code of low rate.
			if !hasRootsAt(code, w, roots, code.Length()-1) || !hasRootsAt(code, w, roots, code.Dimension()) {
				continue
			}
			flags, keys := fmt.Sprint("--first-root ", first), fmt.Sprint(`"first_root": `, first)
			if lowestFirst {
				flags, keys = flags+" --lowest-first", keys+`, "lowest_first": true`
			} else if own.LowestFirst {
				flags, keys = flags+" without --lowest-first", keys+`, "lowest_first": false`
			}
			return fmt.Sprintf("the first word is not a codeword of this code, but it is one with %s (in a code file, %s)", flags, keys)
		}
	}
	return ""
}

// hasRootsAt reports whether w is in the code of the same length that has the given roots and dimension.
func hasRootsAt(code *codes.Code[finite.Element], w codes.Word[finite.Element], roots codes.Roots[finite.Element], dimension int) bool {
	other, err := codes.NewReedSolomonFromRoots(code.Field(), roots, code.Length(), dimension)
	if err != nil {
		return false
	}
	contains, err := other.Contains(w)
	return err == nil && contains
}
