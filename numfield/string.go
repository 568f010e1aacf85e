package numfield

import (
	"fmt"
	"strings"
)

// String returns the field's short form, such as "Q(sqrt2,sqrt3)". One made from polynomials is shown as a
// quotient ring, such as "Q[a,b]/(a^2-2, b^2-3)", with the degree of K if that is larger than Q.
func (f *Field) String() string {
	switch {
	case f.Group() == nil:
		return "no field"
	case f.inner.Name != "":
		return f.inner.Name
	case len(f.Variables()) == 0:
		return "Q"
	}
	name := fmt.Sprintf("Q[%s]/(%s)", strings.Join(f.Variables(), ","), strings.Join(f.Polynomials(), ", "))
	if base := f.Degree() / f.Group().Order(); base > 1 {
		name += fmt.Sprint(" over a subfield of degree ", base)
	}
	return name
}

// spell returns the short form of a field with the given parameters, each after a prefix. With none it is Q.
func spell[T int | int64](head, prefix string, parameters []T) string {
	if len(parameters) == 0 {
		return "Q"
	}
	return head + "(" + strings.Join(each(parameters, func(n T) string { return fmt.Sprint(prefix, n) }), ",") + ")"
}
