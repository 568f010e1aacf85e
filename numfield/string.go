package numfield

import (
	"fmt"
	"strings"
)

// String returns the field as a quotient ring, such as "Q[a,b]/(a^2-2, b^2-3)". If K is larger than
// Q, its degree follows.
func (f *Field) String() string {
	switch {
	case f.Group() == nil:
		return "no field"
	case len(f.Variables()) == 0:
		return "Q"
	}
	name := fmt.Sprintf("Q[%s]/(%s)", strings.Join(f.Variables(), ","), strings.Join(f.Polynomials(), ", "))
	if base := f.Degree() / f.Group().Order(); base > 1 {
		name += fmt.Sprint(" over a subfield of degree ", base)
	}
	return name
}
